import { shared, sizeOf, without } from './margin';

/**
 * Two margins seen as the rows and columns of two-way tables: one table, or block, for each combination of the
 * dimensions that they share.
 */
export interface Pairing {
  blocks: number;
  rows: number;
  columns: number;
  /** Orders of dimensions that lay out the cells, the row totals and the column totals block by block. */
  cellOrder: number[];
  rowOrder: number[];
  columnOrder: number[];
}

export function pair(sizes: readonly number[], first: readonly number[], second: readonly number[]): Pairing {
  const [both, down, across] = [shared(first, second), without(first, second), without(second, first)];
  return {
    blocks: sizeOf(sizes, both),
    rows: sizeOf(sizes, down),
    columns: sizeOf(sizes, across),
    cellOrder: [...both, ...down, ...across],
    rowOrder: [...both, ...down],
    columnOrder: [...both, ...across],
  };
}

export const blockOf = (values: Float64Array, block: number, length: number): Float64Array =>
  values.subarray(block * length, (block + 1) * length);
