import { SaeError } from '../../errors';
import { Random } from '../../numeric/random';
import { mean, quantile } from '../../numeric/vectors';
import { percent, type Diagnostic } from './verdict';

const SPLITS = 10;
const MOST_ATTEMPTS = 40;
/** The ONS takes a relative difference above a half as instability. */
const UNSTABLE = 0.5;
const DOUBTFUL = 0.2;

/** Marks a random half of the units, taking as nearly half of each stratum as can be. */
function randomHalf(strata: Int32Array, random: Random): Uint8Array {
  const order = strata.map((_, unit) => unit);
  const nextSide = new Map<number, number>();
  const sides = new Uint8Array(strata.length);
  for (let left = order.length; left > 0; left--) {
    const pick = random.below(left);
    const unit = order[pick];
    order[pick] = order[left - 1];
    sides[unit] = nextSide.get(strata[unit]) ?? random.below(2);
    nextSide.set(strata[unit], 1 - sides[unit]);
  }
  return sides;
}

/** Relative to each area's own estimate, or to their typical size where they are not all positive. */
function relativeDifference(first: Float64Array, second: Float64Array): number {
  if (first.every((value) => value > 0))
    return Math.sqrt(mean(first.map((value, area) => (second[area] / value - 1) ** 2)));
  const difference = mean(first.map((value, area) => (second[area] - value) ** 2));
  return difference === 0 ? 0 : Math.sqrt(difference / mean(first.map((value) => value ** 2)));
}

/** How far apart the estimates from two random halves of the sample lie (ONS 2016, section 6.5). */
export function stability(
  strata: Int32Array,
  estimateFrom: (keep: (unit: number) => boolean) => Float64Array,
  seed: number,
): Diagnostic {
  const random = new Random(seed);
  const differences: number[] = [];
  for (let attempt = 0; attempt < MOST_ATTEMPTS && differences.length < SPLITS; attempt++) {
    const sides = randomHalf(strata, random);
    try {
      const difference = relativeDifference(
        estimateFrom((unit) => sides[unit] === 0),
        estimateFrom((unit) => sides[unit] === 1),
      );
      if (Number.isFinite(difference)) differences.push(difference);
    } catch (error) {
      // A half can lack a category altogether.
      if (!(error instanceof SaeError)) throw error;
    }
  }
  const name = 'stability';
  const remedy = 'Use fewer terms, or merge small categories.';
  if (differences.length < SPLITS)
    return { name, grade: 'Warning', meaning: `half of the sample is seldom enough to fit the model. ${remedy}` };
  const value = quantile(
    differences.sort((a, b) => a - b),
    0.5,
  );
  const found = `estimates from two halves of the sample differ by about ${percent(value)}.`;
  if (value <= DOUBTFUL) return { name, value, grade: 'Pass', meaning: found };
  return { name, value, grade: value > UNSTABLE ? 'Fail' : 'Warning', meaning: `${found} ${remedy}` };
}
