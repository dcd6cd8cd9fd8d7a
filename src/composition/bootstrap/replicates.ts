import { largestColumn, toColumns, zeroColumns, type Columns } from '../../numeric/columns';
import { Random } from '../../numeric/random';
import { sum } from '../../numeric/vectors';
import { AdaptiveModel } from '../adaptive/model';
import { drawSurvey } from '../draw-survey';
import { combineGroups, surveyTotals } from '../estimate';
import type { CompositionModel } from '../model';
import type { Totals } from '../problem';
import { StructuralModel } from '../structural-model';
import type { BootstrapPlan, PlannedGroup } from './plan';
import { populationDrawer } from './population';
import { RepeatedRaking } from './repeated-raking';
import { emptyTally, recordErrors, type Tally } from './tally';

/** The last step of a refit moves log odds by less than this, which leaves an error far below the survey's. */
const TOLERANCE = 2e-3;

type Rake = (table: Columns, columnTotals: Float64Array) => boolean;

/** Rakes each block of rows to its own category totals. */
function blockRaking({ rows, blocks, columns }: Totals, categories: number): Rake {
  const reference = largestColumn(toColumns(columns, categories));
  if (columns.length === categories) {
    const raking = new RepeatedRaking(rows, categories, reference);
    return (table, totals) => raking.rake(table, totals);
  }
  const members = Array.from({ length: columns.length / categories }, (): number[] => []);
  blocks.forEach((block, row) => members[block].push(row));
  const parts = members.map((chosen, block) => ({
    chosen,
    cells: zeroColumns(chosen.length, categories),
    raking: new RepeatedRaking(
      Float64Array.from(chosen, (row) => rows[row]),
      categories,
      largestColumn(toColumns(columns.subarray(block * categories, (block + 1) * categories), categories)),
    ),
  }));
  return (table, totals) =>
    parts.every(({ chosen, cells, raking }, block) => {
      cells.forEach((column, j) => chosen.forEach((row, i) => (column[i] = table[j][row])));
      const raked = raking.rake(cells, totals.subarray(block * categories, (block + 1) * categories));
      cells.forEach((column, j) => chosen.forEach((row, i) => (table[j][row] = column[i])));
      return raked;
    });
}

function estimatorOf({ population, estimator }: PlannedGroup): CompositionModel {
  if ('stages' in population) return AdaptiveModel.resume(population.stages, population.areas);
  const { associations, slopes, effects, counts } = estimator as NonNullable<typeof estimator>;
  return new StructuralModel(associations, slopes, effects, counts);
}

/** Draws true tables that meet the totals, and the people in each of every group's units. */
function truthDrawer(plan: BootstrapPlan): { table: Columns; people: Columns[]; draw(random: Random): boolean } {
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
    combineGroups(groups, proportions, table);
    if (whole) return rake(table, totals.columns);
    seed.forEach((column, j) => column.set(table[j]));
    if (!rake(table, totals.columns)) return false;
    // Each part is scaled as raking scaled the cell that it lies in.
    groups.forEach(({ categories: own, parts: { units, rows, weights } }, g) =>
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

/** The category totals that an analyst would have had with this survey. One that it misses gets half a respondent. */
function totalsFor({ groups, totals, categories }: BootstrapPlan, surveys: Columns[]): Float64Array {
  if (!totals.survey) return totals.columns;
  const people = sum(totals.rows);
  const least = (0.5 * people) / sum(groups.map(({ sampleSizes }) => sum(sampleSizes)));
  const found = surveyTotals(groups, surveys, totals.survey, categories).map((total, j) =>
    totals.columns[j] > 0 ? total || least : 0,
  );
  const scale = people / sum(found);
  return found.map((total) => total * scale);
}

/** Runs one batch of replicates. Replicate r draws from stream r + 1 of the seed, and a fixed population from stream 0. */
export function runReplicates(plan: BootstrapPlan, batch: number): Tally {
  const { groups, totals, categories, seed, batchSize } = plan;
  const truth = truthDrawer(plan);
  const models = groups.map(estimatorOf);
  const surveys = groups.map((group) => zeroColumns(group.units.length, group.categories.length));
  const estimate = zeroColumns(totals.rows.length, categories);
  const rake = blockRaking(totals, categories);
  const tally = emptyTally(totals.rows.length, categories);
  const fixed = plan.population === 'fixed' ? truth.draw(new Random(seed, 0)) : undefined;

  const replicate = (random: Random): boolean => {
    if (!(fixed ?? truth.draw(random))) return false;
    groups.forEach((group, g) => drawSurvey(random, truth.people[g], group.sampleSizes, plan.sampling, surveys[g]));
    if (models.some((model, g) => model.fit(surveys[g], TOLERANCE))) return false;
    combineGroups(
      groups,
      models.map((model) => model.proportions()),
      estimate,
    );
    return rake(estimate, totalsFor(plan, surveys));
  };
  for (let r = batch * batchSize; r < Math.min((batch + 1) * batchSize, plan.replicates); r++) {
    if (replicate(new Random(seed, r + 1))) recordErrors(tally, estimate, truth.table, totals.rows);
    else tally.failed++;
  }
  return tally;
}
