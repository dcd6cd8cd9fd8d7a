import { sum } from './vectors';

/** A matrix held column by column: `columns[category][area]`. Loops then run over the many areas, not the few categories. */
export type Columns = Float64Array[];

export function zeroColumns(rows: number, columns: number): Columns {
  // One allocation costs about as much as a pass over a column, so all share it.
  const all = new Float64Array(rows * columns);
  return Array.from({ length: columns }, (_, j) => all.subarray(j * rows, (j + 1) * rows));
}

export const copyColumns = (columns: Columns): Columns => columns.map((column) => column.slice());

/** From a matrix stored row by row. */
export function toColumns(values: ArrayLike<number>, width: number): Columns {
  const columns = zeroColumns(values.length / width, width);
  columns.forEach((column, j) => {
    for (let row = 0; row < column.length; row++) column[row] = values[row * width + j];
  });
  return columns;
}

export function toRows(columns: Columns): Float64Array {
  const width = columns.length;
  const values = new Float64Array(width * columns[0].length);
  columns.forEach((column, j) => {
    for (let row = 0; row < column.length; row++) values[row * width + j] = column[row];
  });
  return values;
}

/** target += factor × source */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  const { length } = target;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    target[i] += factor * source[i];
    target[i + 1] += factor * source[i + 1];
    target[i + 2] += factor * source[i + 2];
    target[i + 3] += factor * source[i + 3];
  }
  for (; i < length; i++) target[i] += factor * source[i];
}

/** target = left × right, element by element. The target may be either of them. */
export function multiply(target: Float64Array, left: Float64Array, right: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = left[i] * right[i];
}

/** The dot product, on four running sums so that each addition need not wait for the last. */
export function inner(left: Float64Array, right: Float64Array): number {
  const { length } = left;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    first += left[i] * right[i];
    second += left[i + 1] * right[i + 1];
    third += left[i + 2] * right[i + 2];
    fourth += left[i + 3] * right[i + 3];
  }
  for (; i < length; i++) first += left[i] * right[i];
  return first + second + (third + fourth);
}

/** target[start + k] += sign × left · columns[k], for the first `count` columns. Four at a time share each read of `left`. */
export function addInners(
  target: Float64Array,
  start: number,
  sign: number,
  left: Float64Array,
  columns: Columns,
  count: number,
): void {
  const { length } = left;
  let k = 0;
  for (; k + 3 < count; k += 4) {
    const w = columns[k];
    const x = columns[k + 1];
    const y = columns[k + 2];
    const z = columns[k + 3];
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let i = 0; i < length; i++) {
      const value = left[i];
      first += value * w[i];
      second += value * x[i];
      third += value * y[i];
      fourth += value * z[i];
    }
    target[start + k] += sign * first;
    target[start + k + 1] += sign * second;
    target[start + k + 2] += sign * third;
    target[start + k + 3] += sign * fourth;
  }
  for (; k < count; k++) target[start + k] += sign * inner(left, columns[k]);
}

/** target = Σ factors[start + k] × columns[k] */
export function combine(target: Float64Array, columns: Columns, factors: Float64Array, start = 0): Float64Array {
  target.fill(0);
  let k = 0;
  for (; k + 2 < columns.length; k += 3) {
    const x = columns[k];
    const y = columns[k + 1];
    const z = columns[k + 2];
    const first = factors[start + k];
    const second = factors[start + k + 1];
    const third = factors[start + k + 2];
    for (let i = 0; i < target.length; i++) target[i] += first * x[i] + second * y[i] + third * z[i];
  }
  for (; k < columns.length; k++) addScaled(target, columns[k], factors[start + k]);
  return target;
}

/** Each row's total. */
export function acrossColumns(
  columns: Columns,
  totals: Float64Array = new Float64Array(columns[0].length),
): Float64Array {
  totals.set(columns[0]);
  let j = 1;
  for (; j + 1 < columns.length; j += 2) {
    const x = columns[j];
    const y = columns[j + 1];
    for (let i = 0; i < totals.length; i++) totals[i] += x[i] + y[i];
  }
  if (j < columns.length) addScaled(totals, columns[j], 1);
  return totals;
}

/** Each row as shares of its total. An empty row stays empty. */
export function rowShares(columns: Columns): Columns {
  const totals = acrossColumns(columns);
  return columns.map((column) => column.map((value, row) => (totals[row] > 0 ? value / totals[row] : 0)));
}

/** The index of the column with the largest total. */
export function largestColumn(columns: Columns): number {
  const totals = columns.map(sum);
  return totals.indexOf(Math.max(...totals));
}

/** Adds up the rows that share a number in `groups`, which counts from 0. */
export function poolRows(columns: Columns, groups: Int32Array): Columns {
  const pooled = zeroColumns(groups.reduce((most, group) => Math.max(most, group), 0) + 1, columns.length);
  columns.forEach((column, j) => {
    for (let row = 0; row < groups.length; row++) pooled[j][groups[row]] += column[row];
  });
  return pooled;
}

/** Replaces each positive value by its reciprocal, and any other by 0. */
export function invertPositive(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] > 0 ? 1 / values[i] : 0;
}

/** The largest absolute value, or NaN if there is one. */
export function largestMagnitude(columns: Columns): number {
  let most = 0;
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      const size = Math.abs(column[i]);
      if (size <= most) continue;
      if (Number.isNaN(size)) return NaN;
      most = size;
    }
  }
  return most;
}

/** `rowShares` in place, for hot loops. `scratch` has room for one column. */
export function normaliseRows(columns: Columns, scratch: Float64Array): Columns {
  invertPositive(acrossColumns(columns, scratch));
  for (const column of columns) multiply(column, column, scratch);
  return columns;
}
