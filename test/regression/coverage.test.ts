// Surveys of populations whose true means are known.
import { eblup, fayHerriot, readRecords, syntheticIncome } from '../../src/regression';
import { records } from '../support/call';
import { seeds, simulateDirect, simulateIncome, simulateUnits } from './simulate';

const read = (range) => readRecords(range, 'range');

/** The share of intervals that hold the truth, and the mean squared error over its estimate. */
function score(surveys, trial) {
  let [held, intervals, squares, stated] = [0, 0, 0, 0];
  for (const seed of seeds(surveys)) {
    const [{ estimate, se, lower, upper }, truth] = trial(seed);
    truth.forEach((value, area) => {
      held += lower[area] <= value && value <= upper[area];
      intervals++;
      squares += (estimate[area] - value) ** 2;
      stated += se[area] ** 2;
    });
  }
  return { coverage: held / intervals, mseRatio: squares / stated };
}

function expectWithin(value, low, high) {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
}

describe('SYNTH_INCOME', () => {
  const settings = { between: 0.2, households: () => 12 };

  test.each([0.95, 0.8])('intervals for areas cover at %p', (level) => {
    const { coverage } = score(100, (seed) => {
      const { survey, areas, truth } = simulateIncome(seed, settings);
      return [syntheticIncome(read(survey), read(areas), 'Income ~ x', { level }).areas, truth];
    });
    expectWithin(coverage, level - 0.02, level + 0.02);
  });

  test('intervals fall short where the variance between areas is hard to measure, and a note says so', () => {
    let noted = 0;
    const { coverage } = score(100, (seed) => {
      const { survey, areas, truth } = simulateIncome(seed);
      const fit = syntheticIncome(read(survey), read(areas), 'Income ~ x');
      noted += fit.report.notes.some((note) => note.includes('too narrow'));
      return [fit.areas, truth];
    });
    expectWithin(coverage, 0.9, 0.94);
    expect(noted).toBeGreaterThan(70);
  });

  test.each([
    ['District', undefined, 0.97],
    ['District', 'Region', 0.98],
    ['Region', 'Region', 0.995],
  ])('intervals for each %s cover, benchmarked by %s', (aggregate, region, most) => {
    const { coverage } = score(100, (seed) => {
      const { survey, areas, truth } = simulateIncome(seed, settings);
      const { aggregates } = syntheticIncome(read(survey), read(areas), 'Income ~ x', {
        aggregate,
        region,
        size: 'Households',
        weight: 'Weight',
      });
      const rows = records(areas);
      const total = (label, values) =>
        rows.reduce((sum, row, i) => sum + (row[aggregate] === label) * row.Households * (values?.[i] ?? 1), 0);
      return [aggregates, aggregates.labels.map((label) => total(label, truth) / total(label))];
    });
    expectWithin(coverage, 0.93, most);
  });
});

test.each([
  ['none', {}],
  [
    'log',
    {
      trend: ({ x }) => 3 + 0.3 * x,
      between: 0.15,
      error: (random) => 0.1 + 0.1 * random.uniform(),
      back: Math.exp,
      stretch: (value) => value,
    },
  ],
  [
    'arcsine',
    {
      trend: ({ x }) => 0.5 + 0.08 * x,
      between: 0.05,
      error: (random) => 0.03 + 0.04 * random.uniform(),
      back: (angle) => Math.sin(angle) ** 2,
      stretch: (share) => 2 * Math.sqrt(share * (1 - share)),
    },
  ],
])('FAY_HERRIOT with transform=%s covers, and states its error fairly', (transform, settings) => {
  const { coverage, mseRatio } = score(150, (seed) => {
    const { areas, truth } = simulateDirect(seed, { areas: 150, ...settings });
    return [fayHerriot(read(areas), 'Direct ~ x', { se: 'SE', transform }).areas, truth];
  });
  expectWithin(coverage, 0.93, 0.965);
  expectWithin(mseRatio, 0.9, 1.1);
});

test('EBLUP covers the means of finite populations, and states its error fairly', () => {
  const { coverage, mseRatio } = score(150, (seed) => {
    const { survey, areas, truth } = simulateUnits(seed);
    return [eblup(read(survey), read(areas), 'y ~ x', { size: 'Units' }).areas, truth];
  });
  expectWithin(coverage, 0.93, 0.965);
  expectWithin(mseRatio, 0.9, 1.1);
});
