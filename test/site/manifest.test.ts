import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { NAMESPACE, catalogue } from '../../functions/catalogue';
import { config, version } from '../../package.json';
import { VERSION } from '../../src/version';

const SITE = join(__dirname, '../../dist/site');
const ADDRESS = `https://localhost:${config.dev_server_port}/`;
const built = (name) => readFileSync(join(SITE, name));

/** Every element, in order, with the names of its ancestors. */
function elementsOf(xml) {
  const [elements, open] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    open.push({ ...attributes, path: [...open.map((each) => each.name), name].join('/'), name, text: '' });
    elements.push(open.at(-1));
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}

const manifest = elementsOf(built('manifest.xml').toString());
const all = (end) => manifest.filter(({ path }) => path.endsWith(`/${end}`));
const resource = ({ resid }) =>
  manifest.find(({ id, path }) => id === resid && path.includes('Resources'))?.DefaultValue;
const fileAt = (address) => address.replace(ADDRESS, '');

describe('the manifest', () => {
  test('names only files that were built', () => {
    const addresses = manifest.map((element) => element.DefaultValue).filter((value) => value?.startsWith('http'));
    expect(addresses.length).toBeGreaterThan(8);
    expect(addresses.filter((address) => !existsSync(join(SITE, fileAt(address))))).toEqual([]);
  });

  test('defines every resource that it uses, within the lengths that Office allows', () => {
    expect(manifest.filter((element) => element.resid && !resource(element))).toEqual([]);
    const longest = (end, key) => Math.max(...all(end).map((element) => element[key].length));
    expect(longest('bt:String', 'id')).toBeLessThanOrEqual(32);
    expect(longest('bt:ShortStrings/bt:String', 'DefaultValue')).toBeLessThanOrEqual(125);
    expect(longest('bt:LongStrings/bt:String', 'DefaultValue')).toBeLessThanOrEqual(250);
  });

  test('runs formulas and the pane in one long-lived page', () => {
    const [runtime] = all('Host/Runtimes/Runtime');
    expect(manifest[manifest.indexOf(runtime) - 2].name).toBe('Host');
    expect(runtime.lifetime).toBe('long');
    const users = ['Page/SourceLocation', 'FunctionFile', 'Action/SourceLocation'].flatMap(all);
    expect(users.map(({ resid }) => resid)).toEqual([runtime.resid, runtime.resid, runtime.resid]);
    expect(all('Set').map(({ Name, MinVersion }) => `${Name} ${MinVersion}`)).toEqual([
      'SharedRuntime 1.1',
      'CustomFunctionsRuntime 1.3',
      'ExcelApi 1.12',
    ]);
  });

  test('has icons of the sizes that it says', () => {
    const icons = [
      ...all('Icon/bt:Image').map((image) => [resource(image), Number(image.size)]),
      [all('IconUrl')[0].DefaultValue, 32],
      [all('HighResolutionIconUrl')[0].DefaultValue, 64],
    ];
    for (const [address, size] of icons) {
      const png = built(fileAt(address));
      expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', size, size]);
    }
  });

  test("keeps its id, which saved workbooks hold, and has the package's version", () => {
    expect(all('Id')[0].text).toBe('2a6f126b-db35-4e37-b041-a8771928c26c');
    expect([all('Version')[0].text, VERSION]).toEqual([`${version}.0`, version]);
  });

  test('leads to metadata for every function, with optional arguments last', () => {
    expect(resource(all('Namespace')[0])).toBe(NAMESPACE);
    const { functions, allowErrorForDataTypeAny } = JSON.parse(
      built(fileAt(resource(all('Metadata/SourceLocation')[0]))),
    );
    expect(allowErrorForDataTypeAny).toBe(true);
    expect(functions.map(({ id }) => id)).toEqual(catalogue.map(({ name }) => name));
    for (const { id, parameters } of functions) {
      const optional = parameters.map((parameter) => parameter.optional);
      expect([id, optional]).toEqual([id, optional.toSorted()]);
    }
  });
});

describe('the page', () => {
  const page = built('index.html').toString();
  const scripts = [...page.matchAll(/<script[^>]* src="?([^" >]+)/g)].map(([, source]) => source);

  test("loads Microsoft's office.js first, then hashed files by relative address", () => {
    expect(scripts[0]).toBe('https://appsforoffice.microsoft.com/lib/1/hosted/office.js');
    expect(scripts.slice(1).map((name) => name.replace(/\.[\da-f]{20}\./, '.'))).toEqual([
      'methods.js',
      'functions.js',
    ]);
    expect(readdirSync(SITE)).toEqual(expect.arrayContaining(scripts.slice(1)));
  });

  test('has a policy that allows no connection, and no other host than that of office.js', () => {
    const [, policy] = /Content-Security-Policy"?\s+content="([^"]+)"/.exec(page);
    expect(policy).toMatch(/^default-src 'none';/);
    expect(policy).not.toMatch(/connect-src|unsafe-eval|\*/);
    expect(policy.match(/https?:[^\s;]*/g)).toEqual(['https://appsforoffice.microsoft.com']);
  });
});

test('the site carries the licences of the libraries in it', () => {
  expect(built('licences.txt').toString()).toMatch(/^ml-matrix [\d.]+ \(MIT\)\n\n.+[^]*^react [\d.]+ \(MIT\)/m);
});
