import type { Columns } from '../../numeric/columns';
import { byCategory } from '../prepare/groups';
import { resultDimensions, type GspreeFit } from '../gspree';
import { batchCount, planBootstrap, type BootstrapSettings } from './plan';
import { runReplicates } from './replicates';
import { addTally, emptyTally, summariseTally, type Accuracy } from './tally';

/** The estimate with a row for each area and a column for each category, whatever its layout. */
export const estimateColumns = ({ frame, estimate }: GspreeFit): Columns =>
  byCategory(frame, { dimensions: resultDimensions(frame), values: estimate.values }, frame.rows);

/** The bootstrap on the calling thread. BOOTSTRAP_MSE shares the same batches among workers, with the same result. */
export function bootstrap(
  fit: GspreeFit,
  options: Partial<BootstrapSettings> & { level?: number } = {},
): Accuracy & { failed: number } {
  const { replicates = 1000, seed = 1, population = 'redraw', sampling = 'multinomial', level = 0.95 } = options;
  const { plan } = planBootstrap(fit, { replicates, seed, population, sampling });
  const tally = emptyTally(fit.totals.rows.length, plan.categories);
  for (let batch = 0; batch < batchCount(plan); batch++) addTally(tally, runReplicates(plan, batch));
  return { ...summariseTally(tally, estimateColumns(fit), fit.totals.rows, level), failed: tally.failed };
}
