import { readTable } from '../../src/tables';
import {
  cleaned,
  counts,
  areaName,
  expectReads,
  expectUnchanged,
  read,
  refusalOf,
  refused,
  said,
  sheet,
} from './support';

const header = ['Ward', 'Own', 'Rent'];
const rows = [
  ['Abbey', 11, 23],
  ['Castle', 37, 41],
  ['Dene', 59, 7],
];
const clean = [header, ...rows];
const sizes = (range, options) => read(range, options).dimensions.map(({ size }) => size);

describe('layouts', () => {
  test('a clean table is unchanged, with no notes', () => {
    expectUnchanged(clean);
    expect(said(clean)).toBe('');
  });

  test.each([
    ['one area', [header, rows[0]], [1, 2]],
    [
      'a list without a header',
      [
        ['Abbey', 2021],
        ['Castle', 1800],
      ],
      [2],
    ],
    ['one labelled figure', [['Abbey', 40]], [1]],
    [
      'totals across',
      [
        ['Own', 'Rent'],
        [8, 7],
      ],
      [2],
    ],
    ['a header over bare numbers', [['People'], [8], [7], [9]], [3]],
    ['labels down the side only', rows, [3, 2]],
    [
      'labels across the top only',
      [
        ['Own', 'Rent'],
        [1, 2],
        [3, 5],
      ],
      [2, 2],
    ],
    [
      'single letters as labels',
      [
        ['', 'x', 'c'],
        ['a', 1, 2],
        ['b', 3, 5],
      ],
      [2, 2],
    ],
    [
      'codes and names across the top',
      [
        ['Code', 'W1', 'W2'],
        ['Tenure', 'Abbey', 'Castle'],
        ['Own', 1, 2],
        ['Rent', 3, 5],
      ],
      [2, 2],
    ],
    ['numbered categories', [['Ward', 1, 2], ...rows], [3, 2]],
    ['numbered categories over an empty corner', [['', 1, 2], ...rows], [3, 2]],
    ['years as categories', [['Place', 2011, 2021], ...rows], [3, 2]],
    [
      'numbered areas',
      [
        ['Zone', 'Own', 'Rent'],
        [101, 1, 2],
        [205, 3, 5],
      ],
      [2, 2],
    ],
    [
      'ages down the side',
      [
        ['Years', 'People'],
        [0, 10],
        [1, 12],
        ['2+', 90],
      ],
      [3],
    ],
    [
      'numeric codes under an unknown header',
      [
        ['Ward', 'nssec', 'N'],
        ['Abbey', 1, 5],
        ['Abbey', 2, 6],
        ['Castle', 1, 7],
        ['Castle', 2, 9],
      ],
      [2, 2],
    ],
    ['a table of zeros', [header, ['Abbey', 0, 0], ['Castle', 0, 0]], [2, 2]],
    [
      'a table of percentages',
      [
        ['Ward', '% own', '% rent'],
        ['Abbey', 40.5, 59.5],
        ['Castle', 30, 70],
      ],
      [2, 2],
    ],
  ])('%s', (_, range, expected) => {
    expect(sizes(range)).toEqual(expected);
    expectUnchanged(range);
  });

  test('nothing is left out of bare numbers', () => {
    expectReads(
      [
        [1, 2, 3],
        [null, null, null],
        [4, 5, 9],
        [5, 7, 12],
      ],
      [
        [1, 2, 3],
        [0, 0, 0],
        [4, 5, 9],
        [5, 7, 12],
      ],
    );
  });

  test('a bare row, column or cell of totals has one dimension', () => {
    expect([[[1, 2]], [[1], [2]], [[5]]].map((range) => sizes(range, { totals: true }))).toEqual([[2], [2], [1]]);
  });
});

describe('columns that describe the area', () => {
  const wards = counts(8, 2).map((row, i) => [
    i < 4 ? 'North' : 'South',
    i === 7 ? 'Ashombe' : areaName(i),
    `W${i}`,
    ...row,
  ]);
  const range = [['Region', 'Name', 'Code', 'Own', 'Rent'], ...wards];

  test('code and name are one dimension although a name repeats, and a coarser column is an attribute', () => {
    const [area] = read(range).dimensions;
    expect([area.identifiers, area.attributes].map((columns) => columns.map((column) => column.header))).toEqual([
      ['Code', 'Name'],
      ['Region'],
    ]);
    expectUnchanged(range);
  });

  test('an attribute may follow the counts', () => {
    expect(read(range.map(([region, ...rest]) => [...rest, region])).dimensions[0].attributes[0].header).toBe('Region');
  });

  test('a constant column is ignored among the labels, but is a category among the counts', () => {
    expectReads(
      clean.map(([ward, ...rest], i) => [i ? 'Persons' : 'Unit', ward, i ? 2021 : 'Year', ...rest]),
      clean,
    );
    expectUnchanged(clean.map(([ward, ...rest], i) => [ward, i ? 5 : 'Shared', ...rest, i ? 0 : 'Caravan']));
  });

  test('a year after the counts is no category', () => {
    expectReads(
      clean.map((row, i) => [...row, i ? 2021 : 'Year']),
      clean,
    );
  });

  test('row numbers from R or pandas do not hide the dimensions', () => {
    const long = [
      ['Ward', 'Tenure', 'N'],
      ['Abbey', 'Own', 5],
      ['Abbey', 'Rent', 8],
      ['Castle', 'Own', 2],
      ['Castle', 'Rent', 4],
    ];
    expectReads(
      long.map((row, i) => [i ? i : null, ...row]),
      long,
    );
    expectReads(
      long.map((row, i) => [i ? i - 1 : null, ...row]),
      long,
    );
  });

  test('an area without a code does not take the code above', () => {
    const coded = range.map((row, i) => [i === 3 ? null : row[2], i ? areaName(i) : 'Name', ...row.slice(3)]);
    expect(cleaned(coded)[3][0]).toBe('');
  });

  test('names that only some areas have are ignored', () => {
    expectReads(
      clean.map(([ward, ...rest], i) => [ward, ['Welsh name', null, 'Castell', null][i], ...rest]),
      clean,
    );
  });
});

describe('what stands around the table', () => {
  test('titles, blank rows and columns and footnotes each get a note', () => {
    const range = [['Tenure'], [], ...clean.map(([a, b, c]) => [null, a, b, null, c]), [], ['Source: invented']];
    expectReads(range, clean);
    expect(said(range)).toMatch(
      /blank column 4[^]*rows 1 and 8: "Tenure" and "Source: invented"[^]*blank rows 2 and 7/,
    );
  });

  test.each([
    [['Source: invented']],
    [['Households surveyed:', 500]],
    [header],
    [['Average', 35.7, 23.7]],
    [[], ['check', 107, 71]],
    [['Figures may not sum because of rounding.']],
    [[], ['Provisional']],
    [[], ['[c]', 'confidential']],
    [[], [1, 'Includes caravans']],
    [[], ['Last updated', 2024]],
    [[], [null, null, 999]],
  ])('the footnote %j %j', (...footer) => expectReads([...clean, ...footer], clean));

  test('a short footnote straight after the table is known by its wording', () => {
    expectReads([...clean, ['Provisional data']], clean, [null, '']);
    expectReads([['Tenure'], ...clean, ['Figures are provisional']], clean);
  });

  test('titles above a list without a header', () => {
    const list = rows.map((row) => row.slice(0, 2));
    expectReads([['Households'], ['date', 2021], [], ...list], list);
  });

  test.each([
    ['a number', [[], [null, 0.25]]],
    ['a remark', [[], [], ['check this']]],
    ['a label and a sum', [[], [null, 'check', 107]]],
    ['a column without a header', [[], [12], [4], [52]]],
    ['a check column', [['check'], [1], [0], [2]]],
    [
      'a headed figure beyond a gap',
      [
        [null, 'my ratio'],
        [null, 0.4],
      ],
    ],
    ['a number beside the header', [[null, 99]]],
  ])('stray working at the side: %s', (_, stray) => {
    const range = clean.map((row, i) => [...row, ...(stray[i] ?? [])]);
    expectReads(range, clean);
    expect(said(range)).toMatch(/left out .*column [456]/);
  });

  test('a column without a header among the counts is refused', () => {
    expect(
      refused([
        ['Ward', 'Own', null, 'Rent'],
        ['Abbey', 1, 70, 3],
        ['Castle', 4, 5, 60],
      ]),
    ).toMatch(/no header in column 3/);
  });

  test('tables side by side or one below another are refused, with where each begins', () => {
    expect(refused(clean.map((row) => [...row, null, ...row]))).toMatch(/2 tables, which begin at columns 1 and 5/);
    expect(refused([...clean, [], ['Sex', 'People'], ['Female', 4], ['Male', 5]])).toMatch(/rows 1 and 6/);
    const years = [['Ward', 2011, 2021], ...rows];
    expect(refused([...years, [], ...years, [], ...years])).toMatch(/3 tables, which begin at rows 1, 6 and 11/);
  });

  test('a range without counts is refused', () => {
    expect(
      refused([
        ['Ward', 'Region'],
        ['Abbey', 'North'],
      ]),
    ).toMatch(/no counts/);
    expect(
      refused([
        [null, null],
        [null, null],
      ]),
    ).toMatch(/empty/);
  });
});

describe('real data stays', () => {
  test.each([0, 1, 2, 3])('an area of zeros or of dashes as row %i', (place) => {
    const withEmpty = (cell) => [header, ...rows.slice(0, place), ['Moor', cell, cell], ...rows.slice(place)];
    expectReads([['Title'], [], ...withEmpty(0), [], ['Source: invented']], withEmpty(0));
    expectReads(withEmpty('-'), withEmpty(0));
    if (place > 0) expectReads(withEmpty(null), withEmpty(0));
  });

  test('an empty category with a long name at the end of a list', () => {
    expectUnchanged([
      ['Group', 'People'],
      ['White', 90],
      ['Mixed or multiple ethnic groups: any other mixed group', 0],
    ]);
  });

  test('age 0 with no one in it', () => {
    expectUnchanged([
      ['Age', 'Own', 'Rent'],
      [0, 0, 0],
      [1, 5, 6],
      [2, 9, 4],
    ]);
    expectUnchanged([
      ['Ward', 0, 1, 2],
      ['Abbey', 0, 5, 6],
      ['Castle', 0, 9, 4],
    ]);
  });

  test('labels that sound like notes', () => {
    expectUnchanged([header, rows[0], ['Unit 3', 0, 0], ['Source Valley', 0, 0], rows[1], ['Living rent free', 0, 0]]);
    expectUnchanged([
      ['Population', 100],
      ['Households', 40],
    ]);
  });

  test('categories that sound like measures', () => {
    expectUnchanged([
      ['Ward', 'Most deprived 20%', 'Flat share', 'Lower supervisory'],
      ['Abbey', 11, 23, 5],
      ['Castle', 37, 41, 9],
    ]);
  });
});

describe('percentages beside counts', () => {
  const shares = (scale, digits) =>
    clean.map((row, i) => (i ? [...row, +((scale * row[1]) / (row[1] + row[2])).toFixed(digits)] : [...row, 'Owning']));

  test('are known by their arithmetic', () => {
    expectReads(shares(100, 1), clean);
    expectReads(shares(1, 12), clean);
    expectReads(
      shares(100, 0).map((row, i) => [...row, i ? 100 - row[3] : 'Renting']),
      clean,
    );
  });

  test('or by their sign', () =>
    expectReads(
      clean.map((row, i) => [...row, i ? `${i}%` : 'Change']),
      clean,
    ));

  test('but a fractional count stays', () => expectUnchanged(clean.map((row, i) => [...row, i ? i + 0.5 : 'Other'])));
});

describe('pivot tables', () => {
  const full = [
    ['Ward', 'Sex', 'N'],
    ['Abbey', 'Female', 5],
    ['Abbey', 'Male', 8],
    ['Castle', 'Female', 2],
    ['Castle', 'Male', 4],
  ];

  test('in tabular form', () => {
    expectReads(
      [
        full[0],
        full[1],
        [null, 'Male', 8],
        ['Abbey Total', null, 13],
        full[3],
        [null, 'Male', 4],
        ['Castle Total', null, 6],
        ['Grand Total', null, 19],
      ],
      full,
    );
  });

  test.each([
    [13, 6],
    [null, null],
  ])('in outline form, with subtotals of %p', (abbey, castle) => {
    expectReads(
      [
        full[0],
        ['Abbey', null, abbey],
        [null, 'Female', 5],
        [null, 'Male', 8],
        ['Castle', null, castle],
        [null, 'Female', 2],
        [null, 'Male', 4],
        ['Grand Total', null, 19],
      ],
      full,
    );
  });

  test('with subtotals labelled in the last column', () => {
    expectReads(
      [...full.slice(0, 3), ['Abbey', 'Abbey total', 13], ...full.slice(3), ['Castle', 'Castle total', 6]],
      full,
    );
  });

  test('in compact form', () => {
    expectReads(
      [
        ['Sex', 'N'],
        ['Abbey', 13],
        ['Female', 5],
        ['Male', 8],
        ['Castle', 6],
        ['Female', 2],
        ['Male', 4],
        ['Grand Total', 19],
      ],
      [['Group', 'Sex', 'N'], ...full.slice(1)],
    );
  });

  test('with its own captions', () => {
    expectReads(
      [
        ['Sum of N', 'Column Labels'],
        ['Row Labels', 'Own', 'Rent', 'Grand Total'],
        ...rows.map((row) => [...row, row[1] + row[2]]),
        ['Grand Total', 107, 71, 178],
      ],
      [['Row Labels', 'Own', 'Rent'], ...rows],
    );
  });

  test.each([
    [2011, 2021],
    [0, 1],
    ['0 to 4', '5 to 9'],
  ])('with %p and %p as outer labels', (first, second) => {
    const table = full.map((row, i) => [['Band', first, first, second, second][i], ...row.slice(1)]);
    expectReads(
      table.map((row, i) => (i === 2 || i === 4 ? [null, ...row.slice(1)] : row)),
      table,
    );
  });
});

describe('cells', () => {
  const withCells = (a, b) => [header, ['Abbey', a, 23], ['Castle', 37, b], rows[2]];
  const values = (a, b, options) => [0, 3].map((i) => read(withCells(a, b), options).values[i]);

  test.each([
    [' 1,234 ', '12,000', 1234, 12000],
    ['1.234', '12.000', 1234, 12000],
    ['1,234', '0,5', 1.234, 0.5],
    ['1.234', '2.5', 1.234, 2.5],
    ['1\u202f234,5', "1'000", 1234.5, 1000],
    ['£1,250', '1.5e+03', 1250, 1500],
    ['-', null, 0, 0],
  ])('%p and %p', (a, b, ...expected) => {
    expect(values(a, b)).toEqual(expected);
    expect(said(withCells(a, b))).toMatch(/stored as text|blanks or dashes/);
  });

  test('a mixture of styles is refused', () => {
    expect(refused(withCells('1,234.5', '1.234,5'))).toMatch(/"1,234.5" and "1.234,5"/);
    expect(refused(withCells('1,234', '1.234'))).toMatch(/mixes two styles/);
  });

  test.each(['[c]', '[x]', ':', '*', '!', '..', 'x', '<5', '#N/A', '#DIV/0!'])(
    '%s is refused by name, or replaced',
    (marker) => {
      const error = refusalOf(() => read([['Title'], ...withCells(11, marker)]));
      expect(error.message).toMatch(/at Castle, Rent.*suppressed=n/);
      expect(error.location).toEqual({ argument: 'range', row: 3, column: 2 });
      expect(values(marker, marker, { suppressed: 2 })).toEqual([2, 2]);
      expect(said(withCells(marker, 1), { suppressed: 2 })).toMatch(/1 suppressed cell as 2: "Abbey, Own"/);
    },
  );

  test.each([1, 2, 3])('words in place of the counts of row %i are refused', (row) => {
    for (const width of [2, 3]) {
      const range = clean.map((cells, i) =>
        cells.slice(0, width).map((cell, j) => (i === row && j > 0 ? 'many' : cell)),
      );
      expect(refused(range)).toMatch(new RegExp(`"many" at ${clean[row][0]}`));
    }
  });

  test('a figure with a flag, or an error as a label, is refused', () => {
    expect(refused([header, rows[0], ['Castle', '37*', 41], ['Dene', '59 [r]', 7]])).toMatch(/"37\*" at Castle, Own/);
    expect(refused([...clean, ['#N/A', 1, 2]])).toMatch(/"#N\/A" as a label in row 5/);
  });

  test('negative and enormous figures are refused', () => {
    expect(refused(withCells(-4, 1))).toMatch(/-4 at Abbey, Own/);
    expect(values(-4, 1, { negative: true })).toEqual([-4, 1]);
    expect(
      refused([
        [1, 2],
        [3, 1e300],
      ]),
    ).toMatch(/row 2, column 2.*limit/);
  });

  test('a repeated row or column is refused, whatever its case', () => {
    expect(refused([...clean, ['ABBEY ', 1, 2]])).toMatch(/"ABBEY" twice, in rows 2 and 5/);
    expect(refused([...clean, rows[0]])).toMatch(/"Abbey" twice/);
    expect(refused([['Ward', 'Own', 'own'], ...rows])).toMatch(/"own" twice, in columns 2 and 3/);
  });
});

describe('sample sizes', () => {
  const wide = clean.map((row, i) => [...row, i ? 10 * i : 'Sample size']);
  const long = (size) => [
    ['Tenure', 'Ward', 'N', 'Sample size'],
    ...rows.flatMap(([ward, own, rent], i) => [
      ['Own', ward, own, size(i, 0)],
      ['Rent', ward, rent, size(i, 1)],
    ]),
  ];
  const sampleSizes = (range) => [...read(range, { sampleSize: true }).sampleSizes.values];

  test('are set aside from a survey, and left out of anything else', () => {
    expect(sampleSizes([...wide, ['Total', 107, 71, 60]])).toEqual([10, 20, 30]);
    expectReads(wide, clean);
  });

  test('repeat on the rows of a long table, or add up over its categories', () => {
    expect(sampleSizes(long((i) => 10 * (i + 1)))).toEqual([10, 20, 30]);
    expect(sampleSizes(long((i, j) => i + j + 1).map(([a, b, ...rest]) => [b, a, ...rest]))).toEqual([3, 5, 7]);
  });
});

test('the limit is checked before a table is laid out', () => {
  const sparse = Array.from({ length: 2000 }, (_, i) => [`a${i % 997}`, `b${i % 991}`, `c${i % 983}`, 1]);
  expect(() => readTable(sheet(sparse), 'seed')).toThrow(
    /seed would make a table of 997 × 991 × 983 cells, and the limit is 5,000,000/,
  );
});
