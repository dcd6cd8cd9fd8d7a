// A group's clusters are measured against their own mean, which hides part of their variance, and all of it where
// the group has one cluster. The published method accepts that; it matters once groups have only a few clusters.
import { mean } from '../numeric/vectors';
import type { SurveyDesign } from './design';
import type { Linearised } from './linearise';

/** Whether to correct for that: where it matters, always, or never. */
export type SmallGroups = 'auto' | 'correct' | 'ignore';

/** It matters if this share of the variance is hidden, or if the test of fit would move by a standard deviation. */
const NOTICEABLE = 0.1;
/** A group that shows less of its variance than this is in effect one cluster. */
const LEAST_SHOWN = 0.05;

/** The share of each group's variance that its estimator would show, on average, if the records were independent. */
function shownVariance(survey: Linearised, { clusters, factors }: SurveyDesign): Float64Array {
  const { starts, units, weights, squares, sizes } = survey;
  return sizes.map((size, group) => {
    let [whole, shown] = [0, 0];
    for (let entry = starts[group]; entry < starts[group + 1]; entry++)
      if (units[entry] < clusters) whole += squares[entry];
    for (let entry = starts[group]; entry < starts[group + 1]; entry++) {
      const share = weights[entry] / size;
      shown += factors[units[entry]] * ((squares[entry] / whole) * (1 - 2 * share) + share ** 2);
    }
    return shown;
  });
}

/** Scales each group's deviations up to its whole variance. One cluster alone is measured against the model. */
function restoreVariance(survey: Linearised, shown: Float64Array, fitted: Float64Array): Float64Array {
  const { width, groups, weights, sizes, means } = survey;
  return survey.deviations.map((deviation, at) => {
    const entry = Math.floor(at / width);
    const group = groups[entry];
    if (shown[group] >= LEAST_SHOWN) return deviation / Math.sqrt(shown[group]);
    const cell = group * width + (at % width);
    return (weights[entry] / sizes[group]) * (means[cell] - fitted[cell]);
  });
}

/** The deviations from which to compute errors and tests. */
export function allowForSmallGroups(
  survey: Linearised,
  design: SurveyDesign,
  fitted: Float64Array,
  choice: SmallGroups = 'auto',
): { deviations: Float64Array; notes: string[] } {
  const shown = shownVariance(survey, design);
  const sampled = shown.filter((_, group) => survey.samples[group] > 0);
  const hidden = Math.max(0, 1 - mean(sampled));
  const matters = hidden > Math.min(NOTICEABLE, Math.sqrt(2 / (sampled.length * (survey.width - 1))));
  const problem = `Having few clusters or records in each group hides about ${Math.round(100 * hidden)}% of the variance`;
  if (choice === 'correct' || (choice === 'auto' && matters)) {
    return {
      deviations: restoreVariance(survey, shown, fitted),
      notes: [`${problem}. Errors and tests were corrected for that.`],
    };
  }
  const warning = `${problem}. Errors are too small and tests reject too often: remove the option small_groups.`;
  return { deviations: survey.deviations, notes: matters ? [warning] : [] };
}
