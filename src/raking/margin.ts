import { quote } from '../errors';
import type { Dimension, Table } from '../tables/table';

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

export const sizesOf = (dimensions: readonly Dimension[]): number[] => dimensions.map(({ size }) => size);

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
  const names: string[] = [];
  for (let position = covered.length - 1, rest = index; position >= 0; position--) {
    const { size, identifiers } = dimensions[covered[position]];
    const label = identifiers.at(-1)?.labels[rest % size];
    const bare = `${covered[position] === 0 ? 'row' : 'column'} ${(rest % size) + 1}`;
    names.unshift(label === undefined ? bare : quote(label));
    rest = Math.floor(rest / size);
  }
  return names.join(' / ') || 'the whole table';
}
