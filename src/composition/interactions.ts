import { SaeError } from '../errors';
import { acrossColumns, addScaled, toColumns, toRows, type Columns } from '../numeric/columns';
import { mean, sum } from '../numeric/vectors';
import type { Table } from '../tables';

export interface PositiveProxy {
  columns: Columns;
  /** What zero cells became, and where they were. */
  replacement: number;
  zeros: { row: number; column: number }[];
  /** Rows with nobody in them, which were given the whole table's shares. */
  emptyRows: number[];
}

/** A proxy whose logarithm can be taken. By default a zero becomes 0.5, or half the smallest cell if that is less. */
export function makePositive(proxy: Columns, zeros?: number): PositiveProxy {
  let smallest = Infinity;
  for (const column of proxy) for (const value of column) if (value > 0 && value < smallest) smallest = value;
  const replacement = zeros ?? Math.min(0.5, smallest / 2);
  const rowTotals = acrossColumns(proxy);
  const result: PositiveProxy = { columns: [], replacement, zeros: [], emptyRows: [] };
  rowTotals.forEach((total, row) => total > 0 || result.emptyRows.push(row));
  result.columns = proxy.map((original, column) => {
    // Filling an empty row evenly would claim that its categories are equally common.
    const average = sum(original) / original.length || replacement;
    const filled = original.slice();
    for (let row = 0; row < filled.length; row++) {
      if (filled[row] > 0) continue;
      filled[row] = rowTotals[row] > 0 ? replacement : average;
      if (rowTotals[row] > 0) result.zeros.push({ row, column });
    }
    return filled;
  });
  return result;
}

/** Interactions this small are rounding error in a table that has none. */
const NEGLIGIBLE = 1e-12;

/** The association structure of a positive table: its logarithms less row and column means, plus the grand mean. */
export function interactions(table: Columns): Columns {
  const logs = table.map((column) => {
    const centred = new Float64Array(column.length);
    for (let row = 0; row < column.length; row++) centred[row] = Math.log(column[row]);
    const centre = mean(centred);
    for (let row = 0; row < column.length; row++) centred[row] -= centre;
    return centred;
  });
  const rowTotals = acrossColumns(logs);
  for (const column of logs) addScaled(column, rowTotals, -1 / logs.length);
  const none = logs.every((column) => column.every((value) => Math.abs(value) < NEGLIGIBLE));
  return none ? logs.map((column) => column.fill(0)) : logs;
}

/** The interactions between a table's last dimension and the rest. They are NaN in a category that is empty. */
export function tableInteractions(table: Table, zeros?: number): Table {
  const columns = toColumns(table.values, table.dimensions[table.dimensions.length - 1].size);
  const present = columns.filter((column) => zeros !== undefined || sum(column) > 0);
  if (table.dimensions.length < 2 || present.length < 2) {
    throw new SaeError(
      `${table.argument} has people in fewer than two categories. Select a table of areas by categories.`,
    );
  }
  const found = interactions(makePositive(present, zeros).columns);
  return { ...table, values: toRows(columns.map((column) => found[present.indexOf(column)] ?? column.fill(NaN))) };
}
