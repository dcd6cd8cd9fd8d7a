// Charts for tasks that share each area's people among categories. `cells` has a row for each area and category.
import { sum } from '../../src/numeric/vectors';
import type { Frame } from '../report/frame';
import type { ChartSpec, Point } from './chart';
import { agreement, cvByCategory, intervalsOf, pointsOf, ranked, residuals, type Interval } from './diagnostic-charts';
import { groupBy } from './statistics';

const share = (title: string): { title: string; percent: true } => ({ title, percent: true });

const pairs = (cells: Frame, x: string, y: string): Point[] =>
  pointsOf(cells.labels('Estimate'), cells.numbers(x), cells.numbers(y));

/** Whether a list of estimates holds the shares of categories, and not counts or means. */
export const areShares = (estimates: Frame): boolean =>
  estimates.indexOf('Category') >= 0 && !estimates.numbers('Estimate').some((estimate) => estimate < 0 || estimate > 1);

/** `source` is what the newer data are called: "survey", "register". */
export function fitCharts(cells: Frame, source: string): ChartSpec[] {
  const observed = share(`Share in the ${source}`);
  return [
    ...agreement(
      `Census against ${source}`,
      share('Share in the census'),
      observed,
      pairs(cells, 'Proxy', 'Direct'),
      'The closer the points follow a line or curve, the better a guide the census is.',
    ),
    ...agreement(
      'Direct against model',
      share('Share in the estimate'),
      observed,
      pairs(cells, 'Proportion', 'Direct'),
      source === 'survey'
        ? 'An even scatter about the line is sampling noise; a drift to one side suggests bias.'
        : 'Points off the line are where the missing people changed the picture.',
    ),
    ...(cells.indexOf('Residual') < 0
      ? []
      : residuals('Residuals', share('Share in the estimate'), pairs(cells, 'Proportion', 'Residual'))),
  ];
}

/** The largest category mostly mirrors the rest, so the second largest tells more. */
function leadingCategory(estimates: Frame): string {
  const sizes = [...groupBy(estimates.texts('Category'), estimates.numbers('Estimate'))];
  sizes.sort((a, b) => sum(b[1]) - sum(a[1]));
  return (sizes[1] ?? sizes[0])[0];
}

/** Counts would only rank the areas by size. */
function asShares(estimates: Frame, intervals: Interval[]): Interval[] {
  const areas = groupBy(estimates.labels('Category'), estimates.numbers('Estimate'));
  return intervals.flatMap(({ label, estimate, lower, upper }) => {
    const total = sum(areas.get(label)!);
    return total > 0 ? [{ label, estimate: estimate / total, lower: lower / total, upper: upper / total }] : [];
  });
}

/** `shares` names the column of shares to which the limits belong. Without it they belong to counts. */
export function precisionCharts(estimates: Frame, shares?: string): ChartSpec[] {
  const category = leadingCategory(estimates);
  const intervals = intervalsOf(estimates.where('Category', category), shares ?? 'Estimate', 'Category');
  return [
    ...cvByCategory(estimates.texts('Category'), estimates.numbers('CV')),
    ...ranked(`Ranked estimates: ${category}`, share('Share'), shares ? intervals : asShares(estimates, intervals)),
  ];
}
