// The charts that several tasks share. Each gives nothing where there is nothing to draw.
import type { Frame } from '../report/frame';
import { bars, scatter, thin, thinningNote, type Axis, type ChartSpec, type Point } from './chart';
import { correlation, figure, groupBy, median, percent } from './statistics';

export const MOST_BARS = 30;
const MOST_RANKS = 400;

export const EVEN_SCATTER = 'An even scatter about the line is sampling noise; a drift to one side suggests bias.';

export const pointsOf = (labels: string[], x: number[], y: number[]): Point[] =>
  labels.map((label, i) => ({ label, x: x[i], y: y[i] })).filter((point) => Number.isFinite(point.x + point.y));

const show = (value: number, { percent: isShare }: Axis): string => (isShare ? percent(value) : figure(value));

/** Two measures of the same thing, which would lie on y = x if they agreed. */
export function agreement(title: string, x: Axis, y: Axis, points: Point[], meaning: string): ChartSpec[] {
  if (points.length < 2) return [];
  const gap = median(points.map((point) => Math.abs(point.y - point.x)));
  const typical = x.percent ? `${figure(Number((100 * gap).toPrecision(2)))} percentage points` : figure(gap);
  const r = correlation(points);
  const reading = `The typical gap is ${typical}${Number.isFinite(r) ? ` (correlation ${r.toFixed(r > 0.99 ? 3 : 2)})` : ''}. ${meaning}`;
  return [scatter({ title, reading, x, y }, points, 'y = x')];
}

export function residuals(title: string, x: Axis, points: Point[]): ChartSpec[] {
  if (points.length < 2) return [];
  const outside = points.filter(({ y }) => Math.abs(y) > 2).length / points.length;
  const largest = points.reduce((most, point) => (Math.abs(point.y) > Math.abs(most.y) ? point : most));
  const reading =
    `${percent(outside)} lie beyond ±2, where chance alone would put up to about 5%. ` +
    `The largest is ${largest.y.toFixed(1)}, for ${largest.label}.`;
  return [scatter({ title, reading, x, y: { title: 'Standardised residual' } }, points, 'y = 0')];
}

export function cvByCategory(categories: string[], cvs: number[]): ChartSpec[] {
  const medians = [...groupBy(categories, cvs)]
    .map(([category, values]): [string, number] => [category, median(values)])
    .sort((a, b) => b[1] - a[1]);
  if (medians.length < 2) return [];
  const [worst, best] = [medians[0], medians[medians.length - 1]];
  const reading =
    `${worst[0]} is the least precise, with a typical CV of ${percent(worst[1])}, and ${best[0]} the most, ` +
    `at ${percent(best[1])}.${thinningNote(MOST_BARS, medians.length)}`;
  const axes = { x: { title: 'Category' }, y: { title: 'Median CV', percent: true } };
  return [bars({ title: 'CV by category', reading, ...axes }, medians.slice(0, MOST_BARS))];
}

export function cvAgainstSample(points: Point[]): ChartSpec[] {
  if (points.length < 2) return [];
  const reading = `The typical CV is ${percent(median(points.map(({ y }) => y)))}. Larger samples should give smaller CVs.`;
  const axes = { x: { title: 'Sample size' }, y: { title: 'CV', percent: true } };
  return [scatter({ title: 'CV against sample size', reading, ...axes }, points, 'y = 0')];
}

interface Interval {
  label: string;
  estimate: number;
  lower: number;
  upper: number;
}

export function intervalsOf(frame: Frame, estimate: string): Interval[] {
  const [estimates, lower, upper] = [estimate, 'Lower', 'Upper'].map((name) => frame.numbers(name));
  return frame
    .labels(estimate)
    .map((label, i) => ({ label, estimate: estimates[i], lower: lower[i], upper: upper[i] }));
}

export function ranked(title: string, y: Axis, all: Interval[]): ChartSpec[] {
  const intervals = all.filter(({ estimate, lower, upper }) => Number.isFinite(estimate + lower + upper));
  if (intervals.length < 2) return [];
  const sorted = [...intervals].sort((a, b) => a.estimate - b.estimate).map((each, i) => ({ ...each, rank: i + 1 }));
  const middle = median(sorted.map(({ estimate }) => estimate));
  const distinct = sorted.filter(({ lower, upper }) => lower > middle || upper < middle).length;
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const drawn = thin(sorted, MOST_RANKS);
  const along = (key: 'estimate' | 'lower' | 'upper'): Point[] =>
    drawn.map((each) => ({ label: each.label, x: each.rank, y: each[key] }));
  const reading =
    `Lowest: ${show(lowest.estimate, y)}, ${lowest.label}. Highest: ${show(highest.estimate, y)}, ${highest.label}. ` +
    `Of the ${figure(sorted.length)}, ${figure(distinct)} ${distinct === 1 ? 'differs' : 'differ'} clearly from the middle one.`;
  return [
    {
      title,
      reading: reading + thinningNote(drawn.length, sorted.length),
      x: { title: 'Rank' },
      y,
      series: [
        { name: 'Estimate', mark: 'points', points: along('estimate') },
        { name: 'Lower limit', mark: 'limit', points: along('lower') },
        { name: 'Upper limit', mark: 'limit', points: along('upper') },
      ],
    },
  ];
}
