import { sum } from '../../src/numeric/vectors';
import { call, column, expectClose, notes, numbers, records } from '../support/call';
import fitted from './fixtures/gspree.json';
import { KINDS, labelled, marginsOf } from './tables';

const [proxy, proxy2, proxy3] = fitted.proxies.map(labelled);
const survey = labelled(fitted.survey);
const [areas, kinds] = marginsOf(fitted.truth);
const withHalves = proxy.map(([area, ...counts], i) => [
  i === 0 ? 'Half' : i <= 40 ? 'North' : 'South',
  area,
  ...counts,
]);

const run = (output, options, ...extra) => call('GSPREE', proxy, survey, areas, kinds, output, options, ...extra);
const terms = async (options, ...extra) =>
  Object.fromEntries(records(await run('coefficients', options, ...extra)).map((row) => [row.Term, row]));
const variancesOf = (found) => KINDS.slice(0, 4).map((kind) => found[`variance: ${kind}`].Estimate);

describe('fixed effects agree with glm', () => {
  test.each([
    ['common', null, []],
    ['spree', 'beta=1', []],
    ['category', 'beta=category', []],
    ['matrix', 'beta=matrix', []],
    ['two', null, [proxy2]],
    ['three', null, [proxy2, proxy3]],
  ])('%s: estimate, deviance and degrees of freedom', async (name, options, extra) => {
    expectClose(numbers(await run(null, options, ...extra)), fitted[name].estimate, 1e-7);
    expectClose(numbers(await run('fit', options, ...extra)), [fitted[name].deviance, fitted[name].degrees], 1e-8);
  });

  test.each([
    ['common', null],
    ['category', 'beta=category'],
  ])('%s: slopes and their errors', async (name, options) => {
    const table = await run('coefficients', options);
    expectClose([column(table, 'Estimate'), column(table, 'SE')], [fitted[name].slopes, fitted[name].errors], 1e-6);
  });

  test('residuals and interactions', async () => {
    expectClose(numbers(await run('residuals')), fitted.common.residuals, 1e-6, 1e-8);
    expectClose(numbers(await call('INTERACTIONS', proxy)), fitted.interactions, 1e-8, 1e-10);
  });

  test('a blend is beta times weights that sum to one', async () => {
    const two = await terms(null, proxy2);
    const beta = sum(fitted.two.slopes);
    expectClose(
      [two.beta.Estimate, two.delta.Estimate, two.delta.SE],
      [beta, fitted.two.slopes[0] / beta, fitted.two.deltaError],
      1e-6,
    );
    const three = await terms(null, proxy2, proxy3);
    const weights = ['delta', 'delta: proxy2', 'delta: proxy3'].map(
      (term) => three[term].Estimate * three.beta.Estimate,
    );
    expectClose(weights, fitted.three.slopes, 1e-6);
  });

  test('a blend with a beta for each category', async () => {
    expectClose((await terms('beta=category', proxy2)).delta.Estimate, fitted.categoryBlend.delta, 1e-6);
    expectClose(numbers(await run(null, 'beta=category', proxy2)), fitted.categoryBlend.estimate, 1e-6);
  });

  test('separate fits by a coarser column, which any of the tables may hold', async () => {
    const totals = areas.map((row, i) => [withHalves[i][0], ...row]);
    for (const inputs of [
      [withHalves, survey, areas],
      [proxy, survey, totals],
    ]) {
      const table = await call('GSPREE', ...inputs, kinds, 'coefficients', 'by=half');
      expect(column(table, 'Group')).toEqual(['North', 'South']);
      expectClose(column(table, 'Estimate'), fitted.separate.slopes, 1e-7);
      expectClose(numbers(await call('GSPREE', ...inputs, kinds, null, 'by=Half')), fitted.separate.estimate, 1e-7);
    }
  });

  test('each test is a difference of deviances', async () => {
    const differences = (table) =>
      records(table).map(({ Test, Difference, DF }) => [Test, Number(Difference.toFixed(3)), DF]);
    const expected = (name, smaller, larger, degrees) => [name, Number((smaller - larger).toFixed(3)), degrees];
    const { spree, common, category, matrix, two, separate, sharedDeviance } = fitted;
    expect(differences(await run('tests'))).toEqual([
      expected('beta = 1', spree.deviance, common.deviance, 1),
      expected('beta by category', common.deviance, category.deviance, 3),
      expected('beta matrix', common.deviance, matrix.deviance, 8),
    ]);
    expect(differences(await run('tests', null, proxy2))).toContainEqual(
      expected('extra proxies', common.deviance, two.deviance, 1),
    );
    expect(differences(await call('GSPREE_BETA', withHalves, survey, 'tests', 'by=Half'))).toContainEqual(
      expected('separate groups', sharedDeviance, separate.deviance, 1),
    );
  });
});

test('the matrix of betas recovers the one that made the survey', async () => {
  const matrix = [
    [0.7, -0.3, -0.2, -0.2],
    [-0.1, 0.6, -0.3, -0.2],
    [-0.4, -0.1, 0.6, -0.1],
    [-0.2, -0.2, -0.1, 0.5],
  ];
  const exact = fitted.interactions.map((alpha) =>
    matrix.map((row) => 20 * Math.exp(sum(row.map((beta, k) => beta * alpha[k])))),
  );
  const table = await call('GSPREE_BETA', proxy, labelled(exact), null, 'beta=matrix');
  expectClose(column(table, 'Estimate'), matrix, 1e-7);
  expect(table[2][1]).toBe('beta: Own from Buy');
});

describe('mixed effects agree with glmmTMB', () => {
  test('variances by category', async () => {
    const found = await terms('effects=mixed');
    expectClose(found.beta.Estimate, fitted.mixed.slopes, 2e-3);
    expectClose(variancesOf(found), fitted.mixed.variances, 0.02);
    expectClose(numbers(await run(null, 'effects=mixed')), fitted.mixed.estimate, 5e-3);
  });

  test('a common variance', async () => {
    expectClose(
      variancesOf(await terms('effects=mixed; variances=common')),
      Array(4).fill(fitted.mixedCommon.variances[0]),
      0.02,
    );
  });

  test('given variances', async () => {
    const options = `effects=mixed; variances=${fitted.mixed.variances.join(' ')}`;
    expectClose(numbers(await run(null, options)), fitted.mixed.estimate, 1e-5);
  });

  test('with a blend', async () => {
    const found = await terms('effects=mixed', proxy2);
    expectClose(
      [found.delta.Estimate, 1 - found.delta.Estimate].map((weight) => weight * found.beta.Estimate),
      fitted.mixedBlend.slopes,
      5e-3,
    );
    expectClose(variancesOf(found), fitted.mixedBlend.variances, 0.03);
  });

  test('variances from two proxies are those of a fit to the second', async () => {
    const direct = await call('GSPREE_BETA', proxy, proxy2, 'coefficients', 'effects=mixed');
    expectClose(
      variancesOf(await terms('effects=mixed; variances=proxies', proxy2)),
      column(direct, 'Estimate').slice(1),
      1e-9,
    );
  });
});

test('a survey that follows the proxy exactly has variances of zero, with a note', async () => {
  const exact = labelled(fitted.proxies[1].map((row) => row.map((count) => count / 10)));
  const inputs = [proxy2, exact, areas, kinds];
  expect(column(await call('GSPREE', ...inputs, 'coefficients', 'effects=mixed'), 'Estimate').slice(1)).toEqual([
    0, 0, 0, 0,
  ]);
  expect(notes(await call('GSPREE', ...inputs, 'summary', 'effects=mixed')).join()).toMatch(
    /variance of "Own".* is zero/,
  );
});

test('a second proxy that misleads, or repeats the first, gets no weight', async () => {
  const contrary = labelled(
    fitted.proxies[0].map((row, a) => row.map((count, j) => (count + 1) ** 2 / (fitted.truth[a][j] + 1))),
  );
  for (const other of [contrary, proxy]) {
    expect((await terms(null, other)).delta).toMatchObject({ Estimate: 1, SE: '' });
    expectClose(numbers(await run(null, null, other)), fitted.common.estimate, 1e-7);
  }
});
