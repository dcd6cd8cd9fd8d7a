/** The values at `rows`. */
export function gather(values: ArrayLike<number>, rows: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = values[rows[i]];
  return gathered;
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
  const totals = groupSums(groups, groupCount, weights ? values.map((value, i) => value * weights[i]) : values);
  const sizes = groupSums(groups, groupCount, weights);
  return totals.map((total, group) => total / sizes[group]);
}

/** The positions at which `test` holds. */
export function positionsWhere(values: Float64Array, test: (value: number, position: number) => boolean): Int32Array {
  const positions: number[] = [];
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) positions.push(i);
  return Int32Array.from(positions);
}
