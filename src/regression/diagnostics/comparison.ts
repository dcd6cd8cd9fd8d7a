// Direct estimates against the model's (Brown, Chambers, Heady and Heasman 2001).
import { chiSquareUpperTail, logGamma, normalCritical } from '../../numeric/distributions';
import { dot, mean, sum } from '../../numeric/vectors';
import type { Value } from '../../tables/cells';
import type { SurveyValues } from '../benchmark';
import { gather, groupMeans, groupSums, positionsWhere } from '../../numeric/arrays';
import { fitTrend, testCoefficient } from './trend';
import { FAIL_BELOW, judge, percent, type Diagnostic, type Estimator } from './verdict';

/** For each sampled area. */
export interface Comparison {
  labels: Value[];
  direct: Float64Array;
  directSe: Float64Array;
  model: Float64Array;
  modelSe: Float64Array;
  /** Their difference over its standard error. */
  z: Float64Array;
}

/** The variance of `values` about their areas' means; NaN if no area has two. */
export function pooledVariance(values: Float64Array, areaOf: Int32Array, areas: number): number {
  const means = groupMeans(areaOf, areas, values);
  const sampled = means.filter((value) => !Number.isNaN(value)).length;
  return sum(values.map((value, unit) => (value - means[areaOf[unit]]) ** 2)) / (values.length - sampled);
}

/** Compares weighted survey means with a model. `unitVariances` is the variance of one record in each area. */
export function compareWithSurvey(
  { labels, estimate, se }: { labels: Value[]; estimate: Float64Array; se: Float64Array },
  { values, areaOf, weights = values.map(() => 1) }: SurveyValues,
  unitVariances: Float64Array,
): Comparison {
  // Only weights that gross up to the population say what share of it was surveyed.
  const grossing = weights.every((weight) => weight >= 1) && mean(weights) >= 2;
  const totals = groupSums(areaOf, labels.length, weights);
  const squares = groupSums(
    areaOf,
    labels.length,
    weights.map((weight) => weight * (grossing ? weight - 1 : weight)),
  );
  const sampled = positionsWhere(totals, (total) => total > 0);
  const direct = gather(groupMeans(areaOf, labels.length, values, weights), sampled);
  const directSe = gather(
    totals.map((total, area) => Math.sqrt(unitVariances[area] * squares[area]) / total),
    sampled,
  );
  const [model, modelSe] = [gather(estimate, sampled), gather(se, sampled)];
  const z = direct.map((value, i) => (value - model[i]) / Math.hypot(directSe[i], modelSe[i]));
  return { labels: Array.from(sampled, (area) => labels[area]), direct, directSe, model, modelSe, z };
}

function bias({ direct, model }: Comparison, estimator: Estimator): Diagnostic[] {
  const eachArea = Int32Array.from(model.keys());
  // The income model keeps the published method's ordinary errors for the line.
  const line = fitTrend(model, direct, 1, estimator === 'blended' ? eachArea : undefined);
  const remedy = 'Compare the two in the direct output, and look for a missing covariate or a mistake in one.';
  return [
    testCoefficient('bias intercept', line?.[0], 0, {
      pass: 'the line of direct on model estimates starts from 0',
      fault: 'the line of direct on model estimates does not start from 0',
      remedy,
    }),
    testCoefficient('bias slope', line?.[1], 1, {
      pass: 'direct estimates rise one for one with the model',
      fault: 'direct estimates do not rise one for one with the model',
      remedy,
    }),
    testCoefficient('bias curve', fitTrend(model, direct, 2, eachArea)?.[2], 0, {
      pass: 'direct estimates follow the model along a straight line',
      fault: 'direct estimates curve away from the model',
      remedy:
        'The highest and lowest estimates are biased. Try a logit or logarithm of a covariate, or an interaction.',
    }),
  ];
}

/** P(at most `successes` in `trials`). */
function binomialLowerTail(successes: number, trials: number, chance: number): number {
  let total = 0;
  for (let k = 0; k <= successes; k++) {
    const ways = logGamma(trials + 1) - logGamma(k + 1) - logGamma(trials - k + 1);
    total += Math.exp(ways + k * Math.log(chance) + (trials - k) * Math.log1p(-chance));
  }
  return Math.min(1, total);
}

const TOO_NARROW = 'The intervals are too narrow, or the model is biased. Look for outliers and missing covariates.';
const TOO_WIDE = 'The errors of the direct estimates or of the model look overstated.';

function coverage({ z }: Comparison, level: number): Diagnostic {
  const critical = normalCritical(level);
  const inside = z.filter((value) => Math.abs(value) <= critical).length;
  const value = inside / z.length;
  const found = `direct and model estimates agree within their errors in ${percent(value)} of areas`;
  const result = {
    name: 'coverage',
    value,
    se: Math.sqrt((level * (1 - level)) / z.length),
    ...judge(binomialLowerTail(inside, z.length, level), {
      pass: `${found}, where ${percent(level)} is expected`,
      fault: `${found}, short of ${percent(level)}`,
      remedy: TOO_NARROW,
    }),
  };
  const tooFewMisses =
    1 - value < (1 - level) / 2 && binomialLowerTail(z.length - inside, z.length, 1 - level) < FAIL_BELOW;
  return tooFewMisses
    ? { ...result, grade: 'Warning', meaning: `${found}, well above ${percent(level)}. ${TOO_WIDE}` }
    : result;
}

function wald({ z }: Comparison): Diagnostic[] {
  const value = dot(z, z);
  const p = chiSquareUpperTail(value, z.length);
  const verdict =
    p > 1 - FAIL_BELOW && value < 0.75 * z.length
      ? ({
          p,
          grade: 'Warning',
          meaning: `direct and model estimates are closer than their errors imply. ${TOO_WIDE}`,
        } as const)
      : judge(p, {
          pass: 'direct and model estimates differ by no more than their errors allow',
          fault: 'direct and model estimates differ by more than their errors allow',
          remedy: TOO_NARROW,
        });
  return [
    { name: 'wald', value, ...verdict },
    {
      name: 'wald df',
      value: z.length,
      grade: 'Information',
      meaning: 'the number of sampled areas. A sound model has a Wald statistic near it.',
    },
  ];
}

export const comparisonDiagnostics = (comparison: Comparison, level: number, estimator: Estimator): Diagnostic[] => [
  ...bias(comparison, estimator),
  coverage(comparison, level),
  ...wald(comparison),
];
