import { formatNumber } from '../../src/errors';

/** One chart, which the pane draws with Plot and the diagnostics sheet as a native chart. */
export interface ChartSpec {
  title: string;
  /** What the chart shows for these data, in a sentence. */
  reading: string;
  x: Axis;
  y: Axis;
  /** The first holds the data. Bars stand alone; points may be joined by a guide line or by interval limits. */
  series: Series[];
}

export interface Axis {
  title: string;
  percent?: boolean;
}

export interface Point {
  label: string;
  x: number;
  y: number;
}

export interface Series {
  name: string;
  /** Bars have their length in `y`, and are named by `label`. */
  mark: 'points' | 'bars' | 'guide' | 'limit';
  points: Point[];
}

/** More points than this only hide each other, and slow Excel down. */
const MOST_POINTS = 2000;

/** At most `most` items, evenly spaced and with both ends kept. */
export function thin<T>(sorted: T[], most: number): T[] {
  if (sorted.length <= most) return sorted;
  return Array.from({ length: most }, (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (most - 1))]);
}

export const thinningNote = (shown: number, all: number): string =>
  shown < all ? ` The chart shows ${formatNumber(shown)} of ${formatNumber(all)}.` : '';

/** Points beside the line y = x or y = 0. When there are too many, the furthest on each side are among those kept. */
export function scatter(chart: Omit<ChartSpec, 'series'>, all: Point[], line: 'y = x' | 'y = 0'): ChartSpec {
  const onLine = (x: number): number => (line === 'y = x' ? x : 0);
  const distance = ({ x, y }: Point): number => y - onLine(x);
  const points = thin(
    [...all].sort((a, b) => distance(a) - distance(b)),
    MOST_POINTS,
  );
  const xs = points.map(({ x }) => x);
  const ends = [Math.min(...xs), Math.max(...xs)].map((x) => ({ label: line, x, y: onLine(x) }));
  return {
    ...chart,
    reading: chart.reading + thinningNote(points.length, all.length),
    series: [
      { name: chart.y.title, mark: 'points', points },
      { name: line, mark: 'guide', points: ends },
    ],
  };
}

export function bars(chart: Omit<ChartSpec, 'series'>, lengths: [label: string, length: number][]): ChartSpec {
  const points = lengths.map(([label, y], x) => ({ label, x, y }));
  return { ...chart, series: [{ name: chart.y.title, mark: 'bars', points }] };
}
