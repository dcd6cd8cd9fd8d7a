// What the two tasks on complex surveys have in common.
import { list } from '../../src/errors';
import { levelOf, type Run } from './task';

export const designOptions = { weight: 'Survey weight', strata: 'Strata', cluster: 'Sampling cluster' };

/** The end of a paragraph of method. It claims only what was given. */
export function designMethod(run: Run): string {
  const { weight, strata, cluster } = run.options;
  const features = [weight && 'weights', strata && 'strata', cluster && 'clusters'].filter(Boolean);
  const errors =
    features.length > 0
      ? `allow for the survey's ${list(features)}, by linearisation`
      : 'treat the survey as a simple random sample';
  return `Standard errors ${errors}. Intervals are at the ${levelOf(run)} level.`;
}
