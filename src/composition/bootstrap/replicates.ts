import { zeroColumns, type Columns } from '../../numeric/columns';
import { Random } from '../../numeric/random';
import { sum } from '../../numeric/vectors';
import { AdaptiveModel } from '../adaptive/model';
import { drawSurvey } from '../draw-survey';
import { combineGroups, surveyTotals } from '../estimate';
import type { CompositionModel } from '../model';
import { StructuralModel } from '../structural-model';
import type { BootstrapPlan, PlannedGroup } from './plan';
import { blockRaking } from './repeated-raking';
import { emptyTally, recordErrors, type Tally } from './tally';
import { truthDrawer } from './truth';

/** A refit's error in any log odds, far below the survey's own. */
const TOLERANCE = 5e-4;

function estimatorOf({ population, estimator }: PlannedGroup): CompositionModel {
  if ('stages' in population) return AdaptiveModel.resume(population.stages, population.areas);
  const { associations, slopes, effects, counts } = estimator as NonNullable<typeof estimator>;
  return new StructuralModel(associations, slopes, effects, counts);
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
