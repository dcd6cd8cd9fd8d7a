import fc from 'fast-check';
import { labourForceExample } from '../../examples/labour-force';
import { Random } from '../../src/numeric/random';
import { SaeError } from '../../src/errors';
import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import { DESIGN, MODEL, census, edit, fixture, survey, totals } from './support';

const expected = fixture.spree;
const total = (values) => values.reduce((a, b) => a + b, 0);
const filled = (values) => values.filter((value) => value !== '');

function values(output, options = '', changes = {}) {
  const inputs = { census, survey, totals, model: MODEL, ...changes };
  return ['SPREE_SURVEY', inputs.census, inputs.survey, inputs.totals, inputs.model, output, `${DESIGN}; ${options}`];
}
const run = (...settings) => call(...values(...settings));
const refused = (...settings) => refusal(...values(...settings));

describe('SPREE_SURVEY against R, with clusters that cross areas and a group with no sample', () => {
  test.each([
    ['proportion', 'proportion', ''],
    ['se', 'se', ''],
    ['residuals', 'residuals', ''],
    ['tests', 'tests', ''],
    ['nested', 'tests', 'against=Sex + Region'],
    ['logistic', 'proportion', 'keep=none'],
    ['unsaturated', 'proportion', 'keep=Sex*Age + Sex*Area'],
  ])('%s', async (name, output, options) => {
    expectClose(numbers(await run(output, options)), expected[name], 1e-7, 1e-9);
  });

  test('cv', async () => {
    expectClose(
      numbers(await run('cv')),
      expected.se.map((row, i) => row.map((se, j) => se / expected.proportion[i][j])),
      1e-7,
    );
  });

  test('coefficients', async () => {
    const table = await run('coefficients');
    expect(table[3].slice(0, 2)).toEqual(['Unemployed', 'Age=Middle']);
    expectClose(
      [column(table, 'Estimate'), column(table, 'SE')],
      [expected.coefficients, expected.coefficientErrors],
      1e-7,
      1e-9,
    );
  });

  test('with two categories it is svyglm', async () => {
    const two = census.map((row, i) => [...row.slice(0, 5), i === 0 ? 'Other' : row[5] + row[6]]);
    const merged = edit(survey, ({ Status }) => (Status === 'Employed' ? {} : { Status: 'Other' }));
    const table = await run('coefficients', '', { census: two, survey: merged });
    expectClose(
      numbers(table).map((row) => row.slice(0, 2)),
      expected.binary,
      1e-6,
    );
  });

  test('leverage and influence', async () => {
    const table = await run('groups');
    const found = ['Leverage', 'Pearson share', 'Influence'].map((name) => filled(column(table, name)));
    expectClose(found, [expected.leverage, expected.pearsonShare, expected.influence], 1e-7, 1e-9);
  });

  test('rates by area', async () => {
    const table = await run('rate', 'rate=unemployed / ([Employed] + Unemployed); aggregate=Area');
    expect(column(table, 'Area')).toEqual(['Ash', 'Box', 'Elm', 'Fir']);
    expectClose([column(table, 'Rate'), column(table, 'SE')], [expected.areaRates, expected.areaRateErrors], 1e-7);
  });
});

describe('identities', () => {
  test('the likelihood-ratio influence is near the fall on really leaving the group out', async () => {
    const [groups, tests] = [records(await run('groups')), await run('tests')];
    const worst = groups.reduce((a, b) => (b.Influence > a.Influence ? b : a));
    const isWorst = (row) => ['Area', 'Sex', 'Age'].every((name) => row[name] === worst[name]);
    const without = await run('tests', '', { survey: edit(survey, (row) => (isWorst(row) ? { Status: null } : {})) });
    // The statistics are scaled by the sample size over the sampled population, which both change.
    const scale = (kept) => total(kept.map((i) => groups[i].Sample)) / total(kept.map((i) => fixture.population[i]));
    const sampled = [...groups.keys()].filter((i) => groups[i].Sample > 0);
    const fall = tests[4][1] - (without[4][1] * scale(sampled)) / scale(sampled.filter((i) => !isWorst(groups[i])));
    expectClose(worst['Likelihood ratio influence'], (fall * tests[6][1]) / tests[4][1], 0.1);
  });

  test('a saturated model gives the direct estimates, and has nothing to test', async () => {
    const { proxy, survey: people, totals: sizes } = labourForceExample().inputs;
    const design = 'weight=Weight; strata=County; cluster=Cluster';
    const inputs = [proxy, people, sizes, 'Status ~ County*Sex*Age'];
    const key = ({ County, Sex, Age, Category }) => [County, Sex, Age, Category].join();
    const direct = new Map(
      records(await call('DIRECT', people, 'Status', 'County, Sex, Age', null, design)).map((row) => [key(row), row]),
    );
    for (const row of records(await call('SPREE_SURVEY', ...inputs, 'cells', design))) {
      const { Estimate, SE } = direct.get(key(row));
      expectClose([row.Proportion, row.Direct, row.SE || 0], [Estimate, Estimate, SE], 1e-7, 1e-9);
      expect(row.Residual).toBe('');
    }
    expect(await refusal('SPREE_SURVEY', ...inputs, 'tests', design)).toMatch(/nothing to test/);
  });

  test('a rate out of everyone is the proportion, and odds have an interval that may pass 1', async () => {
    const table = await run('rate', 'rate=Inactive');
    expectClose(
      [column(table, 'Rate'), column(table, 'SE')],
      [expected.proportion, expected.se].map((rows) => rows.map((row) => row[2])),
      1e-7,
    );
    const odds = records(await run('rate', 'rate=Employed/Unemployed'))[0];
    expectClose(
      [odds.Rate, Math.sqrt(odds.Lower * odds.Upper)],
      Array(2).fill(expected.proportion[0][0] / expected.proportion[0][1]),
      1e-7,
    );
  });

  test('a long proxy with its categories first gives the same, in its own layout', async () => {
    const long = [
      ['Status', 'Area', 'Sex', 'Age', 'People'],
      ...[6, 4, 5].flatMap((j) => census.slice(1).map((row) => [census[0][j], ...row.slice(1, 4), row[j]])),
    ];
    expectClose(
      numbers(await run('se', '', { census: long })),
      [2, 0, 1].map((j) => expected.se.map((row) => row[j])),
      1e-7,
    );
  });

  test('a term that others contain changes nothing', async () => {
    expect(notes(await run('summary', '', { model: `${MODEL} + Region` })).join()).toMatch(
      /no coefficient for "Region=South"/,
    );
    expectClose(numbers(await run('tests', '', { model: `${MODEL} + Region` })), expected.tests, 1e-7, 1e-9);
  });

  test('on thin samples, the fit has the survey’s margins or is refused', async () => {
    const models = fc.constantFrom(
      'Sex + Age + Area',
      'Sex*Age + Area',
      'Sex*Age + Sex*Area + Age*Area',
      'Region*Age + Sex',
    );
    let fitted = 0;
    await fc.assert(
      fc.asyncProperty(models, fc.nat(), fc.integer({ min: 5, max: 40 }), async (terms, stream, percent) => {
        const random = new Random(1, stream);
        const thin = edit(survey, () => (random.below(100) < percent ? {} : false));
        const table = await run('cells', '', { survey: thin, model: `Status ~ ${terms}` }).catch((error) => error);
        if (table instanceof SaeError) return expect(table.message).toMatch(/nobody in|Too few|too thin/);
        fitted++;
        const rows = records(table).filter(({ Direct }) => Direct !== '');
        const size = ({ Area, Sex, Age }) =>
          totals.find((row) => String(row.slice(0, 3)) === String([Area, Sex, Age]))[3];
        for (const term of terms.split(' + ')) {
          const gaps = new Map();
          for (const row of rows) {
            const key = String([row.Category, ...term.split('*').map((name) => row[name])]);
            gaps.set(key, (gaps.get(key) ?? 0) + row.Estimate - row.Direct * size(row));
          }
          expect(Math.max(...[...gaps.values()].map(Math.abs))).toBeLessThan(1e-5);
        }
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
    );
    expect(fitted).toBeGreaterThan(20);
  });
});

describe('gaps in the data', () => {
  const said = async (changes, options) => notes(await run('summary', options, changes)).join(' ');
  const drop = (where) => ({ survey: edit(survey, (record) => (where(record) ? false : {})) });

  test('a group with no sample is named', async () => {
    expect(await said()).toMatch(/1 group had no sample.*"Ash, M, Middle"/);
  });

  test('an area with no sample needs a coarser term', async () => {
    const changes = drop(({ Area }) => Area === 'Ash');
    expect(await refused(null, '', changes)).toMatch(/nobody in "Area=Ash".*coarser/);
    expect(numbers(await run('se', '', { ...changes, model: 'Status ~ Sex + Region' }))[0]).toHaveLength(3);
  });

  test.each(['Employed', 'Inactive'])('%s, if never observed, is as if the proxy lacked it', async (name) => {
    const changes = drop(({ Status }) => Status === name);
    const narrow = census.map((row) => row.filter((_, j) => census[0][j] !== name));
    expect(await said(changes)).toContain(`nobody in "${name}"`);
    expect(new Set(column(await run(null, '', changes), name))).toEqual(new Set([0]));
    for (const output of ['se', 'tests']) {
      expectClose(
        numbers(await run(output, '', changes)),
        numbers(await run(output, '', { ...changes, census: narrow })),
        1e-7,
      );
    }
  });

  test('a category unseen in one area is zero there, and its coefficient is left empty', async () => {
    const changes = drop(({ Area, Status }) => Area === 'Elm' && Status === 'Unemployed');
    expect(await said(changes)).toMatch(/"Unemployed" is estimated as zero.* 6 groups .*"Elm, F, Young"/);
    const empty = records(await run('coefficients', '', changes)).filter(({ Estimate }) => Estimate === '');
    expect(empty).toMatchObject([{ Category: 'Unemployed', Term: 'Area=Elm' }]);
  });

  test('a zero in the proxy is filled, unless it is to be kept', async () => {
    const changes = { census: edit(census, (_, i) => (i === 0 ? { Employed: 0 } : {})) };
    expect(await said(changes)).toMatch(/1 zero cell of proxy became 0.5.*does not fit/);
    expect(await refused(null, 'zeros=0', changes)).toMatch(/no "Employed" in "Ash, F, Young"/);
  });

  test('a group with no people has none in the estimate', async () => {
    const changes = { totals: edit(totals, (_, i) => (i === 4 ? { Population: 0 } : {})) };
    expect(numbers(await run(null, '', changes))[4]).toEqual([0, 0, 0]);
    expect(await refused(null, '', { totals: edit(totals, (_, i) => (i === 0 ? { Population: 0 } : {})) })).toMatch(
      /records in "Ash, F, Young"/,
    );
  });

  test('an area with few clusters is named', async () => {
    expect(await said(drop(({ Area, PSU }) => Area === 'Fir' && PSU > 3))).toMatch(/too small for "Area=Fir"/);
  });
});

test.each([
  [null, '', { model: 'Status ~ Sex + Aera' }, /"Aera".*"Area"/],
  [null, '', { model: 'Income ~ Sex' }, /"Income" in survey holds/],
  [null, '', { model: 'Status ~ log(Age)' }, /only be label columns/],
  [null, '', { model: 'Status ~ Sex + .' }, /cannot select/],
  [
    null,
    '',
    {
      totals: [
        ['Sex', 'People'],
        ['F', 10],
        ['M', 10],
      ],
    },
    /not split by Area and Age/,
  ],
  [null, 'keep=Sex*Tenure', {}, /keep names "Tenure"/],
  ['rate', '', {}, /needs the option rate/],
  ['rate', 'rate=Unemployd/Employed', {}, /"Unemployd".*"Unemployed"/],
  ['rate', 'rate=Unemployed/', {}, /one sum of categories by another/],
  ['tests', 'against=Sex*Age', {}, /term that model lacks/],
  ['tests', 'against=Area + Sex + Age', {}, /same as model/],
])('refuses output %s with "%s" and %j', async (output, options, changes, message) => {
  expect(await refused(output, options, changes)).toMatch(message);
});

test('the example fits its own model', async () => {
  const { functionName, inputs, options } = labourForceExample();
  expect(notes(await call(functionName, ...Object.values(inputs), 'summary', options))).toEqual([]);
});

test('the correction for small groups is applied, and noted, only where it matters', async () => {
  const thin = { survey: edit(survey, ({ PSU }) => (PSU > 9 ? false : {})) };
  expect(notes(await run('summary', '', thin)).join()).toMatch(/hides about \d+% .* corrected/);
  expect(notes(await run('summary', 'small_groups=ignore', thin)).join()).toMatch(/Errors are too small/);
  expect(notes(await run('summary', '', thin)).join()).toMatch(/under two records/);
  expect(notes(await run('summary')).join()).not.toMatch(/hides|under two/);
  expectClose(numbers(await run('se', 'small_groups=correct')), expected.se, 0.05);
});
