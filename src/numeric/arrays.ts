// Plain loops: a typed array's own map and every box each number, which took most of the time of a large fit.

/** The values at `rows`. */
export function gather(values: ArrayLike<number>, rows: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = values[rows[i]];
  return gathered;
}

/** The values less `amount`. */
export function shifted(values: Float64Array, amount: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] - amount;
  return result;
}

/** The values multiplied pair by pair. */
export function product(left: Float64Array, right: Float64Array): Float64Array {
  const result = new Float64Array(left.length);
  for (let i = 0; i < left.length; i++) result[i] = left[i] * right[i];
  return result;
}

/** The position of the first value that is not strictly between the bounds, or −1. */
export function firstOutside(values: Float64Array, low: number, high: number): number {
  for (let i = 0; i < values.length; i++) if (!(values[i] > low && values[i] < high)) return i;
  return -1;
}

/** The sum of `values` in each group, or the count without them. */
export function groupSums(groups: Int32Array, groupCount: number, values?: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(groupCount);
  for (let i = 0; i < groups.length; i++) totals[groups[i]] += values ? values[i] : 1;
  return totals;
}

/** The weighted mean of `values` in each group; NaN for an empty one. */
export function groupMeans(
  groups: Int32Array,
  groupCount: number,
  values: Float64Array,
  weights?: Float64Array,
): Float64Array {
  const totals = groupSums(groups, groupCount, weights ? product(values, weights) : values);
  const sizes = groupSums(groups, groupCount, weights);
  return totals.map((total, group) => total / sizes[group]);
}

/** The positions at which `test` holds. */
export function positionsWhere(values: Float64Array, test: (value: number, position: number) => boolean): Int32Array {
  const positions: number[] = [];
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) positions.push(i);
  return Int32Array.from(positions);
}
