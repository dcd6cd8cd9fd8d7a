import { factor, invert, solve } from '../../numeric/cholesky';
import { studentTwoSided } from '../../numeric/distributions';
import { dot, mean } from '../../numeric/vectors';
import { shifted } from '../../numeric/arrays';
import { quadraticForm } from '../least-squares';
import { judge, notTested, type Diagnostic, type Wording } from './verdict';

export interface Coefficient {
  value: number;
  se: number;
  degrees: number;
}

/** For each group of points, the sums of 1, x, x², x³ and x⁴, and then of y, xy and x²y. */
const SUMS = 8;
const WITH_Y = 5;

function powerSums(x: Float64Array, y: Float64Array, groups?: Int32Array): Float64Array[] {
  const sums = new Map<number, Float64Array>();
  for (let i = 0; i < x.length; i++) {
    const group = groups?.[i] ?? 0;
    if (!sums.has(group)) sums.set(group, new Float64Array(SUMS));
    const own = sums.get(group)!;
    for (let j = 0, power = 1; j < WITH_Y; j++, power *= x[i]) {
      own[j] += power;
      if (WITH_Y + j < SUMS) own[WITH_Y + j] += power * y[i];
    }
  }
  return [...sums.values()];
}

function solvePolynomial(
  sums: Float64Array,
  size: number,
): { coefficients: Float64Array; lower: Float64Array } | undefined {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) lower[i * size + j] = sums[i + j];
  if (factor(lower, size) >= 0) return undefined;
  const coefficients = sums.slice(WITH_Y, WITH_Y + size);
  solve(lower, size, coefficients);
  return { coefficients, lower };
}

/**
 * The least-squares coefficients of y on 1, x and, for `degree` 2, x². With `groups`, their errors come from leaving
 * out one group at a time, which allows for clustering and for unequal variances.
 * Undefined if the points are too few or x takes too few values.
 */
export function fitTrend(
  x: Float64Array,
  y: Float64Array,
  degree: 1 | 2,
  groups?: Int32Array,
): Coefficient[] | undefined {
  const size = degree + 1;
  const centre = mean(x);
  const centred = shifted(x, centre);
  if (!(Math.sqrt(dot(centred, centred) / x.length) > 1e-7 * Math.abs(centre))) return undefined;
  const [total] = powerSums(centred, y);
  const fit = solvePolynomial(total, size);
  const parts = groups && powerSums(centred, y, groups);
  const refits = parts?.map(
    (own) =>
      solvePolynomial(
        total.map((sum, j) => sum - own[j]),
        size,
      )?.coefficients,
  );
  const degrees = (parts ?? y).length - size;
  if (!fit || degrees < 2 || refits?.includes(undefined)) return undefined;

  const residualVariance = (dot(y, y) - dot(fit.coefficients, total.subarray(WITH_Y))) / degrees;
  // Each row turns the coefficients of the centred x into one of x itself.
  const conversions = [
    [1, -centre, centre ** 2],
    [0, 1, -2 * centre],
    [0, 0, 1],
  ];
  return conversions.slice(0, size).map((weights) => {
    const conversion = Float64Array.from(weights.slice(0, size));
    const value = dot(conversion, fit.coefficients);
    const variance = refits
      ? refits.reduce((sum, refit) => sum + (dot(conversion, refit!) - value) ** 2, 0)
      : quadraticForm(invert(fit.lower, size), conversion) * residualVariance;
    return { value, se: Math.sqrt(variance), degrees };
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
