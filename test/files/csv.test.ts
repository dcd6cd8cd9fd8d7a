import fc from 'fast-check';
import { cellsIn, columnIndex, columnLetters, formatArea, parseArea, readSheets, writeCsv } from '../../files';

const read = async (content) => (await readSheets('folder/wards.csv', Buffer.from(content)))[0].cells;
const cells = [
  ['Ward', 'Own'],
  ['Ynys Môn – “Isle”', 1234.5],
  ['Castle, Upper', 7],
];
const text = 'Ward,Own\nYnys Môn – “Isle”,1234.5\n"Castle, Upper",7\n';
const windows = (source) =>
  [...source].map((letter) => ({ '–': 0x96, '“': 0x93, '”': 0x94 })[letter] ?? letter.charCodeAt(0));

describe('text files as people save them', () => {
  test.each([
    ['UTF-8', text],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', windows(text)],
    ['Windows line ends', text.replaceAll('\n', '\r\n')],
    ['old Mac line ends', text.replaceAll('\n', '\r')],
    ['mixed line ends and none at the end', text.replace('\n', '\r\n').trimEnd()],
    ['tabs', 'Ward\tOwn\nYnys Môn – “Isle”\t1234.5\nCastle, Upper\t7\n'],
    ['semicolons and decimal commas', 'Ward;Own\nYnys Môn – “Isle”;1.234,5\nCastle, Upper;7\n'],
    ['semicolons and decimal points', 'Ward;Own\nYnys Môn – “Isle”;1234.5\nCastle, Upper;7\n'],
    ['quoted decimal commas', text.replace('1234.5', '"1234,5"')],
    ['a declared separator', 'sep=|\nWard|Own\nYnys Môn – “Isle”|1234.5\nCastle, Upper|7\n'],
    ['spaces before quoted fields', 'Ward,Own\nYnys Môn – “Isle”, 1234.5\n "Castle, Upper", 7\n'],
    ['empty rows and columns at the end', `${text.replaceAll('\n', ',,\n')},,,\n\n`],
  ])('%s', async (_, content) => expect(await read(content)).toEqual(cells));

  test('one stray byte does not spoil the other accents of a UTF-8 file', async () => {
    expect((await read([...Buffer.from(text), 0xe9, 44, 49])).slice(0, 3)).toEqual(cells);
  });

  test('a sheet is named after its file', async () => {
    expect((await readSheets('folder/wards.2021.csv', Buffer.from(text)))[0].name).toBe('wards.2021');
  });

  test('codes stay text, and numbers in any notation do not', async () => {
    expect(await read('007,1E5,2E01,12345678901234567890,1-2,="0042",1e-05,1.5E+07,-3,0.50')).toEqual([
      ['007', '1E5', '2E01', '12345678901234567890', '1-2', '0042', 1e-5, 1.5e7, -3, 0.5],
    ]);
  });

  test('with semicolons, a comma before three digits is a decimal comma', async () => {
    expect(await read('Area;Mean\nA;1,099\nB;1,075')).toEqual([
      ['Area', 'Mean'],
      ['A', 1.099],
      ['B', 1.075],
    ]);
  });

  test('a label that looks like a continental number does not turn decimals into thousands', async () => {
    expect((await read('Rooms,Mean\n"1,2",1.099\n"3,4",1.075')).map((row) => row[1])).toEqual(['Mean', 1.099, 1.075]);
  });

  test('semicolons within labels do not split them', async () => {
    expect(await read('Group,N\nOwn; measures: Value,1\nRent; measures: Value,2')).toHaveProperty('1', [
      'Own; measures: Value',
      1,
    ]);
  });

  test('files that cannot be read are refused with the cause', async () => {
    await expect(read('Ward,Own\n"Abbey,1\nCastle,2')).rejects.toThrow(/unmatched quotation mark in row 2/);
    await expect(read([0xd0, 0xcf, 0x11, 0xe0, 1])).rejects.toThrow(/old .xls/);
    await expect(read([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13])).rejects.toThrow(/not a text file/);
  });
});

describe('the CSV that we write', () => {
  test('keeps labels that look like formulas as text, and negative numbers as numbers', () => {
    expect(writeCsv([['=1+1', '+A', '-Abbey', '@Castle', '\t=A1', -3, true, null]])).toBe(
      `'=1+1,'+A,'-Abbey,'@Castle,"'\t=A1",-3,TRUE,\n`,
    );
  });

  test('reads back as it was', async () => {
    const label = fc
      .string({ unit: fc.constantFrom(...'aZô ,;|\t"\'=+-@\n') })
      .filter((each) => /[a-z]/i.test(each) && each === each.trim());
    const row = fc.tuple(
      label,
      fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((n) => n + 0),
      fc.integer(),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 5 }), async (rows) => {
        const range = [['Ward', 'Mean', 'N'], ...rows];
        expect(await read(writeCsv(range))).toEqual(range);
      }),
    );
  });
});

describe('addresses', () => {
  test('column letters', () => {
    expect([0, 25, 26, 701, 16_383].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'ZZ', 'XFD']);
    expect(['A', 'z', 'AA', 'XFD'].map(columnIndex)).toEqual([0, 25, 26, 16_383]);
  });

  test.each([
    ['$b$3:a1', 'A1:B3'],
    ['C7', 'C7'],
    ['B:C', 'B1:C1048576'],
    ['2:3', 'A2:XFD3'],
  ])('%s is %s', (typed, area) => {
    expect(formatArea(parseArea(typed))).toBe(area);
  });

  test.each(['', 'Sheet1', 'A0', 'XFE1', 'A1:B2:C3'])('%p is none', (typed) =>
    expect(parseArea(typed)).toBeUndefined(),
  );

  test('an area stops at the last cell, and is refused beyond it', () => {
    expect(cellsIn(cells, parseArea('B2:Z99'))).toEqual([[1234.5], [7]]);
    expect(() => cellsIn(cells, parseArea('D1:D9'))).toThrow(/no cells in "D1:D9"/);
  });
});
