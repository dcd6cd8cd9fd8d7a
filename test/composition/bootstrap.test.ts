import { Random } from '../../src/numeric/random';
import { mean } from '../../src/numeric/vectors';
import { call, column, expectClose, numbers, records, refusal } from '../support/call';
import { labelled, mapCounts, marginsOf, surveyOf, transpose, twoCensuses } from './tables';

const DEVIATIONS = [0.08, 0.15, 0.25];
const random = new Random(8);
const censuses = twoCensuses(random, 100, 3, (_, j) => DEVIATIONS[j] * random.normal());

function study(size) {
  const truth = censuses.present();
  return { truth, inputs: [labelled(censuses.proxy), labelled(surveyOf(random, truth, size)), ...marginsOf(truth)] };
}

test.each([
  ['fixed effects', 'effects=fixed', true],
  ['mixed effects', 'effects=mixed', true],
  ['the adaptive model', 'model=adaptive', true],
  ['totals from the survey', 'sampling=poisson', false],
])('the estimated MSE matches the true MSE, and intervals cover, for %s', async (_, options, totalsKnown) => {
  const [actual, estimated, covered] = [[], [], []];
  for (let repeat = 0; repeat < 24; repeat++) {
    const { truth, inputs } = study(250);
    const cells = records(
      await call(
        'BOOTSTRAP_MSE',
        ...inputs.slice(0, totalsKnown ? 4 : 3),
        ...(totalsKnown ? [] : [null]),
        'all',
        `${options}; replicates=60; seed=${repeat}`,
      ),
    );
    const byCategory = (value) => [0, 1, 2].map((j) => mean(truth.map((row, a) => value(cells[3 * a + j], row[j]))));
    actual.push(byCategory(({ Estimate }, count) => (Estimate - count) ** 2));
    estimated.push(byCategory(({ RMSE }) => RMSE ** 2));
    covered.push(byCategory(({ Lower, Upper }, count) => +(Lower <= count && count <= Upper)));
  }
  expectClose(transpose(estimated).map(mean), transpose(actual).map(mean), 0.15);
  expectClose(transpose(covered).map(mean), [0.95, 0.95, 0.95], 0, 0.03);
});

describe('outputs', () => {
  const { inputs } = study(100);
  const run = async (output, options = '') =>
    numbers(await call('BOOTSTRAP_MSE', ...inputs, output, `replicates=40; ${options}`));

  test('shares are counts over the area’s population', async () => {
    expectClose(
      await run('proportion'),
      mapCounts(await run('mse'), (mse) => mse / 50_000 ** 2),
      1e-9,
    );
    expect(await run('estimate', 'scale=proportion')).toEqual(await run('mse'));
    expectClose(
      await run('upper', 'scale=proportion'),
      mapCounts(await run('upper'), (count) => count / 50_000),
      1e-9,
    );
    expectClose(await run('cv', 'scale=proportion'), await run('cv'), 1e-12);
  });

  test('the list holds GSPREE’s estimate inside an interval that widens with its level', async () => {
    const all = await call('BOOTSTRAP_MSE', ...inputs, 'all', 'replicates=40');
    expect(all[0]).toEqual(['Area', 'Category', 'Estimate', 'RMSE', 'Lower', 'Upper', 'CV', 'Bias']);
    expect(column(all, 'Estimate')).toEqual(numbers(await call('GSPREE', ...inputs)).flat());
    const wider = (await run('upper', 'level=99%')).flat();
    expect(
      records(all).every(
        ({ Lower, Estimate, Upper }, i) => 0 < Lower && Lower < Estimate && Estimate < Upper && Upper < wider[i],
      ),
    ).toBe(true);
  });

  test('sampling error alone grows with the root of the design effect', async () => {
    const error = async (deff) => (await run('rmse', `variances=0 0 0; deff=${deff}`)).flat();
    expectClose(mean(await error(9)) / mean(await error(1)), 3, 0.3);
  });

  test('a fixed population leaves mostly bias, and a redrawn one little', async () => {
    const share = async (population) =>
      mean((await run('bias', `population=${population}`)).flat().map((bias) => bias ** 2)) /
      mean((await run('mse', `population=${population}`)).flat());
    expect(await share('fixed')).toBeGreaterThan(0.9);
    expect(await share('redraw')).toBeLessThan(0.1);
  });
});

test('a thin survey whose variances are estimated as zero still gets wide intervals', async () => {
  const exact = labelled(censuses.proxy.map((row) => row.map((count) => count / 5000)));
  const inputs = [labelled(censuses.proxy), exact, ...marginsOf(censuses.proxy)];
  const cv = async (options) =>
    mean(numbers(await call('BOOTSTRAP_MSE', ...inputs, 'cv', `replicates=100; ${options}`)).flat());
  expect(await cv('')).toBeGreaterThan(1.3 * (await cv('variances=0 0 0')));
});

test('replicates that cannot be refitted are counted, and too many are refused', async () => {
  const proxy = [
    [900, 100],
    [500, 500],
    [100, 900],
  ];
  const run = (survey, output) => [
    'BOOTSTRAP_MSE',
    proxy,
    survey,
    [[1000], [1000], [1000]],
    [[1500, 1500]],
    output,
    'replicates=400; variances=0 0',
  ];
  const summary = records(
    await call(
      ...run(
        [
          [9, 1],
          [5, 5],
          [2, 8],
        ],
        'summary',
      ),
    ),
  );
  const failed = summary.find(({ Item }) => Item === 'Failed replicates').Value;
  expect(failed).toBeGreaterThan(0);
  expect(summary.map(({ Value }) => Value).join()).toContain(`could not be refitted in ${failed} replicate`);
  expect(
    await refusal(
      ...run(
        [
          [3, 1],
          [1, 1],
          [1, 3],
        ],
        'mse',
      ),
    ),
  ).toMatch(/could not be refitted in \d+ of 400/);
});
