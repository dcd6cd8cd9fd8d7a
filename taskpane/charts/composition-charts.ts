// Charts for tasks that share each area's people among categories. `cells` has a row for each area and category.
import { sum } from '../../src/numeric/vectors';
import type { Frame } from '../report/frame';
import type { ChartSpec, Point } from './chart';
import { EVEN_SCATTER, agreement, cvByCategory, pointsOf, ranked, residuals } from './diagnostic-charts';
import { groupBy } from './statistics';

const share = (title: string): { title: string; percent: true } => ({ title, percent: true });

const pairs = (cells: Frame, x: string, y: string): Point[] =>
  pointsOf(cells.labels('Estimate'), cells.numbers(x), cells.numbers(y));

/** Whether a list of estimates holds the shares of categories, and not counts or means. */
export const areShares = (estimates: Frame): boolean =>
  estimates.indexOf('Category') >= 0 && !estimates.numbers('Estimate').some((estimate) => estimate < 0 || estimate > 1);

const CENSUS_AS_GUIDE = 'The closer the points follow a line or curve, the better a guide the census is.';

export function surveyCharts(cells: Frame): ChartSpec[] {
  const [census, survey, estimate] = ['census', 'survey', 'estimate'].map((source) => share(`Share in the ${source}`));
  return [
    ...agreement('Census against survey', census, survey, pairs(cells, 'Proxy', 'Direct'), CENSUS_AS_GUIDE),
    ...agreement('Direct against model', estimate, survey, pairs(cells, 'Proportion', 'Direct'), EVEN_SCATTER),
    ...residuals('Residuals', estimate, pairs(cells, 'Proportion', 'Residual')),
  ];
}

/** A column of counts as shares of their areas, with NaN for an area of nobody. `of` gives the areas' totals. */
export function sharesOf(cells: Frame, column: string, of = column): number[] {
  const areas = cells.labels('Category');
  const totals = new Map([...groupBy(areas, cells.numbers(of))].map(([area, counts]) => [area, sum(counts)]));
  return cells.numbers(column).map((value, i) => value / totals.get(areas[i])!);
}

export function registerCharts(cells: Frame): ChartSpec[] {
  const [census, register, estimate] = ['census', 'register', 'estimate'].map((source) =>
    share(`Share in the ${source}`),
  );
  const against = (column: string): Point[] =>
    pointsOf(cells.labels('Estimate'), cells.numbers(column), sharesOf(cells, 'Observed'));
  return [
    ...agreement('Census against register', census, register, against('Proxy'), CENSUS_AS_GUIDE),
    ...agreement(
      'Register against estimate',
      estimate,
      register,
      against('Proportion'),
      'Points off the line are where the missing people change the picture.',
    ),
  ];
}

/** The largest category mostly mirrors the rest, so the second largest tells more. */
function leadingCategory(estimates: Frame): string {
  const sizes = [...groupBy(estimates.texts('Category'), estimates.numbers('Estimate'))];
  sizes.sort((a, b) => sum(b[1]) - sum(a[1]));
  return (sizes[1] ?? sizes[0])[0];
}

/** `shares` names the column of shares to which the limits belong. Without it they belong to counts. */
export function precisionCharts(estimates: Frame, shares?: string): ChartSpec[] {
  const category = leadingCategory(estimates);
  // Counts would only rank the areas by size.
  const [estimate, lower, upper] = [shares ?? 'Estimate', 'Lower', 'Upper'].map((column) =>
    shares ? estimates.numbers(column) : sharesOf(estimates, column, 'Estimate'),
  );
  const categories = estimates.texts('Category');
  const intervals = estimates
    .labels('Category')
    .map((label, i) => ({ label, estimate: estimate[i], lower: lower[i], upper: upper[i] }))
    .filter((_, i) => categories[i] === category);
  return [
    ...cvByCategory(categories, estimates.numbers('CV')),
    ...ranked(`Ranked estimates: ${category}`, share('Share'), intervals),
  ];
}
