import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import reference from './fixtures/reference.json';

const { fayHerriot: metafor } = reference;
const { rate, se } = metafor;
const areas = reference.areas.map((row, i) => [...row, ...(i ? [rate[i - 1], se[i - 1]] : ['Rate', 'Error'])]);
const MODEL = 'Rate ~ Region + owned';
const run = (output, options = 'se=Error', range = areas, model = MODEL) =>
  call('FAY_HERRIOT', range, model, output, options);
const withPair = (change) =>
  areas.map((row, i) => (i ? [...row.slice(0, -2), ...change(row.at(-2), row.at(-1), i)] : row));
const withThird = (...pair) => withPair((direct, error, i) => (i === 3 ? pair : [direct, error]));

describe('against metafor', () => {
  test.each(['none', 'log', 'arcsine'])('coefficients and residuals with transform=%s', async (transform) => {
    const options = `se=Error; transform=${transform}`;
    const table = numbers(await run('coefficients', options));
    expectClose(
      table.slice(0, -1).map((row) => row.slice(0, 2)),
      metafor[transform].coefficients,
      1e-7,
    );
    expectClose(table.at(-1)[0], metafor[transform].between, 1e-7);
    expectClose(column(await run('residuals', options), 'Standardised'), metafor[transform].standardised, 1e-6);
  });

  test('estimates and their MSE', async () => {
    const table = await run();
    const { estimate, mse, between } = metafor.none;
    expectClose(
      ['Estimate', 'MSE', 'Direct'].map((name) => column(table, name)),
      [estimate, mse, rate],
      1e-7,
    );
    expectClose(
      column(table, 'Shrinkage'),
      se.map((error) => between / (between + error ** 2)),
      1e-7,
    );
  });

  test.each([
    ['log', Math.exp],
    ['arcsine', (angle) => Math.sin(angle) ** 2],
  ])('%s estimates are means on the original scale, and intervals are carried back', async (transform, back) => {
    const { estimate, mse, g1 } = metafor[transform];
    // Three-point Gauss-Hermite quadrature.
    const mean = (value, i) =>
      (4 * back(value) + back(value + Math.sqrt(3 * g1[i])) + back(value - Math.sqrt(3 * g1[i]))) / 6;
    const table = await run(null, `se=Error; transform=${transform}`);
    expectClose(column(table, 'Estimate'), estimate.map(mean), 1e-7);
    expectClose(
      column(table, 'Lower'),
      estimate.map((value, i) => back(value - 1.959964 * Math.sqrt(mse[i]))),
      1e-7,
    );
  });
});

test('variances and margins serve as well as standard errors', async () => {
  const expected = numbers(await run());
  expectClose(
    numbers(
      await run(
        null,
        'variance=Error',
        withPair((direct, error) => [direct, error ** 2]),
      ),
    ),
    expected,
    1e-9,
  );
  expectClose(
    numbers(
      await run(
        null,
        'margin=Error',
        withPair((direct, error) => [direct, error * 1.959964]),
      ),
    ),
    expected,
    1e-6,
  );
});

test('the arcsine takes percentages, and estimates of 0 and 100%', async () => {
  const options = 'se=Error; transform=arcsine';
  const percentages = await run(
    null,
    options,
    withPair((direct, error) => [100 * direct, 100 * error]),
  );
  expectClose(
    column(percentages, 'Upper'),
    column(await run(null, options), 'Upper').map((upper) => 100 * upper),
    1e-9,
  );
  for (const edge of [0, 1]) {
    const { Lower, Estimate, Upper, Shrinkage } = records(await run(null, options, withThird(edge, 0.01)))[2];
    expect([0 <= Lower, Lower < Estimate, Estimate < Upper, Upper <= 1, Shrinkage > 0]).not.toContain(false);
  }
});

test.each([
  [null, null],
  ['!', '!'],
  [0, 0],
  ['#N/A', 0.1],
  [0.4, '*'],
])('an estimate of %p with an error of %p is left to the regression', async (direct, error) => {
  const range = withThird(direct, error);
  const table = await run(null, 'se=Error', range);
  expect(records(table)[2]).toMatchObject({ Area: 'W03', Direct: '', Shrinkage: 0 });
  expectClose(numbers(table).toSpliced(2, 1), numbers(await run(null, 'se=Error', areas.toSpliced(3, 1))), 1e-8);
  expect(notes(await run('summary', 'se=Error', range)).join()).toMatch(/"W03".*regression alone/);
});

test('benchmarked estimates average to the direct ones in each region', async () => {
  const rows = records(
    await run(null, 'se=Error; region=Region; size=Households', withThird(null, null), 'Rate ~ owned'),
  );
  const gap = (from) =>
    rows
      .slice(from, from + 16)
      .reduce(
        (total, { Estimate, Direct }, i) => total + (Direct === '' ? 0 : areas[from + i + 1][2] * (Estimate - Direct)),
        0,
      );
  expectClose([0, 16, 32].map(gap), [0, 0, 0], 0, 1e-8);
});

describe('a download laid out as Nomis does it', () => {
  const _ = null;
  const body = areas.slice(1).map(([ward, , households, owned, , , , direct, error], i) => {
    const figures =
      i === 2 ? ['!', households, '!', '!'] : [Math.round(households * direct), households, 100 * direct, 196 * error];
    return [`ward:${ward}`, `E0${5000 + i}`, ...figures, owned];
  });
  const line = (...cells) => body[0].map((_cell, j) => cells[j] ?? _);
  const download = [
    line('simulated population survey'),
    line(),
    line('date', 'Jan 2021-Dec 2021'),
    line('confidence', '95% confidence interval of percent figure (+/-)'),
    line(),
    line('Area', 'mnemonic', 'Employment rate - aged 16-64', _, _, _, 'owned'),
    line(_, _, 'numerator', 'denominator', 'percent', 'conf'),
    line(),
    ...body,
    line(),
    line('Column Total', _, 40_000, 80_000, 50, 1),
    line(),
    line('! The sample is too small.'),
    line('- Missing.'),
  ];

  test.each([[null], [0]])('is read whole, with blanks as %p', async (blank) => {
    const range = download.map((row) => row.map((cell) => cell ?? blank));
    const expected = column(await run(null, 'se=Error', withThird(null, null), 'Rate ~ owned'), 'Estimate');
    expectClose(
      column(await run(null, 'margin=conf', range, 'percent ~ owned'), 'Estimate'),
      expected.map((value) => 100 * value),
      1e-5,
    );
  });

  test("selection finds the covariate, and leaves the survey's own columns alone", async () => {
    const [[chosen]] = await run('model', 'margin=conf', download, 'percent ~ .');
    expect(chosen).toMatch(/^percent ~ (owned|logit\(owned\))$/);
    expect(notes(await run('summary', 'margin=conf', download, 'percent ~ .')).join()).toContain(
      '"numerator" and "denominator"',
    );
  });
});

test('direct estimates that vary less than their errors give a variance of 0, with a note', async () => {
  const range = withPair((direct, error) => [direct, 10 * error]);
  expect(new Set(column(await run(null, 'se=Error', range), 'Shrinkage'))).toEqual(new Set([0]));
  expect(notes(await run('summary', 'se=Error', range)).join()).toContain('estimated as 0');
});

test.each([
  ['no error column', areas, MODEL, null, /se=.*variance=.*margin=/],
  ['two error columns', areas, MODEL, 'se=Error; margin=Error', /se and margin/],
  ['a negative error', withThird(0.5, -1), MODEL, 'se=Error', /"W03".*cannot be negative/],
  ['an error of 0', withThird(0.5, 0), MODEL, 'se=Error', /"W03"\) is 0/],
  ['a blank error', withThird(0.5, null), MODEL, 'se=Error', /"W03"\) is blank/],
  ['a logarithm of 0', withThird(0, 0.1), MODEL, 'se=Error; transform=log', /"W03".*above 0/],
  ['an arcsine of 120', withThird(120, 0.1), MODEL, 'se=Error; transform=arcsine', /"W03".*percentages/],
  ['one percentage among proportions', withThird(45, 4), MODEL, 'se=Error; transform=arcsine', /"W03".*proportions/],
  ['the response as a covariate', areas, 'Rate ~ log(Rate)', 'se=Error', /both sides/],
  [
    'a country among its districts',
    areas.map(([area, ...rest], i) => [i ? `E0${6000000 + i}`.replace('E06000005', 'E92000001') : area, ...rest]),
    MODEL,
    'se=Error',
    /"E92000001".*Remove the rows for countries/,
  ],
  [
    'a category with a stray full stop',
    areas.map((row, i) => row.map((cell, j) => (i === 3 && areas[0][j] === 'Region' ? `${cell}.` : cell))),
    MODEL,
    'se=Error',
    /"Region" in row 4.*Spell them alike/,
  ],
  ['too few areas', areas.slice(0, 3), 'Rate ~ owned', 'se=Error', /2 usable direct estimates, too few/],
  ['no usable estimate', withPair(() => ['!', '!']), MODEL, 'se=Error', /no usable direct estimate/],
  ['no column of areas', areas.map((row) => row.slice(-2)), 'Rate ~ 1', 'se=Error', /column that names the areas/],
])('%s is refused', async (_name, range, model, options, message) => {
  expect(await refusal('FAY_HERRIOT', range, model, null, options)).toMatch(message);
});
