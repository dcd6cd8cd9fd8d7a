import fc from 'fast-check';
import { SaeError } from '../../src/errors';
import { Random } from '../../src/numeric/random';
import { sum } from '../../src/numeric/vectors';
import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import { KINDS, labelled, mapCounts, marginsOf, surveyOf, transpose, twoCensuses } from './tables';

const random = new Random(3);
const censuses = twoCensuses(random, 12, 3, () => 0.1 * random.normal());
const truth = censuses.present();
const counts = surveyOf(random, truth, 150);
const [proxy, survey] = [labelled(censuses.proxy), labelled(counts)];
const [areas, kinds] = marginsOf(truth);
const estimate = async (...values) => numbers(await call('GSPREE', ...values));
const long = (table) => [
  ['Kind', 'Area', 'People'],
  ...table.slice(1).flatMap(([area, ...row]) => row.map((count, j) => [KINDS[j], area, count])),
];

describe('layouts', () => {
  test.each([null, 'effects=mixed', 'model=adaptive'])(
    'order, direction and layout change nothing with %s',
    async (options) => {
      const expected = await estimate(proxy, survey, areas, kinds, null, options);
      const reversed = ([header, ...rows]) => [header, ...rows.reverse()];
      expectClose(await estimate(proxy, long(survey), reversed(areas), reversed(kinds), null, options), expected, 1e-9);
      expectClose((await estimate(reversed(proxy), survey, areas, kinds, null, options)).reverse(), expected, 1e-6);
      expectClose(await estimate(transpose(proxy), survey, areas, kinds, null, options), transpose(expected), 1e-9);
      expectClose(await estimate(long(proxy), survey, areas, kinds, null, options), expected, 1e-9);
      expectClose(
        await call('GSPREE', censuses.proxy, counts, numbers(areas), numbers(kinds), null, options),
        expected,
        1e-9,
      );
    },
  );

  test('without column totals, each sampled area speaks for its population', async () => {
    const partial = labelled(counts.slice(0, 8));
    const direct = transpose(counts.slice(0, 8).map((row) => row.map((count) => (count / 150) * 50_000 * (12 / 8))));
    expectClose(transpose(await estimate(proxy, partial, areas)).map(sum), direct.map(sum), 1e-9);
    expect(notes(await call('GSPREE', proxy, partial, areas, null, 'summary')).join()).toMatch(
      /nobody in 4 rows.*Area 9/,
    );
  });

  test('cells sets the estimate beside the proxy and the survey', async () => {
    const cells = records(await call('GSPREE', proxy, labelled(counts.slice(0, 11)), areas, kinds, 'cells', 'deff=2'));
    expect(cells[1]).toMatchObject({ Area: 'Area 1', Category: 'Buy', Sample: 150 });
    expectClose([cells[1].Proxy, cells[1].Direct], [censuses.proxy[0][1] / 50_000, counts[0][1] / 150], 1e-12);
    expect(cells.at(-1)).toMatchObject({ Sample: 0, Direct: '', Residual: '' });
  });
});

test('inputs the wrong way round are pointed out', async () => {
  const coded = (table) => table.map(([area, ...row], i) => [i ? `E0${6000000 + i}` : area, ...row]);
  expect(await refusal('GSPREE', transpose(coded(proxy)), coded(survey), kinds, coded(areas))).toMatch(/Swap the two/);
  expect(notes(await call('GSPREE', survey, proxy, areas, kinds, 'summary')).join()).toMatch(/wrong way round/);
});

describe('tables split by age', () => {
  const older = twoCensuses(random, 12, 3, (pattern, j) => 0.4 * j - 0.3 * pattern[j]);
  const olderTruth = older.present();
  const olderCounts = surveyOf(random, olderTruth, 200);
  const byAge = (young, old) => [
    ['Area', 'Age', ...young[0].slice(1)],
    ...young.slice(1).flatMap(([area, ...row], a) => [
      [area, 'Young', ...row],
      [area, 'Old', ...old[a + 1].slice(1)],
    ]),
  ];
  const [ageProxy, ageSurvey] = [byAge(proxy, labelled(older.proxy)), byAge(survey, labelled(olderCounts))];
  const ageTotals = byAge(areas, marginsOf(olderTruth)[0]);
  const ageKinds = [
    ['Age', ...KINDS.slice(0, 3)],
    ['Young', ...transpose(truth).map(sum)],
    ['Old', ...transpose(olderTruth).map(sum)],
  ];
  const add = (left, right) => left.map((row, a) => row.map((count, j) => count + right[a][j]));

  test('with totals by age, by=Age is two separate estimates', async () => {
    const rows = await estimate(ageProxy, ageSurvey, ageTotals, ageKinds, null, 'by=Age');
    expectClose(
      rows.filter((_, i) => i % 2 === 0),
      await estimate(proxy, survey, areas, kinds),
      1e-7,
    );
    expectClose(
      rows.filter((_, i) => i % 2 === 1),
      await estimate(labelled(older.proxy), labelled(olderCounts), ...marginsOf(olderTruth)),
      1e-7,
    );
  });

  test('ages that row_totals lacks are summed away', async () => {
    const margins = marginsOf(add(truth, olderTruth));
    const pooled = await call(
      'GSPREE',
      labelled(add(censuses.proxy, older.proxy)),
      labelled(add(counts, olderCounts)),
      ...margins,
    );
    const result = await call('GSPREE', ageProxy, ageSurvey, ...margins);
    expect(result[0]).toEqual(pooled[0]);
    expectClose(numbers(result), numbers(pooled), 1e-9);
  });

  test('a proxy without ages serves every age', async () => {
    const expected = await call('GSPREE_BETA', byAge(proxy, proxy), ageSurvey, null, 'by=Age');
    expect(await call('GSPREE_BETA', proxy, ageSurvey, null, 'by=Age')).toEqual(expected);
    const split = await call('GSPREE', proxy, ageSurvey, ageTotals, ageKinds, null, 'by=Age');
    const wanted = records(await call('GSPREE', byAge(proxy, proxy), ageSurvey, ageTotals, ageKinds, null, 'by=Age'));
    for (const row of records(split))
      expectClose(row.Rent, wanted.find(({ Area, Age }) => Area === row.Area && Age === row.Age).Rent, 1e-8);
  });

  test('a survey without ages leaves the proxy to tell them apart', async () => {
    const rows = await estimate(
      ageProxy,
      labelled(add(counts, olderCounts)),
      ageTotals,
      marginsOf(add(truth, olderTruth))[1],
    );
    const oddsRatio = (young, old) => young[0] / young[1] / (old[0] / old[1]);
    expectClose(oddsRatio(rows[4], rows[5]), oddsRatio(censuses.proxy[2], older.proxy[2]), 1e-9);
  });

  test('a split that the survey cannot see widens the errors', async () => {
    // The survey is as good as a census, so whole areas are known, and only their split by age is not.
    const whole = add(truth, olderTruth);
    const inputs = ['BOOTSTRAP_MSE', ageProxy, labelled(whole), ageTotals, marginsOf(whole)[1]];
    const cv = numbers(await call(...inputs, 'cv', 'replicates=50; model=adaptive; sample_size=1e8')).flat();
    expect(sum(cv) / cv.length).toBeGreaterThan(0.02);
    expect(notes(await call(...inputs, 'summary', 'replicates=20; sample_size=1e4')).join()).toMatch(
      /split more finely than survey/,
    );
  });

  test.each(['by=Age', 'model=adaptive'])('the bootstrap follows the split with %s', async (options) => {
    const table = records(
      await call('BOOTSTRAP_MSE', ageProxy, ageSurvey, ageTotals, ageKinds, 'all', `${options}; replicates=100`),
    );
    const actual = numbers(byAge(labelled(truth), labelled(olderTruth))).flat();
    expect(table.filter(({ Lower, Upper }, i) => Lower <= actual[i] && actual[i] <= Upper).length).toBeGreaterThan(
      0.8 * actual.length,
    );
    // Both totals are exact, so within an age the errors of a category cancel.
    expectClose(
      sum(table.filter(({ Age, Category }) => Age === 'Old' && Category === 'Rent').map(({ Bias }) => Bias)),
      0,
      0,
      2,
    );
  });
});

describe('sample sizes', () => {
  const error = async (table, options) =>
    column(await call('GSPREE', proxy, table, areas, kinds, 'coefficients', options), 'SE');
  const grossed = mapCounts(survey, (count, i) => count * (300 + i));

  test('a design effect scales standard errors by its root', async () => {
    expectClose(await error(survey, 'deff=2.25'), 1.5 * (await error(survey))[0], 1e-8);
  });

  test('a Sample size column undoes grossing up, area by area', async () => {
    expectClose(await error(grossed.map((row, i) => [...row, i ? 150 : 'Sample size'])), await error(survey), 1e-8);
  });

  test.each([
    ['grossed up', grossed],
    ['shares', mapCounts(survey, (count) => count / 150)],
  ])('a survey that is %s gives an estimate, and nothing that needs its size', async (_, table) => {
    expect(await estimate(proxy, table, areas, kinds)).toHaveLength(12);
    for (const [name, output, options] of [
      ...['coefficients', 'fit', 'tests', 'models', 'residuals'].map((each) => ['GSPREE', each, null]),
      ['GSPREE', null, 'effects=mixed'],
      ['GSPREE', null, 'model=adaptive'],
      ['BOOTSTRAP_MSE', null, null],
    ]) {
      expect(await refusal(name, proxy, table, areas, kinds, output, options)).toMatch(/sample_size/);
    }
  });
});

describe('zeros', () => {
  const withoutRent = (table) => mapCounts(table, (count, _, j) => (j === 3 ? 0 : count));

  test('a category that the proxy lacks stays zero, unless zeros fills it', async () => {
    expect(column(await call('GSPREE', withoutRent(proxy), survey, areas), 'Rent')).toEqual(Array(12).fill(0));
    expect(await refusal('GSPREE', withoutRent(proxy), survey, areas, kinds)).toMatch(/Rent/);
    expectClose(
      sum(column(await call('GSPREE', withoutRent(proxy), survey, areas, kinds, null, 'zeros=1'), 'Rent')),
      kinds[3][1],
      1e-9,
    );
  });

  test('a category that the survey missed says nothing about beta, and still gets its total', async () => {
    const twoKinds = (table) => table.map((row) => row.slice(0, 3));
    expectClose(
      await call('GSPREE_BETA', proxy, withoutRent(survey)),
      await call('GSPREE_BETA', twoKinds(proxy), twoKinds(survey)),
      1e-8,
    );
    expectClose(sum(column(await call('GSPREE', proxy, withoutRent(survey), areas, kinds), 'Rent')), kinds[3][1], 1e-9);
    expect(await refusal('BOOTSTRAP_MSE', proxy, withoutRent(survey), areas)).toMatch(/"Rent".*column_totals/);
  });

  test('an area that is empty in the proxy gets typical shares, not equal ones', async () => {
    const inputs = [mapCounts(proxy, (count, i) => (i === 1 ? 0 : count)), survey, areas, kinds];
    const [shares] = numbers(await call('GSPREE', ...inputs, 'proportion'));
    expectClose(
      shares,
      numbers(kinds).map(([total]) => total / 600_000),
      0.1,
    );
    expect(notes(await call('GSPREE', ...inputs, 'summary')).join()).toMatch(/nobody in 1 row.*Area 1/);
  });
});

test.each([
  ['a missing survey column', [proxy, survey.map((row) => row.slice(0, 3)), areas], /"Rent".*zeros/],
  [
    'survey areas that match nothing',
    [proxy, survey.map(([area, ...row], i) => [i ? `Ward ${i}` : area, ...row]), areas],
    /survey.*Ward/s,
  ],
  ['an empty survey', [proxy, mapCounts(survey, () => 0), areas], /survey/],
  [
    'one sampled area',
    [proxy, mapCounts(survey, (count, i) => (i === 1 ? count : 0)), areas],
    /too few sampled areas.*beta=1/,
  ],
  [
    'a proxy without a pattern',
    [labelled(counts.map((_, a) => [a + 1, 2 * a + 2, 5 * a + 5])), survey, areas],
    /same shares/,
  ],
  [
    'a survey matched by an infinite beta',
    [
      [
        [90, 10],
        [10, 90],
      ],
      [
        [3, 0],
        [0, 3],
      ],
      [[100], [100]],
    ],
    /did not converge|undefined/,
  ],
  ['an unknown by column', [proxy, survey, areas, kinds, null, 'by=Aera'], /"Aera".*"Area"/],
  ['too few variances', [proxy, survey, areas, kinds, null, 'variances=0.1 0.2'], /2 numbers.*3 categories/],
  ['variances from a missing proxy', [proxy, survey, areas, kinds, null, 'variances=proxies'], /proxy2/],
  [
    'beta beside the adaptive model',
    [proxy, survey, areas, kinds, null, 'model=adaptive; beta=matrix'],
    /Remove the option beta/,
  ],
  [
    '31 categories in a matrix',
    [
      ...[0, 1].map(() => [1, 2].map((a) => Array.from({ length: 31 }, (_, j) => a + j))),
      [[9000], [9000]],
      null,
      null,
      'beta=matrix',
    ],
    /limit.*30/,
  ],
])('%s is refused', async (_, values, message) => {
  expect(await refusal('GSPREE', ...values)).toMatch(message);
});

test('any small table gives a result that meets its totals, or a refusal', async () => {
  const count = fc.oneof(fc.constant(0), fc.nat(4), fc.nat(2000));
  const tables = fc.tuple(fc.integer({ min: 2, max: 7 }), fc.integer({ min: 2, max: 4 })).chain(([rows, columns]) => {
    const table = fc.array(fc.array(count, { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    });
    return fc.tuple(table, table, table, fc.option(table));
  });
  const options = fc.constantFrom(
    '',
    'beta=1',
    'beta=category',
    'beta=matrix',
    'effects=mixed',
    'effects=mixed; variances=common',
    'model=adaptive',
    'round=TRUE',
  );
  let results = 0;
  await fc.assert(
    fc.asyncProperty(tables, options, async ([old, sample, now, other], option) => {
      const present = now.map((row) => row.map((value) => 1000 * value + 5000));
      const [rows, columns] = [present.map(sum), transpose(present).map(sum)];
      const result = await call('GSPREE', old, sample, [rows], [columns], null, option, other).catch((error) => error);
      if (result instanceof SaeError)
        return void expect(result.message).not.toMatch(/could not be computed|NaN|undefined\b.*undefined/);
      results++;
      expectClose([result.map(sum), transpose(result).map(sum)], [rows, columns], 1e-8);
      expect(Math.min(...result.flat())).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 400 },
  );
  expect(results).toBeGreaterThan(150);
});
