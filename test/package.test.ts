import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { censusUpdateExample } from '../examples/census-update';
import { writeCsv } from '../files';
import manifest from '../package.json';
import { call } from './support/call';
import { temporaryFolder } from './support/temporary-folder';

const project = join(__dirname, '..');
const consumer = temporaryFolder();
const installed = join(consumer, 'node_modules', manifest.name);
const { proxy, survey, row_totals } = censusUpdateExample().inputs;
const node = (...args) => execFileSync(process.execPath, args, { cwd: consumer, encoding: 'utf8', stdio: 'pipe' });
const sae = (...args) => node(join(installed, manifest.bin.sae), ...args);
let packed;

// The packed file is unpacked beside links to its declared dependencies alone, which needs no network.
beforeAll(() => {
  // npm would run the build again, under the other tests' feet, so a copy without scripts is packed.
  const copy = temporaryFolder();
  for (const path of ['dist/lib', 'dist/site', 'LICENSE', '.gitignore'])
    cpSync(join(project, path), join(copy, path), { recursive: true });
  mkdirSync(join(copy, 'dist/preview'));
  writeFileSync(join(copy, 'dist/preview/index.html'), '');
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  [packed] = JSON.parse(execSync('npm pack --json --offline', { cwd: copy, encoding: 'utf8' }));
  execFileSync('tar', ['-xzf', packed.filename], { cwd: copy });
  mkdirSync(join(consumer, 'node_modules'));
  renameSync(join(copy, 'package'), installed);
  for (const name of Object.keys(manifest.dependencies)) {
    symlinkSync(join(project, 'node_modules', name), join(consumer, 'node_modules', name), 'junction');
  }
});

test('the package holds the library and the site, and neither office.js nor the preview', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths.filter((path) => !/^dist\/(lib|site)\//.test(path)).sort()).toEqual(['LICENSE', 'package.json']);
  expect(Object.keys(manifest.dependencies).filter((name) => /office|univer/.test(name))).toEqual([]);
  const scripts = paths.filter((path) => path.endsWith('.js'));
  expect(scripts.filter((path) => readFileSync(join(installed, path), 'utf8').includes('_OfficeAppFactory'))).toEqual(
    [],
  );
});

test('sae GSPREE gives what the source does', async () => {
  const files = Object.entries({ proxy, survey, row_totals }).map(([name, cells]) => {
    writeFileSync(join(consumer, `${name}.csv`), writeCsv(cells));
    return `${name}.csv`;
  });
  expect(readFileSync(join(installed, manifest.bin.sae), 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(sae('GSPREE', ...files).trim()).toBe(writeCsv(await call('GSPREE', proxy, survey, row_totals)).trim());
});

test('sae deploy finds the site within the package', () => {
  expect(sae('deploy', 'https://tools.example.org/sae', '--out', 'site')).toContain('https://tools.example.org/sae/');
  expect(existsSync(join(consumer, 'site/templates/census-update.xlsx'))).toBe(true);
});

test.each([
  [
    'use.cjs',
    "const { SaeError } = require('small-area-excel'); const { IPF } = require('small-area-excel/functions');",
  ],
  ['use.mjs', "import { SaeError } from 'small-area-excel'; import { IPF } from 'small-area-excel/functions';"],
])('both exports load in %s', (name, imports) => {
  const use = `IPF([[1, 1]], 10, [[4, 6]], null, 'round=TRUE').then((cells) => console.log(cells.join()))
    .then(() => IPF()).catch((error) => console.log(error instanceof SaeError));`;
  writeFileSync(join(consumer, name), `${imports}\n${use}`);
  expect(node(name).split(/\s+/)).toEqual(['4,6', 'true', '']);
});

test('both exports have types', () => {
  const source = `import type { Table } from 'small-area-excel';
    import { IPF } from 'small-area-excel/functions';
    export const cells: Promise<(string | number | boolean)[][]> = IPF([[1]], 1, 1);
    // @ts-expect-error A table is not a number.
    export const table: Table = 1;`;
  writeFileSync(join(consumer, 'use.mts'), source);
  const flags = '--noEmit --strict --target es2022 --module node16 --skipDefaultLibCheck'.split(' ');
  expect(node(require.resolve('typescript/bin/tsc'), ...flags, 'use.mts')).toBe('');
});
