import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../cli/recalc';
import { expectClose } from '../support/call';
import { cellsOf, workbook } from '../files/workbook/support';

const GOOD = workbook({ S: { A1: '=SAE.IPF({1,1;1,1},{30;70},{60,40})', D1: '=NOW()' } });
let folder, input, output, printed;
const at = (name) => join(folder, name);

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'recalc-'));
  [input, output] = [at('book.xlsx'), at('new.xlsx')];
  fs.writeFileSync(input, GOOD);
  printed = { stdout: '', stderr: '' };
  for (const stream of Object.keys(printed)) {
    jest.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((printed[stream] += text)));
  }
});

afterEach(() => {
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

test('writes a new workbook, lists its results, and leaves the input alone', async () => {
  await run([input, '--out', output]);
  expectClose(await cellsOf(fs.readFileSync(output), 'S'), [18, 12, 42, 28], 1e-8);
  expect(printed.stdout).toBe(`changed    S!A1:B2\nWrote ${output}: 1 formula recomputed, 1 changed.\n`);
  expect(printed.stderr).toMatch(/^Note: .*S!D1/);
  expect(fs.readFileSync(input).equals(GOOD)).toBe(true);
  expect(fs.readdirSync(folder).sort()).toEqual(['book.xlsx', 'new.xlsx']);
});

test('replaces an earlier output in one step, and keeps its permissions', async () => {
  fs.writeFileSync(output, 'earlier', { mode: 0o600 });
  const { mode } = fs.statSync(output);
  const reader = fs.openSync(output, 'r');
  await run([input, `--out=${output}`, '--quiet']);
  expect(fs.readFileSync(reader, 'utf8')).toBe('earlier');
  fs.closeSync(reader);
  expect([fs.readFileSync(output, 'latin1').slice(0, 2), fs.statSync(output).mode, printed.stdout]).toEqual([
    'PK',
    mode,
    '',
  ]);
});

test('a refusal leaves no output, and an earlier one as it was', async () => {
  fs.writeFileSync(input, workbook({ S: { A1: '=SAE.IPF({1,1;1,1},{30;70},{60,40})', B2: 'x' } }));
  await expect(run([input, '--out', output])).rejects.toThrow('B2 is not empty');
  expect(fs.readdirSync(folder)).toEqual(['book.xlsx']);
  fs.writeFileSync(output, 'earlier');
  await expect(run([input, '--out', output])).rejects.toThrow('B2 is not empty');
  expect(fs.readFileSync(output, 'utf8')).toBe('earlier');
});

test('the input is refused as the output, by any path', async () => {
  fs.symlinkSync(input, at('soft.xlsx'));
  fs.linkSync(input, at('hard.xlsx'));
  fs.symlinkSync(folder, at('again'));
  for (const path of [input, `${folder}/./book.xlsx`, at('soft.xlsx'), at('hard.xlsx'), at('again/book.xlsx')]) {
    await expect(run([input, '--out', path])).rejects.toThrow('is the input, which is never changed');
  }
  expect(fs.readFileSync(input).equals(GOOD)).toBe(true);
});

test('bad command lines are refused with the remedy', async () => {
  fs.mkdirSync(at('folder.xlsx'));
  fs.writeFileSync(at('vast.xlsx'), '');
  fs.truncateSync(at('vast.xlsx'), 600e6);
  for (const [args, message] of [
    [[input], 'Write: sae recalc book.xlsx --out new.xlsx'],
    [[input, input, '--out', output], 'Name one workbook'],
    [[input, '--output', output], "Unknown option '--output'. Write:"],
    [[at('none.xlsx'), '--out', output], 'does not exist'],
    [[at('vast.xlsx'), '--out', output], 'limit of 500 MB'],
    [[input, '--out', at('none/new.xlsx')], 'its folder does not exist'],
    [[input, '--out', at('folder.xlsx')], 'is not a file'],
    [[input, '--out', at('new.csv')], 'End it with .xlsx'],
  ]) {
    await expect(run(args)).rejects.toMatchObject({ name: 'SaeError', message: expect.stringContaining(message) });
  }
});

test('--help', async () => {
  await run(['--help']);
  expect(printed.stdout).toContain('--out FILE');
});
