import { columnSums, rowSums, sum } from '../numeric/vectors';
import { TableFlow } from './flow';

/** How far from a half a cell's fraction may be for it to be rounded the wrong way. Each limit is tried in turn. */
const REGRETS = [0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.49, 0.499999, 0.5];

/** Whole numbers that add up to `total`: those with the largest remainders are rounded up. */
export function largestRemainder(values: Float64Array, total: number): Float64Array {
  const whole = values.map(Math.floor);
  const remainders = values.map((value, i) => value - whole[i]);
  const order = [...values.keys()].filter((i) => remainders[i] > 0).sort((a, b) => remainders[b] - remainders[a]);
  for (const i of order.slice(0, Math.max(0, total - sum(whole)))) whole[i]++;
  return whole;
}

/**
 * Rounds each cell down or up to meet whole totals, keeping the largest change small. The row totals always hold;
 * `exact` says whether the column totals do.
 */
export function roundToTotals(
  cells: Float64Array,
  rows: Float64Array,
  columns: Float64Array,
): { whole: Float64Array; exact: boolean } {
  const width = columns.length;
  const whole = cells.map(Math.round);
  const flow = new TableFlow(rows.length, width);
  const { raise, lower, excess } = flow;
  rowSums(whole, width).forEach((found, row) => (excess[row] = rows[row] - found));
  columnSums(whole, width).forEach((found, column) => (excess[rows.length + column] = found - columns[column]));
  let exact = false;
  for (let i = 0; i < REGRETS.length && !exact; i++) {
    const least = 0.5 - REGRETS[i];
    for (let cell = 0; cell < cells.length; cell++) {
      const error = cells[cell] - whole[cell];
      if (raise[cell] + lower[cell] === 0 && Math.abs(error) > least) (error > 0 ? raise : lower)[cell] = 1;
    }
    exact = flow.maximise();
  }
  for (let cell = 0; cell < cells.length; cell++) {
    if (raise[cell] + lower[cell] > 0) whole[cell] = Math.floor(cells[cell]) + lower[cell];
  }
  rows.forEach((total, row) => {
    if (excess[row] !== 0)
      whole.set(largestRemainder(cells.subarray(row * width, (row + 1) * width), total), row * width);
  });
  return { whole, exact };
}

/**
 * Rounds the cells and their row and column sums together, each down or up, to a given grand total. An extra row and
 * column hold what each sum lacks of a whole number, which makes a table that can always be rounded (Cox and Ernst 1982).
 */
export function roundWithTotals(cells: Float64Array, width: number, total: number): Float64Array {
  const [rows, columns] = [rowSums(cells, width), columnSums(cells, width)];
  const ceilings = (sums: Float64Array): Float64Array => {
    const up = sums.map((value) => Math.ceil(value - 1e-7));
    return Float64Array.from([...up, 0]);
  };
  const [down, across] = [ceilings(rows), ceilings(columns)];
  [down[rows.length], across[width]] = [sum(across) - total, sum(down) - total];
  const bordered = new Float64Array(down.length * across.length);
  rows.forEach((found, row) => {
    bordered.set(cells.subarray(row * width, (row + 1) * width), row * (width + 1));
    bordered[row * (width + 1) + width] = Math.max(0, down[row] - found);
  });
  columns.forEach(
    (found, column) => (bordered[rows.length * (width + 1) + column] = Math.max(0, across[column] - found)),
  );
  const { whole } = roundToTotals(bordered, down, across);
  return cells.map((_, cell) => whole[cell + Math.floor(cell / width)]);
}
