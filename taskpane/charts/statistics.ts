import { dot, mean, quantile } from '../../src/numeric/vectors';
import type { Point } from './chart';

export const median = (values: number[]): number => quantile(Float64Array.from(values).sort(), 0.5);

/** NaN when either coordinate never varies. */
export function correlation(points: Point[]): number {
  const centre = (values: number[]): number[] => {
    const middle = mean(values);
    return values.map((value) => value - middle);
  };
  const [x, y] = [centre(points.map((point) => point.x)), centre(points.map((point) => point.y))];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** The finite values of each group, in order of first appearance. */
export function groupBy(groups: string[], values: number[]): Map<string, number[]> {
  const grouped = new Map<string, number[]>();
  groups.forEach((group, i) => {
    if (!Number.isFinite(values[i])) return;
    if (!grouped.has(group)) grouped.set(group, []);
    grouped.get(group)!.push(values[i]);
  });
  return grouped;
}

/** For a sentence: "0.42%", "12%", "95%". A share short of the whole never rounds up to it. */
export function percent(share: number): string {
  const digits = share > 0.99 && share < 1 ? 4 : share >= 1 ? 3 : 2;
  return share.toLocaleString('en-GB', { style: 'percent', maximumSignificantDigits: digits });
}

/** For a sentence: "0.0421", "612", "48,310". */
export const figure = (value: number): string =>
  value.toLocaleString(
    'en-GB',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
