import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { deploy, run } from '../../cli/deploy';
import { temporaryFolder } from '../support/temporary-folder';

const site = join(__dirname, '../../dist/site');
const ADDRESS = 'https://tools.example.org/sae/';
const deployTo = (out, address = ADDRESS, store = 'central') => deploy({ address, out, store, site });
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();
const addressesIn = (folder) =>
  readFileSync(join(folder, 'manifest.xml'), 'utf8').match(/(?<=DefaultValue=")http[^"]*/g);

test.each([
  ['https://tools.example.org', 'https://tools.example.org/'],
  ['HTTPS://Tools.Example.org:8443/R&D/small areas/$&', 'https://tools.example.org:8443/R&amp;D/small%20areas/$&amp;/'],
])('the manifest for %s points at the whole site there', (address, written) => {
  const out = join(temporaryFolder(), 'new', 'folder');
  deployTo(out, address);
  expect(listing(out)).toEqual(listing(site));
  expect(addressesIn(out)).toEqual(
    addressesIn(site).map((each) => written + each.slice('https://localhost:3000/'.length)),
  );
});

test.each([
  ['central', 'EXCatalog'],
  ['sideloaded', 'Registry'],
])('templates name the %s add-in', (store, storeType) => {
  const out = temporaryFolder();
  deployTo(out, ADDRESS, store);
  const [, id] = /<Id>(.*)<\/Id>/.exec(readFileSync(join(out, 'manifest.xml'), 'utf8'));
  const templates = readdirSync(join(out, 'templates'));
  expect(templates.length).toBeGreaterThanOrEqual(4);
  for (const name of templates) {
    const parts = unzipSync(readFileSync(join(out, 'templates', name)));
    expect(strFromU8(parts['xl/webextensions/webextension1.xml'])).toMatch(
      new RegExp(`<we:reference id="${id}"[^>]* storeType="${storeType}"`),
    );
  }
});

test('an upgrade replaces the manifest, and keeps the files that open workbooks may still load', () => {
  const out = temporaryFolder();
  deployTo(out, 'https://old.example.org/');
  writeFileSync(join(out, 'worker.0123.js'), '');
  deployTo(out);
  expect(listing(out)).toEqual([...listing(site), 'worker.0123.js'].sort());
  expect(addressesIn(out).filter((address) => !address.startsWith(ADDRESS))).toEqual([]);
});

test.each([
  ['http://tools.example.org/', /starts with https/],
  ['tools.example.org', /starts with https/],
  ['https://', /starts with https/],
  ['https://me:secret@tools.example.org/', /at "https:\/\/tools.example.org\/". Leave out the user name/],
  ['https://tools.example.org/?v=1', /Leave out the part/],
  ['https://tools.example.org/index.html', /without a file name/],
])('%s is refused, and nothing is written', (address, message) => {
  const out = join(temporaryFolder(), 'site');
  expect(() => deployTo(out, address)).toThrow(message);
  expect(existsSync(out)).toBe(false);
});

test("another's folder, a file, a checkout and the build itself are refused", () => {
  const [other, checkout] = [temporaryFolder(), temporaryFolder()];
  writeFileSync(join(other, 'index.html'), 'Council home page');
  writeFileSync(join(checkout, 'manifest.xml'), readFileSync(join(site, 'manifest.xml')));
  for (const out of [other, join(other, 'index.html'), checkout]) expect(() => deployTo(out)).toThrow(/already holds/);
  expect(() => deployTo(join(other, 'index.html', 'below'))).toThrow(/could not be written/);
  expect(listing(other)).toEqual(['index.html']);
  expect(() => deployTo(site)).toThrow(/own build/);
});

test('a mistake in the command shows its usage', async () => {
  await expect(run([ADDRESS])).rejects.toThrow(/Give one address and a folder. Write: sae deploy/);
  await expect(run([ADDRESS, '--output', 'x'])).rejects.toThrow(/--output.*Write: sae deploy/);
});
