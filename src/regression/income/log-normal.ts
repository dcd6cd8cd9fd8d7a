import type { Value } from '../../tables/cells';
import type { Design } from '../design';
import { predict } from '../least-squares';
import type { NestedErrorFit } from '../nested-error';
import type { Estimates } from '../report';

export interface IncomeEstimates extends Estimates {
  /** The number of surveyed households. */
  sample: Float64Array;
}

/** The mean of a log-normal variable lies above the exponential of its mean logarithm, by half its variance. */
export function meanIncomes(design: Design, { coefficients, between, within }: NestedErrorFit): Float64Array {
  const means = predict(design, coefficients);
  for (let area = 0; area < means.length; area++) means[area] = Math.exp(means[area] + (between + within) / 2);
  return means;
}

/** Intervals that are symmetric on the log scale. The standard error comes from the longer side. */
export function logNormalEstimates(
  labels: Value[],
  estimate: Float64Array,
  logVariances: Float64Array,
  sample: Float64Array,
  z: number,
): IncomeEstimates {
  const [se, lower, upper] = [0, 1, 2].map(() => new Float64Array(estimate.length));
  for (let area = 0; area < estimate.length; area++) {
    const reach = Math.exp(z * Math.sqrt(logVariances[area]));
    lower[area] = estimate[area] / reach;
    upper[area] = estimate[area] * reach;
    se[area] = (upper[area] - estimate[area]) / z;
  }
  return { labels, estimate, se, lower, upper, sample };
}
