import fc from 'fast-check';
import { SaeError } from '../../src/errors';
import {
  isNumericColumn,
  keepRecords,
  readFactor,
  readNumbers,
  readRecords,
  requireColumn,
  requireFactor,
  requireNumbers,
} from '../../src/tables/records';

const header = ['Ward', 'Weight', 'Income'];
const rows = [
  ['Ash', 2, 410],
  ['Ash', 3, 520],
  ['Elm', 2, 380],
];
const read = (range) => readRecords(range, 'survey');
const withBlanks = (range, blank) => range.map((row) => row.map((cell) => cell ?? blank));
const caught = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('No refusal');
};

describe.each([[null], [''], [0]])('with blanks as %p', (blank) => {
  const _ = null;

  test('titles, blank rows, totals and footnotes are left out and noted', () => {
    const range = [
      ['Household survey', _, _],
      ['date', 2021, _],
      [_, _, _],
      header,
      [_, _, _],
      rows[0],
      [_, _, _],
      ...rows.slice(1),
      ['Total', 7, 1310],
      [_, _, _],
      ['Simulated.', _, _],
      [_, '* Small sample', _],
    ];
    const records = read(withBlanks(range, blank));
    expect([records.headers, records.rows, records.positions]).toEqual([header, rows, [5, 7, 8]]);
    expect(records.notes.join()).toMatch(/rows 1 and 2 as titles.*row 10 as totals.*rows 12 and 13 as footnotes/);
  });

  test('titles as wide as the records are passed over', () => {
    const titles = [['population', 'All households'], ['units', 'Households'], ['date', 2011], [_, _]]; // prettier-ignore
    const records = read(withBlanks([...titles, ['Ward', 'Pay'], ['Ash', 1], ['Elm', 2], ['Oak', 3]], blank));
    expect([records.headers, records.rows.length]).toEqual([['Ward', 'Pay'], 3]);
  });

  test.each([
    ['merged', _],
    ['repeated', 'same'],
  ])('a header in two rows, %s, is joined', (_name, same) => {
    const range = [
      ['annual survey', _, _, _, _],
      [_, _, _, _, _],
      ['Area', 'Employed', same && 'Employed', 'Inactive', same && 'Inactive'],
      [_, 'percent', 'conf', 'percent', 'conf'],
      ['Ash', 71.2, 4.1, 20.5, 3.3],
      ['Elm', '!', '!', 18.1, 3.9],
      ['Oak', 75, 5.2, 19, 4],
    ];
    const records = read(withBlanks(range, blank));
    expect(records.headers).toEqual([
      'Area',
      'Employed: percent',
      'Employed: conf',
      'Inactive: percent',
      'Inactive: conf',
    ]);
    expect([...readNumbers(records, 1)]).toEqual([71.2, NaN, 75]);
  });

  test('a last record with only its label is kept', () => {
    expect(read(withBlanks([header, ...rows, ['Oak', _, _]], blank)).rows).toHaveLength(4);
  });

  test('a blank label is refused where it lies', () => {
    const records = read(withBlanks([header, ...rows, [_, 2, 300]], blank));
    expect(caught(() => requireFactor(records, 0)).location).toEqual({ argument: 'survey', row: 4, column: 0 });
  });
});

test('records of text alone, or of numbers alone, keep every row', () => {
  expect(
    read([
      ['Sex', 'Status'],
      ['F', 'Employed'],
      ['M', 'Inactive'],
    ]).rows,
  ).toHaveLength(2);
  expect(read([['Owner'], [0], [1], [0]]).rows).toEqual([[0], [1], [0]]);
});

test('headers may be years, and the first may be missing', () => {
  expect(read([['Ward', 2011, 2021], ...rows]).headers).toEqual(['Ward', '2011', '2021']);
  expect(read([[null, 'Weight', 'Income'], ...rows]).headers).toEqual(['', 'Weight', 'Income']);
});

test('columns with no header do not hide the header row', () => {
  const range = [[...header, null, null, null], ...rows.map((row) => [...row, 1, 2, 3])];
  expect(read(range).rows).toHaveLength(3);
});

test('a first record of words is not a second header row', () => {
  expect(read([header, ['Oak', 'Refused', 'Refused'], ...rows, ...rows]).headers).toEqual(header);
});

test('a header that comes again is not a record', () => {
  expect(read([header, ...rows, header, ...rows]).rows).toEqual([...rows, ...rows]);
});

test('numbers stored as text are read, and marks for missing figures are missing', () => {
  const cells = ['£1,250', ' 300 ', '1,100.50', '[c]', '#N/A', null, '-', 7];
  const records = read([['Ward', 'Income'], ...cells.map((cell) => ['Ash', cell])]);
  expect([...readNumbers(records, 1)]).toEqual([1250, 300, 1100.5, NaN, NaN, NaN, NaN, 7]);
  expect(() => requireNumbers(records, 1)).toThrow('"Income" in row 5 ("Ash") is "[c]"');
});

test('a stray word among numbers is a mistake, even in the first record', () => {
  const records = read([
    ['Ward', 'Income'],
    ['Ash', 'abut 400'],
    ['Elm', 300],
    ['Oak', 350],
  ]);
  expect(isNumericColumn(records, 1)).toBe(true);
  expect(() => readNumbers(records, 1)).toThrow('row 2 ("Ash") is "abut 400", not a number');
});

test('a refusal points to the right cell after records are dropped', () => {
  const records = keepRecords(read([header, ...rows, ['Oak', null, 1]]), (record) => record > 1);
  expect(caught(() => requireNumbers(records, 1)).location).toEqual({ argument: 'survey', row: 4, column: 1 });
});

test('columns are found whatever their case, and a wrong name gets the nearest', () => {
  const records = read([header, ...rows]);
  expect(requireColumn(records, ' INCOME', 'model')).toBe(2);
  expect(() => requireColumn(records, 'Wieght', 'weight')).toThrow('Did you mean "Weight"?');
  expect(() => requireColumn(read(rows), 'Income', 'model')).toThrow('includes its header row');
  expect(() => requireColumn(read([['Ward', 'x', 'X'], ...rows]), 'x', 'model')).toThrow('2 columns named "x"');
});

test('labels match as in tables, and 0 is a label among bands', () => {
  const factor = (cells) => readFactor(read([['n', 'Label'], ...cells.map((cell) => [1, cell])]), 1);
  expect(factor(['Ash', ' ash', 7, '7'])).toEqual({ levels: ['Ash', 7], codes: Int32Array.of(0, 0, 1, 1) });
  expect(factor([0, '1 or more', 0]).levels).toEqual([0, '1 or more']);
});

test('any cells give records or a refusal', () => {
  const cell = fc.oneof(fc.constantFrom(null, '', 0, true, '!', 'Total', 'a', '£1,250'), fc.integer(), fc.string());
  const range = fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  fc.assert(
    fc.property(range, (cells) => {
      try {
        const records = read(cells);
        expect(records.rows).toEqual(records.positions.map((row) => cells[row]));
        expect(readFactor(records, 0).codes).toHaveLength(records.rows.length);
        readNumbers(records, 0);
      } catch (error) {
        if (!(error instanceof SaeError)) throw error;
      }
    }),
    { numRuns: 500 },
  );
});
