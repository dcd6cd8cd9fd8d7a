import { binomial, poisson } from '../../src/numeric/counts';
import { chiSquareUpperTail, logGamma } from '../../src/numeric/distributions';
import { Random } from '../../src/numeric/random';
import { mean } from '../../src/numeric/vectors';

const DRAWS = 200_000;

/** The p-value of Pearson's test against exact probabilities, with sparse values pooled. */
function fitOf(draw, probabilities) {
  const observed = probabilities.map(() => 0);
  for (let i = 0; i < DRAWS; i++) observed[draw()]++;
  expect(observed).toHaveLength(probabilities.length);
  let [statistic, bins, found, expected, left] = [0, 0, 0, 0, DRAWS];
  probabilities.forEach((probability, k) => {
    [found, expected, left] = [found + observed[k], expected + DRAWS * probability, left - DRAWS * probability];
    if (k < probabilities.length - 1 && (expected < 10 || left < 10)) return;
    [statistic, bins, found, expected] = [statistic + (found - expected) ** 2 / expected, bins + 1, 0, 0];
  });
  return chiSquareUpperTail(statistic, bins - 1);
}

const upTo = (last, value) => Array.from({ length: last + 1 }, (_, k) => value(k));

test.each([
  [1, 0.3],
  [40, 0.5],
  [40, 0.93],
  [700, 0.001],
  [700, 0.042],
  [700, 0.044],
  [64, 0.5],
  [4000, 0.37],
  [4000, 0.9],
])('binomial(%i, %f) has the exact probabilities', (n, p) => {
  const random = new Random(n);
  const exact = upTo(n, (k) =>
    Math.exp(logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1) + k * Math.log(p) + (n - k) * Math.log(1 - p)),
  );
  expect(fitOf(() => binomial(random, n, p), exact)).toBeGreaterThan(1e-3);
});

test.each([0.2, 9, 29.5, 30.5, 1500])('poisson(%f) has the exact probabilities', (rate) => {
  const random = new Random(2);
  const exact = upTo(Math.ceil(2 * rate + 40), (k) => Math.exp(k * Math.log(rate) - rate - logGamma(k + 1)));
  expect(fitOf(() => poisson(random, rate), exact)).toBeGreaterThan(1e-3);
});

test('normal draws have the right size, out into the tail', () => {
  const random = new Random(3);
  const beyond = (k) => (k > 40 ? 0 : chiSquareUpperTail((k / 10) ** 2, 1));
  const exact = upTo(40, (k) => beyond(k) - beyond(k + 1));
  expect(fitOf(() => Math.min(40, Math.floor(10 * Math.abs(random.normal()))), exact)).toBeGreaterThan(1e-3);
  expect(Math.abs(mean(upTo(DRAWS, () => random.normal())))).toBeLessThan(0.008);
});

test('the first draws of neighbouring streams and seeds are independent', () => {
  for (const make of [(i) => new Random(1, i), (i) => new Random(i, 1)]) {
    let i = 0;
    expect(fitOf(() => 8 * make(i++).below(8) + make(i++).below(8), Array(64).fill(1 / 64))).toBeGreaterThan(1e-3);
  }
});

test('certain and impossible events need no chance', () => {
  const random = new Random(4);
  expect([binomial(random, 9, 0), binomial(random, 9, 1), binomial(random, 0, 0.5), poisson(random, 0)]).toEqual([
    0, 9, 0, 0,
  ]);
});
