import { zeroColumns, type Columns } from '../../numeric/columns';
import { exp } from '../../numeric/elementary';
import type { Random } from '../../numeric/random';
import { combineGroups } from '../estimate';
import type { BootstrapPlan, PlannedGroup } from './plan';
import { populationDrawer } from './population';
import { blockRaking } from './repeated-raking';

function withMovedParts(group: PlannedGroup, random: Random): PlannedGroup {
  const { parts, partDeviations } = group;
  if (!partDeviations) return group;
  const weights = parts.weights.map((column, j) =>
    column.map((weight, i) => weight * exp(partDeviations[j][i] * random.normal())),
  );
  return { ...group, parts: { ...parts, weights } };
}

/** Draws true tables that meet the totals, and the people in each of every group's units. */
export function truthDrawer(plan: BootstrapPlan): { table: Columns; people: Columns[]; draw(random: Random): boolean } {
  const { groups, totals, categories } = plan;
  const drawers = groups.map(({ population }) => populationDrawer(population));
  const rake = blockRaking(totals, categories);
  const [seed, table] = [0, 1].map(() => zeroColumns(totals.rows.length, categories));
  const [first] = groups;
  const whole =
    groups.length === 1 &&
    first.parts.rows.every((row, i) => row === i && first.parts.units[i] === i) &&
    first.units.length === totals.rows.length;
  const people = groups.map((group) =>
    whole ? group.categories.map((j) => table[j]) : zeroColumns(group.units.length, group.categories.length),
  );
  const draw = (random: Random): boolean => {
    const proportions = drawers.map((drawer) => drawer(random));
    const drawn = groups.map((group) => withMovedParts(group, random));
    combineGroups(drawn, proportions, table);
    if (whole) return rake(table, totals.columns);
    seed.forEach((column, j) => column.set(table[j]));
    if (!rake(table, totals.columns)) return false;
    // Each part is scaled as raking scaled the cell that it lies in.
    drawn.forEach(({ categories: own, parts: { units, rows, weights } }, g) =>
      own.forEach((category, j) => {
        const [cells, shares, before, after] = [
          people[g][j].fill(0),
          proportions[g][j],
          seed[category],
          table[category],
        ];
        for (let i = 0; i < units.length; i++) {
          if (after[rows[i]] > 0)
            cells[units[i]] += (weights[j][i] * shares[units[i]] * after[rows[i]]) / before[rows[i]];
        }
      }),
    );
    return true;
  };
  return { table, people, draw };
}
