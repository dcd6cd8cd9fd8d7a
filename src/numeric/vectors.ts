export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

/** The quantile of ascending values, as Excel's PERCENTILE.INC and R's default define it. */
export function quantile(sorted: ArrayLike<number>, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  return below === position ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/** Row sums of a matrix stored row by row. */
export function rowSums(values: Float64Array, columns: number): Float64Array {
  const totals = new Float64Array(values.length / columns);
  for (let row = 0, cell = 0; row < totals.length; row++) {
    let total = 0;
    for (let column = 0; column < columns; column++) total += values[cell++];
    totals[row] = total;
  }
  return totals;
}

export function columnSums(values: Float64Array, columns: number): Float64Array {
  const totals = new Float64Array(columns);
  for (let cell = 0; cell < values.length;) {
    for (let column = 0; column < columns; column++) totals[column] += values[cell++];
  }
  return totals;
}
