import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import reference from './fixtures/reference.json';

const { areas, income: lme4 } = reference;
const { survey } = lme4;
const MODEL = 'Income ~ Region + logit(owned) + flats*log(price)';
const BENCHMARKED = 'cluster=Sector; weight=Weight; region=Region; size=Households';
const run = (output, changes = {}) => {
  const given = { survey, areas, model: MODEL, options: BENCHMARKED, ...changes };
  return call('SYNTH_INCOME', given.survey, given.areas, given.model, output, given.options);
};
const withCell = (range, row, column, cell) => range.with(row, range[row].with(column, cell));
const withColumn = (range, header, cellOf) => range.map((row, i) => [...row, i ? cellOf(row, i) : header]);

describe('against lme4', () => {
  test('coefficients and variances', async () => {
    const table = await run('coefficients');
    expect(column(table, 'Term').slice(0, 3)).toEqual(['Intercept', 'Region=North', 'Region=West']);
    expectClose(numbers(table).slice(0, -2), lme4.coefficients, 1e-6);
    expectClose(column(table, 'Estimate').slice(-2), lme4.variances, 1e-6);
  });

  test('estimates before and after benchmarking, with their intervals', async () => {
    expectClose(column(await run(null, { options: 'cluster=Sector' }), 'Estimate'), lme4.raw, 1e-7);
    const table = await run();
    expectClose(
      ['Estimate', 'Lower', 'Upper'].map((name) => column(table, name)),
      [lme4.estimate, lme4.lower, lme4.upper],
      1e-7,
    );
    const se = lme4.upper.map((upper, i) => (upper - lme4.estimate[i]) / 1.959964);
    expectClose([column(table, 'SE'), column(table, 'CV')], [se, se.map((value, i) => value / lme4.estimate[i])], 1e-6);
    expectClose(column(await run('benchmarks'), 'Ratio'), lme4.ratio, 1e-7);
  });

  test('residuals at both levels', async () => {
    const rows = records(await run('residuals'));
    const at = (level) => rows.filter(({ Level }) => Level === level).map(({ Residual }) => Residual);
    expectClose([at('Cluster'), at('Household')], [lme4.effects, lme4.residuals], 0, 1e-7);
    expect(rows.at(-1).Unit).toBe(survey.length);
  });

  test('direct estimates and the diagnostics that R can give', async () => {
    expectClose(column(await run('direct'), 'Direct'), lme4.direct, 1e-9);
    const rows = Object.fromEntries((await run('diagnostics')).map(([name, value, se]) => [name, [value, se]]));
    expectClose([rows['bias intercept'], rows['bias slope']], lme4.line, 1e-5);
    expectClose([rows['bias curve'], rows['variance explained'][0]], [lme4.curve, lme4.explained], 1e-5);
  });

  test('selection takes the steps that refitting lm does, and its formula gives the same fit', async () => {
    const model = 'Income ~ Region + .';
    const steps = await run('steps', { model });
    expect(column(steps, 'Term')).toEqual(Object.keys(lme4.steps));
    expectClose(
      [column(steps, 'T'), column(steps, 'R squared')],
      [0, 1].map((j) => Object.values(lme4.steps).map((step) => step[j])),
      1e-8,
    );
    const [[chosen]] = await run('model', { model });
    expect(await run(null, { model: chosen })).toEqual(await run(null, { model }));
  });
});

describe('selection', () => {
  test('awkward headers survive in the formula, and incomplete columns are passed over with a note', async () => {
    const renamed = withColumn(withCell(areas, 0, 3, 'Owned [%] + a:b'), 'gappy', (row, i) =>
      i === 5 ? null : row[3],
    );
    const changes = { areas: renamed, model: 'Income ~ .' };
    const [[chosen]] = await run('model', changes);
    expect(chosen).toContain('[Owned [%]] + a:b]');
    expect(await run(null, { ...changes, model: chosen })).toEqual(await run(null, changes));
    expect(notes(await run('summary', changes)).join()).toContain('passed over "gappy"');
  });

  test('named terms stay in, and a copy of one is never added', async () => {
    const [[chosen]] = await run('model', {
      areas: withColumn(areas, 'rented', (row) => 1 - row[3]),
      model: 'Income ~ noise + owned + .',
    });
    expect(chosen).toMatch(/^Income ~ noise \+ owned/);
    expect(chosen).not.toMatch(/\+ rented/);
  });
});

describe('aggregates', () => {
  test('benchmarked regions give back the survey means', async () => {
    const regions = await run(null, { options: `${BENCHMARKED}; aggregate=Region` });
    expectClose(column(regions, 'Estimate'), column(await run('benchmarks'), 'Direct'), 1e-12);
    expect(column(regions, 'Sample').reduce((a, b) => a + b)).toBe(survey.length - 1);
  });

  test("a group of one area has that area's interval", async () => {
    const options = 'cluster=Sector; size=Households';
    expectClose(
      numbers(await run(null, { options: `${options}; aggregate=Ward` })),
      numbers(await run(null, { options })),
      1e-10,
    );
  });
});

describe('untidy input', () => {
  test('dropped incomes change nothing, and are counted by reason', async () => {
    const extra = [null, '', '[c]', -5, 0, 1, 0.5, 1e6].map((income) => ['Nowhere', null, null, income]);
    const changes = { survey: [...survey, ...extra], options: `${BENCHMARKED}; maximum=99999` };
    expect(await run(null, changes)).toEqual(await run());
    expect(Object.fromEntries(await run('summary', changes))).toMatchObject({
      'Households dropped': 8,
      'Dropped: blank': 2,
      'Dropped: suppressed or an error': 1,
      'Dropped: negative': 1,
      'Dropped: zero': 1,
      'Dropped: at or below the minimum of 1': 2,
      'Dropped: above the maximum of 99,999': 1,
    });
  });

  test.each([[null], [''], [0]])(
    'titles, gaps, pounds as text and other spellings, with blanks as %p',
    async (blank) => {
      const line = (range, text = blank) => range[0].map((_, j) => (j ? blank : text));
      const dress = (range) => [
        line(range, 'Simulated'),
        line(range),
        ...range.slice(0, 9),
        line(range),
        ...range.slice(9),
        line(range),
        line(range, 'Source: R'),
      ];
      const typed = survey.map(([ward, sector, weight, income], i) =>
        i ? [` ${ward.toLowerCase()}`, `${sector}`, weight, `£${income.toLocaleString('en-GB')}`] : survey[0],
      );
      expect(await run(null, { survey: dress(typed), areas: dress(areas) })).toEqual(await run());
    },
  );

  test('the area is found among several shared headers', async () => {
    expect(await run(null, { survey: withColumn(survey, 'Region', () => 'Any') })).toEqual(await run());
  });

  test('no variation between clusters is a result with a note', async () => {
    const flat = [
      ['Ward', 'Income'],
      ...['W01', 'W02', 'W03'].flatMap((ward) => [
        [ward, 100],
        [ward, 300],
      ]),
    ];
    const changes = { survey: flat, model: 'Income ~ 1', options: null };
    expectClose(
      column(await run('coefficients', changes), 'Estimate'),
      [Math.log(30_000) / 2, 0, 0.3 * Math.log(3) ** 2],
      1e-12,
    );
    expect(notes(await run('summary', changes)).join()).toContain('estimated as 0');
  });

  test('a region with no sample is left alone, with a note', async () => {
    const changes = { areas: withCell(areas, 48, 1, 'Isles'), model: 'Income ~ owned' };
    expect((await run('benchmarks', changes)).at(-1)).toEqual(['Isles', '', expect.any(Number), 1]);
    expect(notes(await run('summary', changes)).join()).toContain('no sample in "Isles"');
  });

  test.each([
    [
      'codes used as a quantity',
      { areas: withColumn(areas, 'Zone', (_, i) => i % 4), model: 'Income ~ Zone' },
      'write factor(Zone)',
    ],
    ['a zero that may be a blank', { areas: withCell(areas, 5, 5, 0), model: 'Income ~ price' }, '"price" has zeros'],
    [
      'cluster numbers that start again',
      { survey: survey.map((row, i) => (i ? row.with(1, i % 5) : row)) },
      'A cluster spans',
    ],
  ])('%s are noted', async (_name, changes, text) => {
    expect(notes(await run('summary', changes)).join()).toContain(text);
    expect(notes(await run('summary', { model: 'Income ~ price + factor(Region)' })).join()).not.toContain(text);
  });

  test('an unsampled area with a wild covariate is noted', async () => {
    expect(notes(await run('summary', { areas: withCell(areas, 48, 4, 35) })).join()).toMatch(/"W48".*far outside/);
    expect(notes(await run('summary')).join()).not.toContain('far outside');
  });
});

test.each([
  ['an unknown covariate', { model: 'Income ~ ownd' }, /"ownd".*Did you mean "owned"/],
  ['an unknown response', { model: 'Incme ~ owned' }, /survey has no such column.*"Income"/],
  ['an unknown option column', { options: 'cluster=Sectr' }, /^cluster names "Sectr".*"Sector"/],
  ['an unknown area', { survey: withCell(survey, 7, 0, 'W99') }, /row 8 is "W99", which areas lacks/],
  ['a repeated area', { areas: [...areas, areas[2]] }, /repeats "W02" from row 3/],
  ['no shared header', { survey: withCell(survey, 0, 0, 'Place') }, /share no header/],
  ['a blank covariate', { areas: withCell(areas, 5, 4, null) }, /"flats" in row 6 \("W05"\) is blank/],
  ['a blank category', { areas: withCell(areas, 5, 1, 0) }, /"Region" in row 6 \("W05"\) is blank/],
  ['text among incomes', { survey: withCell(survey, 3, 3, 'lots') }, /"Income" in row 4.*"lots"/],
  ['a level with no sample', { areas: withCell(areas, 48, 1, 'Isles') }, /no sample in "Isles"/],
  [
    'a first level with no sample',
    { areas: areas.toSpliced(1, 0, areas[1].with(0, 'W00').with(1, 'Isles')) },
    /no sample in "Isles"/,
  ],
  ['a logit of 0', { areas: withCell(areas, 9, 3, 0) }, /"owned" in row 10 \("W09"\) is 0/],
  ['a logit of 1', { areas: withCell(areas, 9, 3, 1) }, /"owned" in row 10 \("W09"\) is 1/],
  [
    'collinear terms',
    { areas: withColumn(areas, 'sum', (row) => row[3] + row[4]), model: 'Income ~ owned + price + flats + sum' },
    /"sum" can be worked out from "owned" and "flats" in/,
  ],
  ['a constant', { areas: withColumn(areas, 'year', () => 0.1), model: 'Income ~ year' }, /"year" does not vary/],
  ['a weight of 0', { survey: withCell(survey, 2, 2, 0) }, /"Weight" in row 3.*above 0/],
  ['region without size', { options: 'region=Region' }, /region needs size/],
  ['aggregate without size', { options: 'aggregate=Region' }, /aggregate needs size/],
  ['no usable income', { options: 'minimum=1e9' }, /every value of "Income" is at or below/],
  ['crossed limits', { options: 'minimum=10; maximum=5' }, /maximum must be above minimum/],
  [
    'one household to a cluster',
    { survey: withColumn(survey, 'Id', (_, i) => i), options: 'cluster=Id' },
    /one record in each cluster/,
  ],
  ['one cluster', { survey: withColumn(survey, 'Id', () => 1), options: 'cluster=Id' }, /covers 1 cluster/],
  ['equal incomes', { survey: survey.map((row, i) => (i ? row.with(3, 500) : row)) }, /fits every record/],
  [
    'equal incomes in each cluster',
    { survey: survey.map((row, i) => (i ? row.with(3, 100 + row[1]) : row)) },
    /no variation within any cluster/,
  ],
])('%s is named', async (_name, changes, message) => {
  const given = { survey, areas, model: MODEL, options: BENCHMARKED, ...changes };
  expect(await refusal('SYNTH_INCOME', given.survey, given.areas, given.model, null, given.options)).toMatch(message);
});

test('benchmarks are refused when there are none', async () => {
  expect(await refusal('SYNTH_INCOME', survey, areas, MODEL, 'benchmarks')).toMatch(/region and size/);
});
