import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { pointAtAddIn, recalculate } from '../../../files/workbook';
import { block, cellsOf, openInExcelJs, partsOf, recalc, spilled, unzip, workbook, zip } from './support';

const SHEET = 'xl/worksheets/sheet1.xml';
const A1 = '=SAE.ECHO({1,2;3,4})';
// prettier-ignore
const SQUARE = [[1, 2], [3, 4]];
const partsAfter = async (sheets, options) => unzip((await recalc(workbook(sheets, options))).bytes);

test('a formula as it is typed is stored as Excel stores it', async () => {
  const parts = await partsAfter({ S: { A1 } });
  expect(parts[SHEET]).toContain(
    '<c r="A1" cm="1"><f t="array" ref="A1:B2">_xldudf_SAE_ECHO({1,2;3,4})</f><v>1</v></c>',
  );
  expect(parts['xl/metadata.xml']).toMatch(
    /name="XLDAPR".*fDynamic="1".*<cellMetadata count="1"><bk><rc t="1" v="0"\/>/,
  );
  expect(parts['xl/_rels/workbook.xml.rels']).toMatch(/Id="rId3" Type="[^"]*\/sheetMetadata" Target="metadata.xml"/);
  expect(parts['[Content_Types].xml']).toMatch(/PartName="\/xl\/metadata.xml" ContentType="[^"]*sheetMetadata\+xml"/);
});

test('metadata of other kinds keeps its numbers and its order', async () => {
  const metadata =
    '<metadata><metadataTypes count="1"><metadataType name="XLRICHVALUE"/></metadataTypes>' +
    '<futureMetadata name="XLRICHVALUE" count="1"><bk/></futureMetadata><valueMetadata count="1"><bk/></valueMetadata></metadata>';
  const parts = await partsAfter({ S: { A1 } }, { extra: [['sheetMetadata', 'metadata.xml', metadata]] });
  expect(parts['xl/metadata.xml']).toMatch(
    /count="2"><metadataType name="XLRICHVALUE"\/><metadataType name="XLDAPR".*"XLRICHVALUE".*"XLDAPR".*<rc t="2" v="0"\/>.*<valueMetadata/,
  );
});

test('a formula that showed #SPILL! loses the marks of its error', async () => {
  const metadata =
    '<metadata><metadataTypes><metadataType name="XLDAPR"/></metadataTypes><futureMetadata name="XLDAPR">' +
    '<bk><p fDynamic="1" fCollapsed="1"/></bk><bk><p fDynamic="1" fCollapsed="0"/></bk></futureMetadata>' +
    '<cellMetadata><bk><rc t="1" v="0"/></bk><bk><rc t="1" v="1"/></bk></cellMetadata></metadata>';
  const cell = { formula: A1.slice(1), value: '#VALUE!', f: 't="array" ref="A1"', c: 'cm="1" vm="1"' };
  const parts = await partsAfter({ S: { A1: cell } }, { extra: [['sheetMetadata', 'metadata.xml', metadata]] });
  expect(parts[SHEET]).toContain('<c r="A1" cm="2"><f t="array" ref="A1:B2">');
  expect(parts['xl/metadata.xml']).toBe(metadata);
});

test('other parts stay byte for byte and in order, as does the rest of an edited sheet', async () => {
  const first = unzip((await recalc(workbook({ S: { A1: '=SAE.ECHO(T!A1)' }, T: { A1: 1 } }))).bytes);
  const [head, tail] = [
    '<!-- <row r="1"> --><sheetPr  codeName=\'é😀\' />',
    '<row r="7" ht="9"><c  r="A7" s=\'1\'/></row></sheetData><x/>',
  ];
  const before = {
    ...first,
    [SHEET]: first[SHEET].replace('<sheetData>', `${head}$&`).replace('</sheetData>', tail),
    'xl/worksheets/sheet2.xml': first['xl/worksheets/sheet2.xml'].replace('<v>1</v>', '<v>2</v>'),
    'xl/vbaProject.bin': '\0\x01 not XML <',
    'customXml/': '',
  };
  const after = unzip((await recalc(zip(before))).bytes);
  expect(Object.entries(after)).toEqual(
    Object.entries({ ...before, [SHEET]: before[SHEET].replace('<v>1</v>', '<v>2</v>') }),
  );
});

test("cells keep their style when a spill leaves them, and new ones take their row's or column's", async () => {
  const before = '<dimension ref="A1:C1"/><cols><col min="2" max="2" style="7"/></cols>';
  const cells = { ...spilled('A1', 'SAE.ECHO({1,2;3,4;5,6})', [[0, 0, 0]]), C1: { value: 0, c: 's="5"' }, D3: 1 };
  const rowAttributes = { 3: 's="9" customFormat="1" spans="4:4"' };
  const sheet = (await partsAfter({ S: { ...cells, before, rowAttributes } }))[SHEET];
  expect(sheet).toContain('<c r="C1" s="5"/></row><row r="2"><c r="A2"><v>3</v></c><c r="B2" s="7"><v>4</v></c></row>');
  expect(sheet).toContain('<row r="3" s="9" customFormat="1"><c r="A3" s="9"><v>5</v></c><c r="B3" s="9">');
  expect(sheet).toContain('<dimension ref="A1:C3"/>');
});

test('the chain of calculation goes only when it would list a cell with no formula', async () => {
  const extra = [['calcChain', 'calcChain.xml', '<calcChain/>']];
  const cells = spilled('A1', 'SAE.ECHO(1)', [[0, 0]]);
  expect(await partsAfter({ S: cells }, { extra })).toHaveProperty(['xl/calcChain.xml']);
  const parts = await partsAfter({ S: { ...cells, B1: { value: 0, formula: '', f: 'ca="1"' } } }, { extra });
  expect(JSON.stringify(parts)).not.toContain('calcChain');
});

test('sheets with a namespace prefix, or with no addresses', async () => {
  const parts = partsOf({ S: { A1, A3: 5, B3: 6 } });
  const edited = parts[SHEET].replace(/ r="(A1|1|A3|B3)"/g, '')
    .replace(/<(\/?)/g, '<$1x:')
    .replace('xmlns', 'xmlns:x');
  const { bytes } = await recalc(zip({ ...parts, [SHEET]: edited }));
  expect(await cellsOf(bytes, 'S')).toEqual([...SQUARE, [5, 6]]);
  expect(unzip(bytes)[SHEET]).not.toMatch(/<(?!\/?x:)/);
});

test('any text in a result comes back as the same text', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('=1+1', '007', ' a\r\n', '_x0041_', '#N/A', '\ud800', '</v>'),
  );
  await fc.assert(
    fc.asyncProperty(text, text, async (first, second) => {
      const { bytes } = await recalculate('book.xlsx', workbook({ S: { A1 } }), async () => [[first, second]]);
      expect(await cellsOf(bytes, 'S')).toEqual([[first, second]]);
    }),
    { numRuns: 25 },
  );
});

test('a workbook that exceljs wrote, then edited, opens in it with each new result', async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('In').addTable({ name: 'Homes', ref: 'A1', columns: [{ name: 'A' }, { name: 'B' }], rows: SQUARE });
  book.addWorksheet('Out').getCell('B2').value = { formula: 'SAE.ECHO(Homes[#Data])' };
  const opened = await openInExcelJs((await recalc(new Uint8Array(await book.xlsx.writeBuffer()))).bytes);
  expect(opened.getWorksheet('Out').getCell('C3').value).toBe(4);

  // Saving drops the mark of a spill, which would leave Excel a formula of fixed size.
  opened.getWorksheet('In').getCell('B3').value = 40;
  const { bytes } = await recalc(new Uint8Array(await opened.xlsx.writeBuffer()));
  expect((await openInExcelJs(bytes)).getWorksheet('Out').getCell('C3').value).toBe(40);
  expect(unzip(bytes)['xl/worksheets/sheet2.xml']).toMatch(/cm="1"><f t="array" ref="B2:C3">/);
});

test('a template can be pointed at one add-in, and then at another', () => {
  const original = workbook({ S: block('A1', SQUARE) });
  const first = pointAtAddIn('book.xlsx', original, { id: 'abc', version: '1.0.0.0', store: 'sideloaded' });
  const parts = unzip(first);
  const path = 'xl/webextensions/webextension1.xml';
  expect(parts[path]).toContain('id="abc" version="1.0.0.0" store="developer" storeType="Registry"');
  expect(parts[path]).toContain('>_xldudf_SAE_IPF<');
  expect(parts['_rels/.rels']).toContain('Target="xl/webextensions/taskpanes.xml"');
  expect(parts['xl/webextensions/_rels/taskpanes.xml.rels']).toMatch(/Id="rId1".*Target="webextension1.xml"/);

  const second = unzip(pointAtAddIn('book.xlsx', first, { id: 'def', version: '2.0.0.0', store: 'central' }));
  expect(second[path]).toContain('id="def" version="2.0.0.0" store="EXCatalog" storeType="EXCatalog"');
  expect({ ...second, [path]: '' }).toEqual({ ...parts, [path]: '' });
});
