import { inner, zeroColumns, type Columns } from '../numeric/columns';
import { sum } from '../numeric/vectors';
import type { MultinomialSolver } from './multinomial';

/** Beyond this, areas differ by factors of thousands and the proxy says nothing about them. */
export const LARGEST_VARIANCE = 25;
const MOST_ROUNDS = 500;

/** Gives every cell the variance of its category. */
export function setVariances(solver: MultinomialSolver, byCategory: ArrayLike<number>): void {
  solver.variances ??= zeroColumns(solver.design.areas, solver.design.categories);
  solver.variances.forEach((column, j) => column.fill(byCategory[j]));
}

/** The variance that the model expects of each weighted residual, allowing for the fitted coefficients as REML does. */
export function residualVariances(
  solver: MultinomialSolver,
  ofFixedPart: Columns = solver.information.predictionVariances(solver.inverseTotals),
): Columns {
  const { weights, inverseTotals } = solver;
  const variances = zeroColumns(inverseTotals.length, weights.length);
  variances.forEach((column, j) => {
    const weight = weights[j];
    for (let a = 0; a < column.length; a++) {
      column[a] = Math.max(0, weight[a] * (1 - weight[a] * (inverseTotals[a] + ofFixedPart[j][a])));
    }
  });
  return variances;
}

interface Scoring {
  score: number[];
  information: number[][];
}

/** Twice the expected information on each category's variance, or on its multiplier where cells have `shapes`. */
export function varianceInformation({ weights, inverseTotals }: MultinomialSolver, shapes?: Columns): number[][] {
  const [shared, own] = [0, 1].map(() => zeroColumns(inverseTotals.length, weights.length));
  weights.forEach((weight, j) => {
    for (let a = 0; a < weight.length; a++) {
      const shape = shapes ? shapes[j][a] : 1;
      shared[j][a] = shape * weight[a] * weight[a] * inverseTotals[a];
      own[j][a] = shape * weight[a] - shared[j][a];
    }
  });
  return shared.map((left, j) => shared.map((right, k) => (j === k ? inner(own[j], own[j]) : inner(left, right))));
}

/** Twice the REML score and information of the working model. */
function scoring(solver: MultinomialSolver): Scoring {
  const expected = residualVariances(solver);
  return {
    score: solver.residuals.map((residuals, j) => inner(residuals, residuals) - sum(expected[j])),
    information: varianceInformation(solver),
  };
}

const pool = ({ score, information }: Scoring): Scoring => ({
  score: [sum(score)],
  information: [[sum(information.flat())]],
});

/** The scoring step that keeps every variance within bounds, by coordinate descent on its quadratic. */
export function boundedStep({ score, information }: Scoring, variances: number[]): number[] {
  const step = variances.map(() => 0);
  for (let sweep = 0, moved = true; sweep < 200 && moved; sweep++) {
    moved = false;
    information.forEach((row, j) => {
      const slope = row.reduce((rest, entry, k) => rest - entry * step[k], score[j]);
      const free = row[j] > 0 ? step[j] + slope / row[j] : -variances[j];
      const ceiling = Math.min(LARGEST_VARIANCE - variances[j], 3 * variances[j] + 0.25);
      const next = Math.min(Math.max(free, -variances[j]), ceiling);
      moved ||= Math.abs(next - step[j]) > 1e-6 * Math.abs(next);
      step[j] = next;
    });
  }
  return step;
}

/**
 * Penalised quasi-likelihood: Newton steps for coefficients and effects alternate with Fisher scoring for the
 * variances. Scoring, unlike the usual ratio update, reaches a variance of zero in a few steps.
 * Returns a variance per category, or nothing if the fit does not converge.
 */
export function estimateVariances(
  solver: MultinomialSolver,
  common: boolean,
  tolerance: number,
  start?: ArrayLike<number>,
): number[] | undefined {
  const { categories } = solver.design;
  // Two categories have one log odds between them, so only the sum of their variances can be estimated.
  const pooled = common || solver.seen.filter(Boolean).length < 3;
  const byCategory = (values: number[]): number[] => (pooled ? new Array<number>(categories).fill(values[0]) : values);
  let variances = Array.from({ length: pooled ? 1 : categories }, (_, j) => start?.[j] ?? 0.01);
  let previous = variances.map(() => 0);
  let damping = 1;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    setVariances(solver, byCategory(variances));
    const moved = solver.step();
    if (Number.isNaN(moved)) return undefined;
    // Residuals mean little until the effects have caught up with the variances.
    if (moved > (round < 50 ? 0.5 : tolerance)) continue;
    const found = pooled ? pool(scoring(solver)) : scoring(solver);
    const step = boundedStep(found, variances);
    const inStandardErrors = step.map((change, j) => change * Math.sqrt(found.information[j][j]));
    if (moved <= tolerance && inStandardErrors.every((change) => Math.abs(change) <= tolerance)) {
      return byCategory(variances.map((variance, j) => (variance + step[j] > 0 ? variance : 0)));
    }
    // On sparse data the expected information is a poor guide, so the last two steps correct the step length.
    const overlap = sum(inStandardErrors.map((change, j) => change * previous[j]));
    const ratio = overlap === 0 ? 0 : overlap / sum(previous.map((change) => change * change));
    damping = Math.min(Math.max(damping / (1 - Math.min(ratio, 0.5)), 0.05), 4);
    variances = variances.map((variance, j) => Math.min(Math.max(variance + damping * step[j], 0), LARGEST_VARIANCE));
    previous = inStandardErrors;
  }
  return undefined;
}

/** The degrees of freedom that the random effects use up. */
export function effectDegrees(solver: MultinomialSolver, ofFixedPart?: Columns): number {
  return sum(
    residualVariances(solver, ofFixedPart).map((expected, j) =>
      solver.variances ? inner(expected, solver.variances[j]) : 0,
    ),
  );
}
