import fc from 'fast-check';
import { labourForceExample } from '../../examples/labour-force';
import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import { DESIGN, edit, fixture, fromColumns, survey } from './support';

const expected = fixture.direct;
const known = fromColumns(expected.known);
const ORDER = ['Employed', 'Unemployed', 'Inactive'];
const total = (values) => values.reduce((a, b) => a + b);

function expectLikeR(table, { estimate, se }) {
  const rows = records(table).sort(
    (a, b) => a.Area.localeCompare(b.Area) || ORDER.indexOf(a.Category) - ORDER.indexOf(b.Category),
  );
  expectClose([rows.map((row) => row.Estimate), rows.map((row) => row.SE)], [estimate, se], 1e-8, 1e-10);
}

describe('DIRECT against the survey package', () => {
  test.each([
    ['means', 'Income', null],
    ['proportions', 'Status', null],
    ['calibratedMeans', 'Income', known],
    ['calibratedProportions', 'Status', known],
  ])('%s', async (name, variable, totals) => {
    expectLikeR(await call('DIRECT', survey, variable, 'Area', null, DESIGN, totals), expected[name]);
  });

  test('an overall mean, post-stratified to a wide table with other headers', async () => {
    const { Freq } = expected.known;
    const wide = [
      ['Gender', 'Young', 'Middle', 'Old'],
      ['F', Freq[0], Freq[2], Freq[4]],
      ['M', Freq[1], Freq[3], Freq[5]],
    ];
    const table = await call('DIRECT', survey, 'Income', null, null, DESIGN, wide);
    expect(table[0]).toEqual(['Estimate', 'SE', 'Lower', 'Upper', 'CV', 'Sample']);
    expectClose(table[1].slice(0, 2), expected.overall, 1e-8);
  });

  test('a stratum with one cluster is refused, or centred', async () => {
    const lonely = edit(survey, ({ PSU }) => (PSU === 1 ? { Zone: 'Alone' } : {}));
    expect(await refusal('DIRECT', lonely, 'Income', 'Area', null, DESIGN)).toMatch(/"Alone".*lonely=centre/);
    expectLikeR(await call('DIRECT', lonely, 'Income', 'Area', null, `${DESIGN}; lonely=centre`), expected.lonely);
  });
});

describe('DIRECT', () => {
  test('a simple random sample gets the textbook mean and t interval', async () => {
    const [, row] = await call('DIRECT', [['Score'], [2], [4], [6], [8], [10]], 'Score');
    // Student's t on 4 degrees of freedom is 2.776445.
    expectClose(row, [6, Math.SQRT2, 6 - 2.776445 * Math.SQRT2, 6 + 2.776445 * Math.SQRT2, Math.SQRT2 / 6, 5], 1e-6);
  });

  test('neither the order of the records nor the scale of the weights matters', async () => {
    const plain = await call('DIRECT', survey, 'Status', 'Area, Sex', null, DESIGN);
    const shuffles = fc.shuffledSubarray(survey.slice(1), { minLength: survey.length - 1 });
    await fc.assert(
      fc.asyncProperty(shuffles, fc.integer({ min: -6, max: 6 }), async (rows, power) => {
        const changed = edit([survey[0], ...rows], ({ Weight }) => ({ Weight: Weight * 10 ** power }));
        expectClose(numbers(await call('DIRECT', changed, 'Status', 'Area, Sex', null, DESIGN)), numbers(plain), 1e-9);
      }),
      { numRuns: 5 },
    );
  });

  test('cluster numbers may start again in each stratum', async () => {
    const renumbered = edit(survey, ({ PSU }) => ({ PSU: Math.floor(PSU / 3) }));
    expectLikeR(await call('DIRECT', renumbered, 'Income', 'Area', null, DESIGN), expected.means);
  });

  test('a category that a group lacks has an interval from zero, with width', async () => {
    const none = edit(survey, ({ Area, Status }) => (Area === 'Ash' && Status === 'Unemployed' ? false : {}));
    const row = records(await call('DIRECT', none, 'Status', 'Area', null, DESIGN))[2];
    expect(row).toMatchObject({ Area: 'Ash', Category: 'Unemployed', Estimate: 0, Lower: 0, CV: '' });
    expect(row.Upper).toBeGreaterThan(3 / row.Sample);
  });

  test('clusters that happen to agree do not give an interval of no width', async () => {
    const pairs = [
      ['Home', 'Answer'],
      ...[1, 2, 3].flatMap((home) => [
        [home, 'Yes'],
        [home, 'No'],
      ]),
    ];
    const [{ SE, Lower, Upper }] = records(await call('DIRECT', pairs, 'Answer', null, null, 'cluster=Home'));
    expect(SE).toBe(0);
    expect(Upper - Lower).toBeGreaterThan(0.5);
  });

  test('a group in one cluster gets no error, and a note', async () => {
    const moved = edit(survey, ({ PSU }) => (PSU === 2 ? { Area: 'Yew' } : {}));
    expect(records(await call('DIRECT', moved, 'Income', 'Area', null, DESIGN)).at(-1)).toMatchObject({
      Area: 'Yew',
      SE: '',
      Upper: '',
    });
    expect(notes(await call('DIRECT', moved, 'Income', 'Area', 'summary', DESIGN)).join()).toMatch(
      /one cluster: "Yew"/,
    );
  });

  test('says what it left out, and when weights go unused', async () => {
    const zero = edit(survey, (_, i) => (i === 3 ? { Weight: 0 } : {}));
    const said = notes(await call('DIRECT', zero, 'Income', null, 'summary', DESIGN)).join();
    expect(said).toMatch(/1 record .* zero or blank "Weight" \(row 5\).*12 records .* blank or suppressed "Income"/);
    expect(notes(await call('DIRECT', survey, 'Status', null, 'summary')).join()).toMatch(/weight=Weight/);
  });

  test.each([
    [{ Weight: -2 }, /"Weight" in row 4 .* negative/],
    [{ Weight: null }, /"Weight" in row 4 .* blank/],
    [{ PSU: null }, /"PSU" in row 4 .* blank/],
    [{ Sex: null }, /"Sex" in row 4 .* blank/],
    [{ Age: 'Yuong' }, /"Yuong", which totals lacks.*"Young"/],
  ])('refuses a record with %j', async (change, message) => {
    const spoilt = edit(survey, (_, i) => (i === 2 ? change : {}));
    expect(await refusal('DIRECT', spoilt, 'Status', 'Area', null, DESIGN, known)).toMatch(message);
  });

  test('refuses a post-stratum with no sample', async () => {
    const thin = edit(survey, ({ Sex, Age }) => (Sex === 'M' && Age === 'Old' ? false : {}));
    expect(await refusal('DIRECT', thin, 'Status', null, null, DESIGN, known)).toMatch(
      /"M, Old", but survey has nobody/,
    );
  });
});

describe('tables for GSPREE', () => {
  test('without a design, effective counts are the counts', async () => {
    const counts = await call('DIRECT', survey, 'Status', 'Area', 'counts');
    expect(counts[0]).toEqual(['Area', 'Employed', 'Inactive', 'Unemployed']);
    expect(counts[1][3]).toBe(
      records(survey).filter(({ Area, Status }) => Area === 'Ash' && Status === 'Unemployed').length,
    );
    expectClose(numbers(await call('DIRECT', survey, 'Status', 'Area', 'effective')), numbers(counts), 1e-12);
  });

  test('weights alone give Kish’s effective size', async () => {
    const { Weight } = fixture.records;
    const [, row] = await call('DIRECT', survey, 'Status', null, 'effective', 'weight=Weight');
    expectClose(total(row), total(Weight) ** 2 / total(Weight.map((w) => w * w)), 1e-12);
  });

  test('people who always answer as their cluster does count once', async () => {
    const alike = edit(survey, ({ PSU }) => ({ Status: ORDER[PSU % 3] }));
    expectClose(total((await call('DIRECT', alike, 'Status', null, 'effective', 'cluster=PSU'))[1]), 45, 1e-9);
  });

  test('numeric codes need factor()', async () => {
    const coded = edit(survey, ({ Status }) => ({ Status: ORDER.indexOf(Status) + 1 }));
    expect(await refusal('DIRECT', coded, 'Status', 'Area', 'counts')).toMatch(/factor\(Status\)/);
    expect((await call('DIRECT', coded, 'factor(Status)', 'Area', 'counts'))[0]).toEqual(['Area', 1, 2, 3]);
  });

  test.each(['counts', 'effective'])('GSPREE takes %s as they are', async (output) => {
    const { proxy, survey: people, totals } = labourForceExample().inputs;
    const table = await call(
      'DIRECT',
      people,
      'Status',
      'County, Sex, Age',
      output,
      'weight=Weight; strata=County; cluster=Cluster',
    );
    const estimate = await call('GSPREE', proxy, table, totals);
    expectClose(numbers(estimate).map(total), column(totals, 'Population'), 1e-9);
  });
});
