import { call, column, expectClose, notes, records } from '../support/call';
import { grades, seeds, simulateDirect, simulateIncome, simulateUnits } from './simulate';

const income = (
  settings,
  { model = 'Income ~ x', options = 'weight=Weight', seed = 1, output = 'diagnostics' } = {},
) => {
  const { survey, areas } = simulateIncome(seed, settings);
  return call('SYNTH_INCOME', survey, areas, model, output, options);
};
const failures = (diagnostics) =>
  Object.entries(grades(diagnostics)).flatMap(([name, grade]) => (grade === 'Fail' ? [name] : []));

test('a sound model rarely fails', async () => {
  const failed = [];
  for (const seed of seeds(25)) failed.push(...failures(await income({}, { seed })));
  // 25 surveys of 15 diagnostics each.
  expect(failed.length).toBeLessThanOrEqual(3);
});

describe('SYNTH_INCOME fails', () => {
  test.each([
    [
      'a curved relation fitted as a line',
      { trend: ({ x }) => 0.3 * x + 0.15 * x * x },
      {},
      ['household residual curve', 'cluster residual curve'],
    ],
    [
      'a relation that levels off',
      { areas: 600, between: 0.05, trend: ({ x }) => 0.6 * Math.tanh(2 * x) },
      {},
      ['bias curve'],
    ],
    [
      'households that vary more in rich areas, whose means it understates',
      { areas: 800, noise: ({ x }, random) => Math.max(0.1, 0.6 + 0.25 * x) * random.normal() },
      {},
      ['household residual spread', 'bias intercept', 'bias slope'],
    ],
    [
      'clusters that vary more in rich areas',
      { effect: ({ x }, random) => (x > 0 ? 0.6 : 0.02) * random.normal() },
      {},
      ['cluster residual spread'],
    ],
    [
      'a covariate that acts one way within clusters and another way between them',
      {
        sector: ({ x }) => Math.floor(4 * x),
        areas: 800,
        between: 0,
        within: 0.1,
        trend: ({ x }) => 0.2 * Math.floor(4 * x) + 0.1 * x,
      },
      { options: 'cluster=Sector' },
      ['household residual slope', 'cluster residual slope'],
    ],
    [
      'areas that differ more than the clusters, which cut across them',
      { between: 0.4, households: () => 30, sector: (_area, household) => household },
      { options: 'cluster=Sector' },
      ['coverage', 'wald'],
    ],
    ['covariates that say nothing', {}, { model: 'Income ~ other' }, ['variance explained']],
    [
      'many terms on a few households',
      { areas: 40, households: () => 2, within: 0.9 },
      { model: 'Income ~ x*other*Region*Households' },
      ['stability'],
    ],
    [
      'a long tail of tiny incomes',
      { noise: (_area, random) => 0.5 * random.normal() - (random.uniform() < 0.05 ? 3.5 : 0) },
      {},
      ['back-transformation'],
    ],
  ])('%s', async (_name, settings, choices, expected) => {
    expect(failures(await income(settings, choices))).toEqual(expect.arrayContaining(expected));
  });

  test('and its summary says so', async () => {
    expect(notes(await income({}, { model: 'Income ~ other', output: 'summary' })).join()).toMatch(
      /fails on.*variance explained/,
    );
  });
});

test('coverage and the Wald statistic follow from the direct output', async () => {
  const rows = records(await income({}, { output: 'direct' }));
  const z = rows.map((row) => (row.Direct - row.Model) / Math.hypot(row['Direct SE'], row['Model SE']));
  const values = Object.fromEntries(await income({}));
  const inside = z.filter((value) => Math.abs(value) <= 1.959964).length;
  expectClose(
    [values.coverage, values.wald, values['wald df']],
    [inside / 80, z.reduce((total, value) => total + value ** 2, 0), 80],
    1e-12,
  );
});

test('weights that average 1 do not make direct estimates look exact', async () => {
  const { survey, areas } = simulateIncome(1);
  const unit = survey.map((row, i) => (i ? row.with(2, 1) : row));
  const errors = async (options) =>
    column(await call('SYNTH_INCOME', unit, areas, 'Income ~ x', 'direct', options), 'Direct SE');
  expect(await errors('weight=Weight')).toEqual(await errors());
});

test('the seed changes the stability figure and nothing else', async () => {
  const [first, second] = [await income({}, { options: 'seed=1' }), await income({}, { options: 'seed=2' })];
  expect(first.filter((row, i) => row[1] !== second[i][1]).map(([name]) => name)).toEqual(['stability']);
});

test('an intercept alone leaves the trends untested', async () => {
  expect(grades(await income({}, { model: 'Income ~ 1' }))).toMatchObject({
    'bias slope': 'Not tested',
    'cluster residual curve': 'Not tested',
  });
});

describe('FAY_HERRIOT', () => {
  const diagnose = (settings) =>
    call('FAY_HERRIOT', simulateDirect(1, settings).areas, 'Direct ~ x', 'diagnostics', 'se=SE');

  test('fails a curved relation', async () => {
    expect(failures(await diagnose({ trend: ({ x }) => 20 + 2 * x + x * x }))).toEqual(
      expect.arrayContaining(['area residual curve', 'bias curve']),
    );
  });

  test('warns of margins given as standard errors', async () => {
    expect(grades(await diagnose({ areas: 300, stated: (se) => 1.96 * se, between: 0.5 }))).toMatchObject({
      coverage: 'Warning',
      wald: 'Warning',
    });
  });

  test('warns, and no more, of covariates that say nothing', async () => {
    expect(grades(await diagnose({ trend: ({ other }) => 20 + 2 * other }))['variance explained']).toBe('Warning');
  });
});

describe('EBLUP', () => {
  const diagnose = ({ survey, areas }) => call('EBLUP', survey, areas, 'y ~ x', 'diagnostics');

  test("fails when an area's mean covariate has an effect of its own", async () => {
    const population = simulateUnits(1, { areas: 100, trend: ({ x, centre }) => 30 + 2 * x + 4 * centre });
    expect(failures(await diagnose(population))).toEqual(
      expect.arrayContaining(['unit residual slope', 'area residual slope', 'bias slope']),
    );
  });

  test('fails population means that belong to other areas', async () => {
    const { survey, areas } = simulateUnits(1);
    const shuffled = areas.map((row, i) => (i ? row.with(3, areas[areas.length - i][3]) : row));
    expect(failures(await diagnose({ survey, areas: shuffled }))).toEqual(expect.arrayContaining(['coverage', 'wald']));
  });
});
