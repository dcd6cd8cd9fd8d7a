// Exact samplers of counts: inversion for small means, and Hörmann's (1993) transformed rejection for the rest.
import { exp, exponentiate, logRatio } from './elementary';
import type { Random } from './random';

const TABLED = 1024;
const logFactorials = new Float64Array(TABLED);
for (let k = 2; k < TABLED; k++) logFactorials[k] = logFactorials[k - 1] + Math.log(k);
const reciprocals = logFactorials.map((_, k) => 1 / k);

function logFactorial(k: number): number {
  return k < TABLED ? logFactorials[k] : (k + 0.5) * Math.log(k) - k + 0.9189385332046728 + 1 / (12 * k);
}

/** Up to this mean, walking up the probabilities is quicker than rejection, which needs a mean of at least 10. */
const LARGEST_MEAN_TO_INVERT = 30;
/** Far beyond any count with such a mean: the walk gets here only by rounding error, and starts again. */
const LONGEST_WALK = 200;

function binomialByInversion(random: Random, trials: number, odds: number, noneProbability: number): number {
  const growth = (trials + 1) * odds;
  for (;;) {
    let rest = random.uniform() - noneProbability;
    let mass = noneProbability;
    let k = 0;
    while (rest > 0 && k < LONGEST_WALK) {
      mass *= growth * reciprocals[++k] - odds;
      rest -= mass;
    }
    if (rest <= 0 && k <= trials) return k;
  }
}

function binomialByRejection(random: Random, trials: number, probability: number): number {
  const deviation = Math.sqrt(trials * probability * (1 - probability));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * probability;
  const centre = trials * probability + 0.5;
  const squeeze = 0.92 - 4.2 / b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + centre);
    if (edge >= 0.07 && v <= squeeze) return k;
    if (k < 0 || k > trials) continue;
    const mode = Math.floor((trials + 1) * probability);
    const height = Math.log((v * (2.83 + 5.1 / b) * deviation) / (a / (edge * edge) + b));
    const ways = logFactorial(mode) + logFactorial(trials - mode) - logFactorial(k) - logFactorial(trials - k);
    if (height <= ways + (k - mode) * Math.log(probability / (1 - probability))) return k;
  }
}

/**
 * Fills `draws` with the successes in whole numbers of trials. The arithmetic is done for all of them first: a walk
 * ends unpredictably, and would stall any that followed it.
 */
export function binomials(
  random: Random,
  trials: Float64Array,
  probabilities: Float64Array,
  draws: Float64Array,
): void {
  for (let i = 0; i < draws.length; i++) {
    const probability = probabilities[i];
    draws[i] = trials[i] * logRatio(probability > 0.5 ? probability : 1 - probability, 1);
  }
  exponentiate(draws, draws);
  for (let i = 0; i < draws.length; i++) {
    const flipped = probabilities[i] > 0.5;
    const rarer = flipped ? 1 - probabilities[i] : probabilities[i];
    const mean = trials[i] * rarer;
    let draw = 0;
    if (mean > LARGEST_MEAN_TO_INVERT) draw = binomialByRejection(random, trials[i], rarer);
    else if (mean > 0) draw = binomialByInversion(random, trials[i], rarer / (1 - rarer), draws[i]);
    draws[i] = flipped ? trials[i] - draw : draw;
  }
}

export function binomial(random: Random, trials: number, probability: number): number {
  const draws = new Float64Array(1);
  binomials(random, Float64Array.of(trials), Float64Array.of(probability), draws);
  return draws[0];
}

export function poisson(random: Random, mean: number): number {
  if (!(mean > 0)) return 0;
  if (mean <= LARGEST_MEAN_TO_INVERT) {
    let mass = exp(-mean);
    let rest = random.uniform() - mass;
    let k = 0;
    while (rest > 0 && k < LONGEST_WALK) rest -= mass *= mean * reciprocals[++k];
    return rest > 0 ? poisson(random, mean) : k;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= squeeze) return k;
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    const height = Math.log((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b));
    if (height <= k * Math.log(mean) - mean - logFactorial(k)) return k;
  }
}
