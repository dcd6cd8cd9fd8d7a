import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cellsOf, recalc, refused, resultOf, unzip, workbook, zip } from './support';

const saved = readFileSync(join(__dirname, 'fixtures/libreoffice.xlsx'));
const SUMS = 'xl/worksheets/sheet1.xml';

test("operators and functions give LibreOffice's values, in a workbook that it saved", async () => {
  const parts = unzip(saved);
  const { bytes, notes } = await recalc(zip({ ...parts, [SUMS]: parts[SUMS].replace(/(?<=<\/f>)<v>[^<]*<\/v>/g, '') }));
  const rounded = ([value]) => (typeof value === 'number' ? Number(value.toPrecision(14)) : value);
  const expected = (await cellsOf(saved, "Bob's sums")).map(rounded);
  expect(expected.length).toBeGreaterThan(50);
  expect((await cellsOf(bytes, 'Out')).map(rounded)).toEqual(expected);
  expect(notes).toEqual([]);
});

test('the errors that LibreOffice saved for an SAE formula give way to a spill', async () => {
  const { bytes } = await recalc(saved);
  expect((await cellsOf(bytes, 'Out'))[1]).toHaveLength(1);
  expect(unzip(bytes)['xl/worksheets/sheet2.xml']).toMatch(
    /cm="1"><f [^>]*t="array" ref="A1:A\d\d">_xldudf_SAE_ECHO\(/,
  );
  expect(unzip(bytes)[SUMS]).toBe(unzip(saved)[SUMS]);
});

test('"@" picks the cell in line with the formula', async () => {
  expect(await resultOf('=SAE.ECHO(_xlfn.SINGLE(S!B:B)&@{"x","y"})', { S: { B1: 'a', B2: 'b' } })).toEqual([['ax']]);
});

test.each([
  '"1,5"*2',
  '"a"<"b"',
  '0.00001&""',
  'IF("yes",1,2)',
  'IF({1,0},1,2)',
  'INDEX({1,2;3,4},1)',
  'OFFSET(A9,0,0,-2)',
])('%s is left to Excel and not guessed at', async (formula) => {
  expect(await refused(workbook({ S: { A1: `=SAE.ECHO(${formula})` } }))).toContain('Only Excel can evaluate');
});
