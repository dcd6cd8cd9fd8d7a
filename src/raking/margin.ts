import { quote } from '../errors';
import { levelName, levelsAt, type Dimension, type Table } from '../tables';

/** The part of a table that raking needs. */
export type Seed = Pick<Table, 'argument' | 'dimensions' | 'values'>;

/** Known totals over some of a table's dimensions. */
export interface Margin {
  /** The argument it came from, for messages. */
  argument: string;
  /** Positions among the table's dimensions, ascending. */
  dimensions: number[];
  /** The last of those dimensions varies fastest. */
  values: Float64Array;
}

export const sizeOf = (sizes: readonly number[], dimensions: readonly number[]): number =>
  dimensions.reduce((product, dimension) => product * sizes[dimension], 1);

export const shared = (left: readonly number[], right: readonly number[]): number[] =>
  left.filter((dimension) => right.includes(dimension));

export const without = (left: readonly number[], right: readonly number[]): number[] =>
  left.filter((dimension) => !right.includes(dimension));

export const union = (left: readonly number[], right: readonly number[]): number[] =>
  [...left, ...without(right, left)].sort((a, b) => a - b);

/** The labels of entry `index` of the totals over `covered`, for a message. */
export function totalName(dimensions: readonly Dimension[], covered: readonly number[], index: number): string {
  const levels = levelsAt(
    covered.map((dimension) => dimensions[dimension].size),
    index,
  );
  const names = covered.map((dimension, i) => {
    const name = levelName(dimensions[dimension], levels[i]);
    return dimensions[dimension].identifiers.length > 0 ? quote(name) : name;
  });
  return names.join(' / ') || 'the whole table';
}
