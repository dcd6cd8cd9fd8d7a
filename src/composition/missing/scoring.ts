import { Matrix } from 'ml-matrix';
import { factorSkipping, invert } from '../../numeric/cholesky';
import { addScaled, inner, largestColumn, zeroColumns, type Columns } from '../../numeric/columns';
import { mean } from '../../numeric/vectors';
import { AreaSystem } from './area-system';
import type { Completion, Incomplete, Parameters, Positions } from './model';

/** A weak prior on how far the categories' response log odds lie apart. It keeps them finite where the data cannot. */
const RESPONSE_SPREAD = 3;

/** One step of Fisher scoring, and the precision of the estimates that it starts from. */
export interface ScoringStep {
  /** The change in the coefficients and raking factors, and the effects that go with it. */
  step: Float64Array;
  effects: Columns;
  /** The covariance of the coefficients, and of the raking factors through them. */
  covariance: Float64Array;
  /** How the coefficients and raking factors (rows) move with each coefficient (columns). */
  following: Matrix;
  /** The inverse covariance of the missing people's category totals, in the factors' block. Zero without totals. */
  totalsPrecision: Float64Array;
  /** Twice the REML score and information of the variances. */
  variances: { score: number[]; information: number[][] };
}

const flat = (matrix: Matrix): Float64Array => Float64Array.from(matrix.to1DArray());

/** Extends a covariance of the coefficients to the raking factors that follow them. */
export const withFactors = (covariance: Matrix, following: Matrix): Float64Array =>
  flat(following.mmul(covariance).mmul(following.transpose()));

/** The inverse of a symmetric matrix. Rows that repeat others, or are listed as `held`, are zero in it. */
export function generalisedInverse(matrix: Matrix, held: number[] = []): Matrix {
  const size = matrix.rows;
  const lower = flat(matrix);
  for (const row of held) lower[row * size + row] = 0;
  factorSkipping(lower, size);
  return Matrix.from1DArray(size, size, invert(lower, size));
}

function addResponsePrior(
  at: Positions,
  coefficients: Float64Array,
  information: Float64Array,
  score: Float64Array,
): void {
  const logits = coefficients.subarray(at.response, at.slope);
  logits.forEach((logit, j) => {
    const row = at.response + j;
    score[row] -= (logit - mean(logits)) / RESPONSE_SPREAD ** 2;
    for (let k = 0; k < logits.length; k++)
      information[row * at.size + at.response + k] += (+(j === k) - 1 / logits.length) / RESPONSE_SPREAD ** 2;
  });
}

/** The likelihood given the totals has a saddle in the raking factors, so they are eliminated before inverting. */
function invertInformation(
  at: Positions,
  information: Float64Array,
  { observed, missingByCategory }: Incomplete,
): Pick<ScoringStep, 'covariance' | 'following' | 'totalsPrecision'> {
  const whole = Matrix.from1DArray(at.size, at.size, information);
  const [lastFree, last] = [at.factors - 1, at.size - 1];
  const precision = missingByCategory
    ? generalisedInverse(whole.subMatrix(at.factors, last, at.factors, last).neg(), [
        missingByCategory.indexOf(Math.max(...missingByCategory)),
      ])
    : Matrix.zeros(at.categories, at.categories);
  const following = Matrix.eye(at.size, at.factors);
  following.setSubMatrix(precision.mmul(whole.subMatrix(at.factors, last, 0, lastFree)), at.factors, 0);
  const profile = following.transpose().mmul(whole).mmul(following);
  const covariance = generalisedInverse(profile, [largestColumn(observed), at.level]);
  return {
    covariance: withFactors(covariance, following),
    following,
    totalsPrecision: flat(Matrix.zeros(at.size, at.size).setSubMatrix(precision, at.factors, at.factors)),
  };
}

/** Visits the areas twice, to add up their information and then to move their effects, so memory stays that of the table. */
export function scoringStep(data: Incomplete, parameters: Parameters, completion: Completion): ScoringStep {
  const system = new AreaSystem(data, parameters, completion);
  const { at } = system;
  const areas = data.missing.length;
  const [information, score] = [new Float64Array(at.size ** 2), new Float64Array(at.size)];
  for (let a = 0; a < areas; a++) {
    system.load(a);
    addScaled(information, system.information, 1);
    addScaled(score, system.score, 1);
  }
  addResponsePrior(at, parameters.coefficients, information, score);
  const { covariance, following, totalsPrecision } = invertInformation(at, information, data);
  const inverse = covariance.map((value, i) => value - totalsPrecision[i]);
  const step = score.map((_, i) => inner(inverse.subarray(i * at.size, (i + 1) * at.size), score));

  const effects = zeroColumns(areas, at.effects);
  const variances = { score: effects.map(() => 0), information: effects.map(() => effects.map(() => 0)) };
  const residuals = new Float64Array(at.effects);
  for (let a = 0; a < areas; a++) {
    system.load(a);
    system.residuals(step, residuals);
    for (let k = 0; k < at.effects; k++) {
      effects[k][a] = parameters.variances[k] * residuals[k];
      const expected = system.information[k * at.size + k] - system.varianceAlong(k, inverse);
      variances.score[k] += residuals[k] ** 2 - expected;
      for (let l = 0; l < at.effects; l++) variances.information[k][l] += system.information[k * at.size + l] ** 2;
    }
  }
  return { step, effects, covariance, following, totalsPrecision, variances };
}
