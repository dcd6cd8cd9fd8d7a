import { readSheets } from '../../files';
import { cellsOf, partsOf, workbook, zip } from './workbook/support';

const SHEET = 'xl/worksheets/sheet1.xml';
const withRows = (rows, changes = {}) =>
  zip({ ...partsOf({ S: {} }), [SHEET]: `<worksheet><sheetData>${rows}</sheetData></worksheet>`, ...changes });

test('values of every type, with the saved results of formulas', async () => {
  const cells = { A1: 'Ward', B1: 1.5, C1: true, D1: '#N/A', A2: { formula: 'B1*2', value: 3 }, B2: '=A2', C2: '' };
  expect(await cellsOf(workbook({ S: cells }), 'S')).toEqual([
    ['Ward', 1.5, true, '#N/A'],
    [3, null, null, null],
  ]);
});

test('rich text, shared or inline, is joined without its phonetic guide', async () => {
  const rich = '<r><rPr><b/></rPr><t>Ynys</t></r>\n<r><t xml:space="preserve"> Môn_x000D_</t></r><rPh><t>x</t></rPh>';
  const row = `<row><c t="s"><v>0</v></c><c t="inlineStr"><is>${rich}</is></c></row>`;
  const bytes = withRows(row, { 'xl/sharedStrings.xml': `<sst><si>${rich}</si></sst>` });
  expect(await cellsOf(bytes, 'S')).toEqual([['Ynys Môn\r', 'Ynys Môn\r']]);
});

test('elements with a prefix, and parts named by an absolute path', async () => {
  const parts = partsOf({ S: { B2: 'x' } });
  for (const path of [SHEET, 'xl/workbook.xml', 'xl/sharedStrings.xml'])
    parts[path] = parts[path].replace(/<\/?/g, '$&x:');
  parts['xl/_rels/workbook.xml.rels'] = parts['xl/_rels/workbook.xml.rels'].replaceAll('Target="', '$&/xl/');
  expect((await cellsOf(zip(parts), 'S'))[1]).toEqual([null, 'x']);
});

test.each([
  ['', 44276],
  ['<workbookPr date1904="1"/>', 42814],
])('dates come as text %s', async (setting, serial) => {
  const styles =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0 &quot;days&quot;"/></numFmts>' +
    '<cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>';
  const parts = partsOf(
    { S: { A1: serial, B1: { value: serial, c: 's="1"' } } },
    { extra: [['styles', 'styles.xml', styles]] },
  );
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('<sheets>', `${setting}$&`);
  expect(await cellsOf(zip(parts), 'S')).toEqual([[serial, '2021-03-21']]);
});

test('a stray cell in the far corner is refused, unless its sheet is not wanted', async () => {
  const bytes = withRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
  await expect(readSheets('book.xlsx', bytes)).rejects.toThrow('Delete any stray cells');
  expect(await readSheets('book.xlsx', bytes, () => false)).toEqual([{ name: 'S', cells: [[null]] }]);
});

test('a zip of CSV files gives a sheet for each', async () => {
  const bytes = zip({ 'census/wards.csv': 'Ward,People\nNorth,5\n', 'notes.txt': 'x' });
  expect(await readSheets('bulk.zip', bytes)).toEqual([
    {
      name: 'wards',
      cells: [
        ['Ward', 'People'],
        ['North', 5],
      ],
    },
  ]);
});

test('a file cut short is refused', async () => {
  await expect(readSheets('book.xlsx', workbook({ S: {} }).slice(0, -30))).rejects.toThrow('damaged or incomplete');
});
