import { SaeError, count, formatNumber } from '../../errors';
import { addScaled, zeroColumns, type Columns } from '../../numeric/columns';
import { normalCritical } from '../../numeric/distributions';
import { logRatio } from '../../numeric/elementary';

/** Running sums over replicates, so that memory does not grow with them. */
export interface Tally {
  converged: number;
  failed: number;
  /** Estimate less truth, and its square. */
  errors: Columns;
  squares: Columns;
  /** The square of the error in the log odds of a cell's share of its row. */
  oddsSquares: Columns;
}

export function emptyTally(rows: number, categories: number): Tally {
  const [errors, squares, oddsSquares] = [0, 1, 2].map(() => zeroColumns(rows, categories));
  return { converged: 0, failed: 0, errors, squares, oddsSquares };
}

export function recordErrors(tally: Tally, estimate: Columns, truth: Columns, rowTotals: Float64Array): void {
  tally.converged++;
  for (let j = 0; j < estimate.length; j++) {
    const estimates = estimate[j];
    const truths = truth[j];
    const errors = tally.errors[j];
    const squares = tally.squares[j];
    const oddsSquares = tally.oddsSquares[j];
    for (let a = 0; a < estimates.length; a++) {
      const error = estimates[a] - truths[a];
      errors[a] += error;
      squares[a] += error * error;
      const over = estimates[a] * (rowTotals[a] - truths[a]);
      const under = truths[a] * (rowTotals[a] - estimates[a]);
      // A cell that the totals force to be empty or full has no odds, and no error either.
      const gap = over > 0 && under > 0 ? logRatio(over, under) : 0;
      oddsSquares[a] += gap * gap;
    }
  }
}

export function addTally(total: Tally, batch: Tally): void {
  total.converged += batch.converged;
  total.failed += batch.failed;
  for (const sums of ['errors', 'squares', 'oddsSquares'] as const) {
    total[sums].forEach((column, j) => addScaled(column, batch[sums][j], 1));
  }
}

/** Replicates fail when their survey is extreme, so leaving out more than this share would understate the error. */
const MOST_FAILED = 0.1;

/** The error of each estimate, in the estimate's own units. */
export interface Accuracy {
  bias: Columns;
  mse: Columns;
  lower: Columns;
  upper: Columns;
}

/** Intervals are symmetric in the log odds, so they stay between nobody and everybody in the area. */
export function summariseTally(tally: Tally, estimate: Columns, rowTotals: Float64Array, level: number): Accuracy {
  const { converged, failed } = tally;
  if (failed > MOST_FAILED * (converged + failed)) {
    throw new SaeError(
      `The model could not be refitted in ${formatNumber(failed)} of ${count(converged + failed, 'replicate')}: ` +
        'survey is too thin for it. Use model=adaptive, or a simpler model.',
    );
  }
  const average = (sums: Columns): Columns => sums.map((column) => column.map((total) => total / converged));
  const limit = (z: number): Columns =>
    estimate.map((column, j) =>
      column.map((value, a) => {
        const moved = value * Math.exp(z * Math.sqrt(tally.oddsSquares[j][a] / converged));
        const bound = value > 0 ? (rowTotals[a] * moved) / (Math.max(0, rowTotals[a] - value) + moved) : 0;
        return z < 0 ? Math.min(bound, value) : Math.max(bound, value);
      }),
    );
  const z = normalCritical(level);
  return { bias: average(tally.errors), mse: average(tally.squares), lower: limit(-z), upper: limit(z) };
}
