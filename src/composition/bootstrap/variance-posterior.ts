import { mean, sum } from '../../numeric/vectors';
import type { MultinomialSolver } from '../multinomial';
import { LARGEST_VARIANCE, residualVariances } from '../variance-components';

/** Equally likely values of a variance, to draw from. */
export type VarianceDraws = Float64Array;

const DRAWS = 64;
const GRID_POINTS = 80;
const SMALLEST_VARIANCE = 1e-6;
// A wide log-normal prior, centred on a standard deviation of 0.125 for a category of typical volatility.
const PRIOR_VARIANCE = 0.125 ** 2;
const PRIOR_SPREAD = 1.5;

const grid = Array.from(
  { length: GRID_POINTS },
  (_, i) => SMALLEST_VARIANCE * (LARGEST_VARIANCE / SMALLEST_VARIANCE) ** (i / (GRID_POINTS - 1)),
);

/** The working model's log-likelihood as one category's variance moves from its estimate, the others staying put. */
function logLikelihoods(residuals: Float64Array, expected: Float64Array, estimate: number): number[] {
  return grid.map((variance) => {
    const shift = variance - estimate;
    let total = 0;
    for (let a = 0; a < residuals.length; a++) {
      const inflation = Math.max(1 + shift * expected[a], 1e-12);
      total += (shift * residuals[a] ** 2) / inflation - Math.log(inflation);
    }
    return total / 2;
  });
}

/** Evenly spaced quantiles of a density on the grid, each point standing for the stretch around it. */
function quantiles(logDensity: number[]): VarianceDraws {
  const peak = Math.max(...logDensity);
  const masses = logDensity.map((value) => Math.exp(value - peak));
  const total = sum(masses);
  let [point, below] = [0, 0];
  return Float64Array.from({ length: DRAWS }, (_, i) => {
    const wanted = ((i + 0.5) / DRAWS) * total;
    while (below + masses[point] < wanted) below += masses[point++];
    return grid[point] * (grid[1] / grid[0]) ** ((wanted - below) / masses[point] - 0.5);
  });
}

/**
 * What each category's variance might be, given a converged mixed fit. A thin survey often estimates a variance as
 * zero, and intervals built on that estimate would claim that the proxy is perfect.
 */
export function variancePosterior(
  solver: MultinomialSolver,
  estimates: number[],
  volatilities: number[],
  common: boolean,
): VarianceDraws[] {
  solver.settle();
  const expected = residualVariances(solver);
  const evidence = estimates.map((estimate, j) => logLikelihoods(solver.residuals[j], expected[j], estimate));
  const posterior = (logLikelihood: number[], scale: number): VarianceDraws =>
    quantiles(
      logLikelihood.map((value, i) => value - (Math.log(grid[i] / (PRIOR_VARIANCE * scale)) / PRIOR_SPREAD) ** 2 / 2),
    );
  if (!common) return evidence.map((own, j) => posterior(own, volatilities[j]));
  const shared = posterior(
    grid.map((_, i) => sum(evidence.map((own) => own[i]))),
    mean(volatilities),
  );
  return estimates.map(() => shared);
}
