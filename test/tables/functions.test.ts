import fc from 'fast-check';
import { call, expectClose, notes, numbers, refusal } from '../support/call';
import { BLANKS, addRows, areaName, counts, sheet } from './support';

const table = [
  ['Code', 'Ward', 'Own', 'Rent'],
  ['W1', 'Abbey', 10, 20],
  ['W2', 'Castle', 30, 40],
  ['W3', 'Dene', 100, 200],
];
const long = [
  ['Code', 'Ward', 'Category', 'Count'],
  ...table.slice(1).flatMap(([code, ward, own, rent]) => [
    [code, ward, 'Own', own],
    [code, ward, 'Rent', rent],
  ]),
];

describe('TABLE', () => {
  test('turns wide into long and back', async () => {
    expect(await call('TABLE', table, 'long')).toEqual(long);
    expect(await call('TABLE', long, 'wide')).toEqual(table);
  });

  test('puts names and not numeric codes across the top', async () => {
    const coded = long.map(([, ward, name, n], i) => [ward, i ? (name === 'Own' ? 1 : 2) : 'Tenure code', name, n]);
    expect((await call('TABLE', coded, 'wide'))[0]).toEqual(['Ward', 'Own', 'Rent']);
  });

  test('gives both margins, which SPREE takes back to the same table', async () => {
    const [rows, columns] = [await call('TABLE', table, 'row_totals'), await call('TABLE', table, 'column_totals')];
    expect(rows).toEqual([
      ['Code', 'Ward', 'Count'],
      ['W1', 'Abbey', 30],
      ['W2', 'Castle', 70],
      ['W3', 'Dene', 300],
    ]);
    expect(columns).toEqual([
      ['Category', 'Count'],
      ['Own', 140],
      ['Rent', 260],
    ]);
    expectClose(numbers(await call('SPREE', table, rows, columns)), numbers(table), 1e-9);
  });

  test('labels bare numbers in the long layout', async () => {
    expect(
      (
        await call(
          'TABLE',
          [
            [1, 2],
            [3, 4],
          ],
          'long',
        )
      )[2],
    ).toEqual(['Row 1', 'Column 2', 2]);
  });

  test('keeps sample sizes, beside the rows or below the columns', async () => {
    const survey = table.map((row, i) => [...row, i ? 7 * i : 'Sample size']);
    const across = [
      ['Tenure', 'Abbey', 'Castle'],
      ['Own', 10, 30],
      ['Rent', 20, 45],
      ['Sample size', 7, 14],
    ];
    for (const range of [survey, across]) expect(await call('TABLE', range)).toEqual(range);
  });

  test('says how the range was read', async () => {
    const summary = await call('TABLE', sheet([['Tenure'], ...table, [null, 'Total', 140, 260]]), 'summary');
    expect(summary).toContainEqual(['Total', 400]);
    expect(notes(summary)).toEqual([
      'range: left out titles or notes in row 1: "Tenure".',
      'range: left out the total row "Total".',
    ]);
  });
});

describe('REGROUP', () => {
  const merge = [
    ['Abbey', 'North'],
    ['Castle', 'South'],
    ['Dene', 'North'],
  ];
  const merged = [
    ['Ward', 'Own', 'Rent'],
    ['North', 110, 220],
    ['South', 30, 40],
  ];
  const split = (a, b, whole = 1) => [
    ['Abbey', 'North', whole],
    ['Castle', 'North', whole],
    ['Dene', 'North', a],
    ['Dene', 'South', b],
  ];
  const afterSplit = [
    [65, 110],
    [75, 150],
  ];

  test('merges by name or by code, with or without a header', async () => {
    expect(await call('REGROUP', table, merge)).toEqual(merged);
    expect(await call('REGROUP', table, [['Old', 'Zone'], ...merge.map(([, to], i) => [`w${i + 1}`, to])])).toEqual([
      ['Zone', 'Own', 'Rent'],
      ...merged.slice(1),
    ]);
  });

  test('orders new labels as the lookup does, and leaves out those that get nothing', async () => {
    const lookup = [['Old', 'New'], ['Moor', 'West'], merge[1], merge[0], merge[2], merge[2]];
    expect((await call('REGROUP', table, lookup)).map(([name]) => name)).toEqual(['New', 'South', 'North']);
  });

  test('splits by shares, percentages or weights', async () => {
    for (const lookup of [
      split(0.25, 0.75),
      split(25, 75, 100),
      split('25%', '75%'),
      split('0,25', '0,75'),
      ...BLANKS.map((blank) => split(0.25, 0.75, blank)),
    ]) {
      expect(numbers(await call('REGROUP', table, lookup))).toEqual(afterSplit);
    }
    expect(numbers(await call('REGROUP', table, split(500, 1500, 900), 'rescale=TRUE'))).toEqual(afterSplit);
  });

  test('refuses shares that would lose or double people', async () => {
    expect(await refusal('REGROUP', table, split(0.25, 0.5))).toMatch(/"Dene \(W3\)".*0.75, not 1.*rescale/);
    expect(
      await refusal(
        'REGROUP',
        table,
        split(1, 1).map((row) => row.slice(0, 2)),
      ),
    ).toMatch(/splits "Dene \(W3\)".*no shares/);
    expect(await refusal('REGROUP', table, split(0.25, 'rest'))).toMatch(/"rest" as the share in row 4/);
    expect(await refusal('REGROUP', table, split(1, null))).toMatch(/"Dene \(W3\)".*share/);
  });

  test('refuses a label that the lookup lacks, or keeps it in place', async () => {
    expect(await refusal('REGROUP', table, [...merge.slice(0, 2), ['Deen', 'North']])).toMatch(
      /"Dene \(W3\)", but lists "Deen".*unlisted=keep/,
    );
    expect(await refusal('REGROUP', table, [...merge.slice(0, 2), ['Dene', null]])).toMatch(/no new label for "Dene/);
    expect(await call('REGROUP', table, [['Dene', 'Abbey']], 'unlisted=keep')).toEqual([
      merged[0],
      ['Abbey', 110, 220],
      ['Castle', 30, 40],
    ]);
    expect(await refusal('REGROUP', table, [['Moor', 'North']], 'unlisted=keep')).toMatch(/match none in table/);
  });

  describe('with an official lookup of codes and names for several years', () => {
    const lookup = sheet([
      ['WD11CD', 'WD11NM', 'WD11NMW', 'WD21CD', 'WD21NM', 'ObjectId', 'WD24CD', 'WD24NM'],
      ['W1', 'Abbey', null, 'N1', 'North', 1, 'T1', 'Town'],
      ['W8', 'Castle', 'Castell', 'N2', 'South', 2, 'T1', 'Town'],
      ['W3', 'Dene', null, 'N1', 'North', 3, 'T1', 'Town'],
    ]);

    test('takes the next year, and matches by name where a code has changed', async () => {
      expect(await call('REGROUP', table, lookup)).toEqual([
        ['WD21CD', 'WD21NM', 'Own', 'Rent'],
        ['N1', 'North', 110, 220],
        ['N2', 'South', 30, 40],
      ]);
      expect(notes(await call('REGROUP', table, lookup, null, 'summary')).join()).toMatch(
        /"Castle \(W2\)".*from WD11CD to WD21CD/,
      );
    });

    test('takes another year on request', async () => {
      expect((await call('REGROUP', table, lookup, 'to=wd24nm'))[1]).toEqual(['T1', 'Town', 140, 260]);
      expect(await refusal('REGROUP', table, lookup, 'to=WD42CD')).toMatch(/no such column. Did you mean/);
    });
  });

  test('merges categories, in a wide or a long table, by a lookup that lies either way', async () => {
    const tenures = [
      ['Ward', 'Outright', 'Mortgage', 'Council', 'Private'],
      ['Abbey', 1, 20, 300, 4000],
      ['Castle', 5, 60, 700, 8000],
    ];
    const across = [tenures[0].slice(1), ['Own', 'Own', 'Rent', 'Rent']];
    const expected = [
      ['Ward', 'Own', 'Rent'],
      ['Abbey', 21, 4300],
      ['Castle', 65, 8700],
    ];
    expect(await call('REGROUP', tenures, across)).toEqual(expected);
    expect(await call('TABLE', await call('REGROUP', await call('TABLE', tenures, 'long'), across), 'wide')).toEqual(
      expected,
    );
  });

  test("takes TABLE's list of categories, with the new labels typed beside it", async () => {
    const listed = (await call('TABLE', table, 'column_totals')).map((row, i) => [...row, i ? 'Homes' : 'Group']);
    expect((await call('REGROUP', table, listed))[1]).toEqual(['W1', 'Abbey', 30]);
  });

  test('bands numeric ages, age 0 included', async () => {
    const ages = [
      ['Age', 'N'],
      [0, 5],
      [1, 7],
      [2, 20],
      ['3+', 100],
    ];
    expect(
      await call('REGROUP', ages, [
        [0, 'Baby'],
        [1, 'Baby'],
        [2, 'Older'],
        ['3+', 'Older'],
      ]),
    ).toEqual([ages[0], ['Baby', 12], ['Older', 120]]);
  });

  test('regroups both sides of a table of flows', async () => {
    const flows = [
      ['From', 'Abbey', 'Castle', 'Dene'],
      ['Abbey', 1, 2, 4],
      ['Castle', 8, 16, 32],
      ['Dene', 64, 128, 256],
    ];
    expect(await call('REGROUP', flows, merge)).toEqual([
      ['From', 'North', 'South'],
      ['North', 325, 130],
      ['South', 40, 16],
    ]);
  });

  test('carries sample sizes, and a region that no new area straddles', async () => {
    const survey = [
      ['Region', 'Ward', 'Own', 'Rent', 'Sample size'],
      ...counts(4, 2).map((row, i) => [i < 3 ? 'Hill' : 'Vale', areaName(i), ...row, i + 1]),
    ];
    const result = await call('REGROUP', survey, [[areaName(0), areaName(1)]], 'unlisted=keep');
    expect(result.map((row) => [row[0], row.at(-1)])).toEqual([
      ['Region', 'Sample size'],
      ['Hill', 3],
      ['Hill', 3],
      ['Vale', 4],
    ]);
    expect((await call('REGROUP', survey, [[areaName(0), areaName(3)]], 'unlisted=keep'))[0][0]).toBe('Ward');
  });

  test('never changes the total of a category', async () => {
    const parts = fc.array(fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 999 })), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.array(parts, { minLength: 2, maxLength: 12 }), fc.nat(), async (splits, seed) => {
        const figures = counts(splits.length, 3, 5000, seed);
        const range = [['Ward', 'Own', 'Rent', 'Free'], ...figures.map((row, i) => [areaName(i), ...row])];
        const lookup = splits.flatMap((each, i) => each.map(([to, weight]) => [areaName(i), `Zone ${to}`, weight]));
        expectClose(addRows(numbers(await call('REGROUP', range, lookup, 'rescale=TRUE'))), addRows(figures), 1e-12);
      }),
      { numRuns: 40 },
    );
  });
});
