import { SaeError, formatNumber } from '../errors';
import { MOST_CELLS } from '../limits';
import type { Dimension, Table } from './table';

export const sizesOf = (dimensions: readonly Dimension[]): number[] => dimensions.map(({ size }) => size);

export const product = (sizes: readonly number[]): number => sizes.reduce((cells, size) => cells * size, 1);

/** How far one level of each dimension moves through the values. */
export const stridesOf = (sizes: readonly number[]): number[] => sizes.map((_, d) => product(sizes.slice(d + 1)));

/** The level of each dimension at an index into the values. */
export function levelsAt(sizes: readonly number[], index: number): number[] {
  const levels = new Array<number>(sizes.length);
  for (let d = sizes.length - 1, rest = index; d >= 0; d--) {
    levels[d] = rest % sizes[d];
    rest = (rest - levels[d]) / sizes[d];
  }
  return levels;
}

/** How many of a table's last dimensions lie across the top. */
export const acrossCount = ({ layout, dimensions }: Table): number =>
  Math.min(layout.across ?? (layout.kind === 'long' ? 0 : 1), dimensions.length);

/** Refuses a table that is too large, before memory is taken for it. */
export function checkSize(sizes: readonly number[], argument: string): void {
  if (product(sizes) <= MOST_CELLS) return;
  throw new SaeError(
    `${argument} would make a table of ${sizes.map(formatNumber).join(' × ')} cells, and the limit is ` +
      `${formatNumber(MOST_CELLS)}. Leave out label columns that you do not need, or split the table by region.`,
  );
}

/**
 * Adds each value into a new array, at the sum of the offsets of its levels. A negative offset leaves that level out.
 * Summing, slicing and reordering are all this with different offsets.
 */
export function scatter(values: Float64Array, offsets: readonly ArrayLike<number>[], length: number): Float64Array {
  const result = new Float64Array(length);
  const strides = stridesOf(offsets.map((levels) => levels.length));
  const visit = (d: number, from: number, to: number): void => {
    const levels = offsets[d];
    const last = d === offsets.length - 1;
    for (let level = 0; level < levels.length; level++) {
      if (levels[level] < 0) continue;
      if (last) result[to + levels[level]] += values[from + level];
      else visit(d + 1, from + level * strides[d], to + levels[level]);
    }
  };
  if (offsets.length > 0) visit(0, 0, 0);
  else result[0] = values[0];
  return result;
}
