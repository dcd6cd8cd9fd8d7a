import { addScaled, largestMagnitude, zeroColumns, type Columns } from '../../numeric/columns';
import { dot, sum } from '../../numeric/vectors';
import { LARGEST_VARIANCE, boundedStep } from '../variance-components';
import { fitCompleted } from './complete-data';
import { complete, impute, positionsFor, type Completion, type Incomplete, type Parameters } from './model';
import { scoringStep, type ScoringStep } from './scoring';

/** The fit has converged when no log odds would move by more than this, nor any variance by this many standard errors. */
const TOLERANCE = 1e-6;
const MOST_STEPS = 1000;
/** Effects and variances move together for this many steps. If they are still chasing each other, they take turns. */
const STEPS_TOGETHER = 80;
/** Up to this change in log odds, the likelihood is near enough to a quadratic to take a whole step. */
const SAFE_STEP = 0.5;
const STARTING_VARIANCES = { cell: 0.01, response: 0.5 };

export interface DoubleMixedFit {
  parameters: Parameters;
  completion: Completion;
  /** Taken at the estimates. */
  scoring: ScoringStep;
  steps: number;
}

/** One round of the EM algorithm, from a table completed as the proxy suggests. */
function startingValues(data: Incomplete, proxy: Columns): Parameters | undefined {
  const at = positionsFor(proxy.length);
  const imputed = impute(proxy, data);
  const coefficients = fitCompleted(data, imputed)?.coefficients;
  if (!coefficients) return undefined;
  data.observed.forEach((column, j) => {
    coefficients[at.response + j] = Math.log((sum(column) + 0.5) / (sum(imputed[j]) + 0.5));
  });
  return {
    coefficients,
    effects: zeroColumns(data.missing.length, at.effects),
    variances: [...proxy.map(() => STARTING_VARIANCES.cell), STARTING_VARIANCES.response],
  };
}

/** Two categories have one log odds between them, so their variances move together. */
function varianceStep({ variances }: ScoringStep, present: number[]): number[] {
  const step = boundedStep(variances, present);
  return present.length === 3 ? step.fill((step[0] + step[1]) / 2, 0, 2) : step;
}

/** Scoring uses expected curvature, so on sparse data it overshoots or crawls. Successive steps show which. */
class StepLength {
  private length = 1;
  private previous: ArrayLike<number>[] = [];

  next(step: ArrayLike<number>[]): number {
    const overlap = sum(this.previous.map((values, k) => dot(values, step[k])));
    const ratio = overlap === 0 ? 0 : overlap / sum(this.previous.map((values) => dot(values, values)));
    this.previous = step;
    this.length = Math.min(Math.max(this.length / (1 - Math.min(ratio, 0.5)), 0.05), 1);
    return this.length;
  }
}

/**
 * Penalised quasi-likelihood for the double mixed model. Given the variances, its solution is the fixed point of
 * Zhang's EM algorithm, which scoring reaches in tens of steps rather than hundreds.
 */
export function fitDoubleMixed(data: Incomplete, proxy: Columns): DoubleMixedFit | undefined {
  const parameters = startingValues(data, proxy);
  if (!parameters) return undefined;
  const { coefficients, effects, variances } = parameters;
  const [effectLength, varianceLength] = [new StepLength(), new StepLength()];
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    const completion = complete(data, parameters);
    const scoring = scoringStep(data, parameters, completion);
    const changes: Columns = scoring.effects.map((column, k) => column.map((effect, a) => effect - effects[k][a]));
    changes.push(scoring.step.subarray(0, coefficients.length));
    const size = largestMagnitude(changes);
    const step = varianceStep(scoring, variances);
    const inStandardErrors = step.map((change, k) => change * Math.sqrt(scoring.variances.information[k][k]));
    const varianceSize = largestMagnitude([Float64Array.from(inStandardErrors)]);
    if (!Number.isFinite(size)) return undefined;
    if (Math.max(size, varianceSize) <= TOLERANCE) return { parameters, completion, scoring, steps };

    const share = Math.min(effectLength.next(changes), size > SAFE_STEP ? Math.log1p(2 * size) / (2 * size) : 1);
    [...effects, coefficients].forEach((values, k) => addScaled(values, changes[k], share));
    // Residuals mean little until the effects have caught up with the variances.
    const caughtUp = steps <= STEPS_TOGETHER ? SAFE_STEP : Math.min(varianceSize, 1) / 100;
    if (size > caughtUp) continue;
    const length = varianceLength.next([inStandardErrors]);
    step.forEach(
      (change, k) => (variances[k] = Math.min(Math.max(variances[k] + length * change, 0), LARGEST_VARIANCE)),
    );
  }
  return undefined;
}
