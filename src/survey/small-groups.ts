// A group's clusters are measured against their own mean, which hides part of their variance, and all of it where
// the group has one cluster. The published method accepts that; it matters once groups have only a few clusters.
import type { SurveyDesign } from './design';
import type { Linearised } from './linearise';

/** Whether to correct for that: where it matters, always, or never. */
export type SmallGroups = 'auto' | 'correct' | 'ignore';

/** It matters if this share of the variance is hidden, or if the test of fit would move by a standard deviation. */
const NOTICEABLE = 0.1;
/** A cluster with this much of its group's weight leaves too little to compare it with. */
const ALONE = 0.99;

/** Roughly the share of the variance that is hidden, on average over the sampled groups. */
function hiddenVariance({ groups, units, weights, sizes }: Linearised, { clusters, factors }: SurveyDesign): number {
  let kept = 0;
  units.forEach((unit, entry) => {
    const share = weights[entry] / sizes[groups[entry]];
    if (unit < clusters) kept += factors[unit] * share * (1 - share);
  });
  return Math.max(0, 1 - kept / sizes.filter((size) => size > 0).length);
}

/**
 * Deviations with the hidden variance put back: each is divided by √(1 − its share of the group), after Bell and
 * McCaffrey (2002). A cluster that is alone in its group is measured against the model's proportions.
 */
function restoreVariance(survey: Linearised, design: SurveyDesign, fitted: Float64Array): Float64Array {
  const { width, starts, units, weights, sizes, means } = survey;
  const [clusterOf, stratumOf] = design.units.memberships;
  const strata = new Int32Array(design.clusters);
  clusterOf.forEach((cluster, record) => (strata[cluster] = stratumOf[record]));
  const entryOf = new Int32Array(design.units.count);
  const deviations = new Float64Array(survey.deviations.length);
  sizes.forEach((size, group) => {
    for (let entry = starts[group]; entry < starts[group + 1]; entry++) entryOf[units[entry]] = entry;
    for (let entry = starts[group]; entry < starts[group + 1] && units[entry] < design.clusters; entry++) {
      const share = weights[entry] / size;
      const scale = 1 / Math.sqrt(design.factors[units[entry]] * (1 - share));
      for (let j = 0, cell = group * width; j < width; j++, cell++) {
        const deviation = share > ALONE ? means[cell] - fitted[cell] : scale * survey.deviations[entry * width + j];
        deviations[entry * width + j] = deviation;
        deviations[entryOf[strata[units[entry]]] * width + j] += deviation;
      }
    }
  });
  return deviations;
}

/** The deviations from which to compute errors and tests. */
export function allowForSmallGroups(
  survey: Linearised,
  design: SurveyDesign,
  fitted: Float64Array,
  choice: SmallGroups = 'auto',
): { deviations: Float64Array; notes: string[] } {
  const hidden = hiddenVariance(survey, design);
  const cells = survey.sizes.filter((size) => size > 0).length * (survey.width - 1);
  const matters = hidden > Math.min(NOTICEABLE, Math.sqrt(2 / cells));
  const problem = `The groups have few clusters or records each, which hides about ${Math.round(100 * hidden)}% of their variance`;
  if (choice === 'correct' || (choice === 'auto' && matters)) {
    return {
      deviations: restoreVariance(survey, design, fitted),
      notes: [`${problem}. Errors and tests were corrected for that.`],
    };
  }
  const warning = `${problem}. Errors are too small and tests reject too often: remove the option small_groups.`;
  return { deviations: survey.deviations, notes: matters ? [warning] : [] };
}
