import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { SaeError } from '../../../src/errors';
import { cellsOf, partsOf, recalc, refused, workbook, zip } from './support';

const sheets = { S: { A1: '=SAE.ECHO(B1)', B1: 12345, C1: 'label' } };
const SHEET = 'xl/worksheets/sheet1.xml';
const DAMAGED = 'book.xlsx is damaged or incomplete. Download or save it again.';

/** Changes a field in the directory's entries: all of them, or the one for a path. */
function withField(bytes, offset, value, path = '') {
  const copy = Buffer.from(bytes);
  for (let at = copy.indexOf('PK\x01\x02'); at >= 0; at = copy.indexOf('PK\x01\x02', at + 1)) {
    if (copy.toString('latin1', at + 46, at + 46 + path.length) === path) copy.writeUInt32LE(value, at + offset);
  }
  return copy;
}
const [FLAGS, SIZE] = [8, 24];

test.each([
  ['an empty file', new Uint8Array(), 'is not an xlsx workbook'],
  ['a CSV file', strToU8('Ward,People\n'), 'is not an xlsx workbook'],
  ['another zip', zipSync({ 'content.xml': strToU8('<a/>') }), 'is not an xlsx workbook'],
  ['a workbook with a password', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'or has a password'],
  ['a zip with a password', withField(workbook(sheets), FLAGS, 0x80001), 'has a password'],
  ['half a file', workbook(sheets).slice(0, 600), DAMAGED],
  ['a part that claims 4 GB', withField(workbook(sheets), SIZE, 4e9, SHEET), 'more than the limit of 500 MB'],
  ['parts that claim 600 MB between them', withField(workbook(sheets), SIZE, 1e8), 'more than the limit of 500 MB'],
  ['a zip bomb', withField(workbook(sheets), SIZE, 3e8, SHEET), 'more than 200 times its size'],
  ['a part that outgrows its claim', withField(workbook(sheets), SIZE, 10, SHEET), DAMAGED],
  [
    'a vast array',
    workbook({ S: { A1: { formula: 'SAE.ECHO(1)', f: 't="array" ref="A1:XFD1048576"' } } }),
    '20,000,000 cells',
  ],
  [
    'a later template',
    workbook(sheets, { names: { SAE_template_version: 'S!$B$1' } }),
    'version 12345, from a later release',
  ],
])('%s is refused', async (_, bytes, message) => {
  expect(await refused(bytes)).toContain(message);
});

test.each([
  ['unclosed XML', (xml) => xml.slice(0, -5)],
  ['a missing string', (xml) => xml.replace('<v>0</v>', '<v>9</v>')],
  ['a bad address', (xml) => xml.replace('r="B1"', 'r="B0"')],
  ['cells out of order', (xml) => xml.replace('r="C1"', 'r="B1"')],
  ['an entity', (xml) => `<!DOCTYPE w [<!ENTITY a "1">]>${xml.replace('12345', '&a;')}`],
])('a sheet with %s is refused', async (_, spoil) => {
  const parts = partsOf(sheets);
  expect(await refused(zip({ ...parts, [SHEET]: spoil(parts[SHEET]) }))).toBe(DAMAGED);
});

test('a missing sheet is not taken for an empty one', async () => {
  const parts = partsOf({ ...sheets, T: {} });
  delete parts['xl/worksheets/sheet2.xml'];
  expect(await refused(zip(parts))).toBe(DAMAGED);
});

test('an archive in the 64-bit format is no damage', async () => {
  const longs = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
  const narrow = Buffer.from(workbook(sheets));
  const [start, end] = [narrow.indexOf('PK\x01\x02'), narrow.length - 22];
  const entries = [];
  for (let at = start; at < end; at += 46 + narrow.readUInt16LE(at + 28)) {
    const entry = Buffer.from(narrow.subarray(at, at + 46 + narrow.readUInt16LE(at + 28)));
    const wide = longs(...[SIZE, 20, 42].map((field) => entry.readUInt32LE(field)));
    entry.fill(255, 20, 28).fill(255, 42, 46).writeUInt16LE(28, 30);
    entries.push(Buffer.concat([entry, Buffer.from([1, 0, 24, 0]), wide]));
  }
  const front = Buffer.concat([narrow.subarray(0, start), ...entries]);
  const record = [
    Buffer.from('PK\x06\x06'),
    longs(44),
    Buffer.alloc(12),
    longs(entries.length, entries.length, front.length - start, start),
  ];
  const locator = [Buffer.from('PK\x06\x07\0\0\0\0'), longs(front.length), Buffer.from([1, 0, 0, 0])];
  const { bytes } = await recalc(Buffer.concat([front, ...record, ...locator, narrow.subarray(end).fill(255, 8, 20)]));
  expect(await cellsOf(bytes, 'S')).toEqual([[12345, 12345, 'label']]);
});

test('a changed digit is caught by its checksum', async () => {
  const bytes = Buffer.from(zip(partsOf(sheets), { level: 0 }));
  bytes.write('9', bytes.indexOf('12345'));
  expect(await refused(bytes)).toBe(DAMAGED);
});

test('whichever byte is spoilt, the result is right or there is a refusal', async () => {
  const original = workbook(sheets);
  await fc.assert(
    fc.asyncProperty(fc.nat(original.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const outcome = await recalc(original.map((byte, i) => (i === at ? byte ^ bits : byte))).catch((error) => error);
      if (outcome.bytes) expect(await cellsOf(outcome.bytes, 'S')).toEqual([[12345, 12345, 'label']]);
      else expect(outcome).toBeInstanceOf(SaeError);
    }),
    { numRuns: 80 },
  );
});
