import { acrossColumns, zeroColumns, type Columns } from '../numeric/columns';
import { sum } from '../numeric/vectors';
import type { Group, Totals } from './problem';

/** Adds up the groups' proportions, each weighted by its size, into a table that is ready to rake. */
export function combineGroups(
  groups: Pick<Group, 'categories' | 'parts'>[],
  proportions: Columns[],
  table: Columns,
): Columns {
  for (const column of table) column.fill(0);
  groups.forEach(({ categories, parts: { units, rows, weights } }, g) =>
    categories.forEach((category, j) => {
      const column = table[category];
      const shares = proportions[g][j];
      const weight = weights[j];
      for (let i = 0; i < units.length; i++) column[rows[i]] += weight[i] * shares[units[i]];
    }),
  );
  return table;
}

/** Category totals from a survey: each sampled area's shares times its population, scaled to the whole population. */
export function surveyTotals(
  groups: Pick<Group, 'categories' | 'units'>[],
  counts: Columns[],
  { areas, sizes }: NonNullable<Totals['survey']>,
  categories: number,
): Float64Array {
  const pooled = zeroColumns(sizes.length, categories);
  groups.forEach((group, g) =>
    group.categories.forEach((category, j) => {
      const column = pooled[category];
      const found = counts[g][j];
      for (let unit = 0; unit < found.length; unit++) column[areas[group.units[unit]]] += found[unit];
    }),
  );
  const sampled = acrossColumns(pooled);
  const totals = Float64Array.from(pooled, (column) => {
    let total = 0;
    for (let area = 0; area < sizes.length; area++)
      if (column[area] > 0) total += (sizes[area] * column[area]) / sampled[area];
    return total;
  });
  const scale = sum(sizes) / sum(totals);
  return totals.map((total) => total * scale);
}
