import { SaeError } from '../../errors';
import { studentTwoSided } from '../../numeric/distributions';
import { dot, mean } from '../../numeric/vectors';
import { NormalEquations, addOuterProduct, quadraticForm } from '../least-squares';
import { judge, notTested, type Diagnostic, type Wording } from './verdict';

export interface Coefficient {
  value: number;
  se: number;
  degrees: number;
}

export interface Clustering {
  clusters: Int32Array;
  clusterCount: number;
}

/** Each cluster's sum of x times residual, for the sandwich variance. */
function clusterScores(
  powersAt: (i: number) => Float64Array,
  residuals: Float64Array,
  size: number,
  { clusters, clusterCount }: Clustering,
): Float64Array[] {
  const scores = new Float64Array(clusterCount * size);
  residuals.forEach((residual, i) =>
    powersAt(i).forEach((power, j) => (scores[clusters[i] * size + j] += power * residual)),
  );
  return Array.from(new Set(clusters), (cluster) => scores.subarray(cluster * size, (cluster + 1) * size));
}

/**
 * The coefficients of y on 1, x and, for `degree` 2, x². With `clustering`, their errors allow for it.
 * Undefined if the points are too few or x takes too few values.
 */
export function fitTrend(
  x: Float64Array,
  y: Float64Array,
  degree: 1 | 2,
  clustering?: Clustering,
): Coefficient[] | undefined {
  const size = degree + 1;
  const centre = mean(x);
  const spread = Math.sqrt(mean(x.map((value) => (value - centre) ** 2)));
  if (!(spread > 1e-9 * Math.abs(centre))) return undefined;
  const row = new Float64Array(size + 1);
  const powers = row.subarray(0, size);
  const powersAt = (i: number): Float64Array => {
    for (let j = 0, power = 1; j < size; j++, power *= (x[i] - centre) / spread) powers[j] = power;
    return powers;
  };
  const products = new Float64Array(row.length ** 2);
  y.forEach((value, i) => {
    powersAt(i);
    row[size] = value;
    addOuterProduct(products, row, 1);
  });
  let equations: NormalEquations;
  try {
    equations = new NormalEquations(
      Array.from(powers, () => ({ name: '' })),
      products,
    );
  } catch (error) {
    if (error instanceof SaeError) return undefined;
    throw error;
  }
  const inverse = equations.inverse();
  const residuals = y.map((value, i) => value - dot(equations.coefficients, powersAt(i)));
  const scores = clustering && clusterScores(powersAt, residuals, size, clustering);
  const degrees = (scores ?? y).length - size;
  if (degrees < 2) return undefined;

  // Each row turns the coefficients of the standardised x into one of x itself.
  const shift = -centre / spread;
  const conversions = [
    [1, shift, shift ** 2],
    [0, 1 / spread, (2 * shift) / spread],
    [0, 0, spread ** -2],
  ];
  return conversions.slice(0, size).map((weights) => {
    const conversion = Float64Array.from(weights.slice(0, size));
    const influence = conversion.map((_, j) => dot(conversion, inverse.subarray(j * size)));
    const variance = scores
      ? (scores.reduce((total, score) => total + dot(influence, score) ** 2, 0) * scores.length) / degrees
      : (quadraticForm(inverse, conversion) * dot(residuals, residuals)) / degrees;
    return { value: dot(conversion, equations.coefficients), se: Math.sqrt(variance), degrees };
  });
}

/** Tests whether a coefficient is what a sound model would give. */
export function testCoefficient(
  name: string,
  coefficient: Coefficient | undefined,
  expected: number,
  wording: Wording,
): Diagnostic {
  if (!coefficient) return notTested(name, 'the model gives too few different values');
  const { value, se, degrees } = coefficient;
  if (!(se > 0)) return notTested(name, 'nothing varies about the line');
  return { name, value, se, ...judge(studentTwoSided((value - expected) / se, degrees), wording) };
}
