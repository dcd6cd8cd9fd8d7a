import { mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pointAtAddIn, type AddIn } from '../files/workbook/add-in';
import { SaeError, count, quote } from '../src/errors';
import { readFlags } from './read-flags';
import { writeAtomically } from './write-output';

export const summary = 'Write the add-in and its manifest, ready to host at an https address.';

const USAGE = 'sae deploy https://tools.example.org/sae/ --out folder';
const HELP = `${USAGE}

${summary} Nothing is uploaded.

  --out FOLDER   A new or empty folder, or an earlier deployment to upgrade.
  --sideloaded   Make the templates look for an add-in that was sideloaded, and
                 not for one from the Microsoft 365 admin centre.
`;
const FLAGS = {
  out: { type: 'string' },
  sideloaded: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

const MANIFEST = 'manifest.xml';
const DEVELOPMENT_ADDRESS = 'https://localhost:3000/';
/** These name the other files, so they are written last: a site is never left pointing at a file that it lacks. */
const ENTRY_FILES = ['index.html', 'functions.json', MANIFEST];

export interface Deployment {
  address: string;
  out: string;
  store: AddIn['store'];
  /** The built site. */
  site: string;
}

/** The address of the folder that will hold the site, ending in a slash. */
function readAddress(text: string): string {
  const refuse = (remedy: string): never => {
    throw new SaeError(`The add-in cannot be hosted at ${quote(text.replace(/\/\/[^/]*@/, '//'))}. ${remedy}`);
  };
  if (!/^https:\/\/[^/]/i.test(text) || !URL.canParse(text))
    refuse('Excel needs a full address that starts with https://.');
  const url = new URL(text);
  if (url.username || url.password) refuse('Leave out the user name and password, which everyone could read.');
  if (/[?#]/.test(text)) refuse('Leave out the part from ? or #.');
  if (/\.(html?|xml)$/i.test(url.pathname)) refuse("Give the folder's address, without a file name.");
  return url.href.replace(/\/?$/, '/');
}

const field = (manifest: string, name: string): string =>
  new RegExp(`<${name}>(.*?)</${name}>`).exec(manifest)?.[1] ?? '';

function readManifest(folder: string): string {
  try {
    return readFileSync(join(folder, MANIFEST), 'utf8');
  } catch {
    return '';
  }
}

function checkFolder({ out, site }: Deployment, id: string): void {
  const path = relative(site, out);
  if (path.split(sep)[0] !== '..' && !isAbsolute(path))
    throw new SaeError(`${out} is the add-in's own build. Choose another folder.`);
  const found = statSync(out, { throwIfNoEntry: false });
  if (!found || (found.isDirectory() && readdirSync(out).length === 0)) return;
  // A checkout has the manifest too, but no functions.json beside it.
  if (field(readManifest(out), 'Id') === id && readdirSync(out).includes('functions.json')) return;
  throw new SaeError(`${out} already holds something other than this add-in. Choose a new or empty folder.`);
}

function deployedFiles({ address, store, site }: Deployment, manifest: string): [name: string, contents: Uint8Array][] {
  const addIn = { id: field(manifest, 'Id'), version: field(manifest, 'Version'), store };
  const names = readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(site, name)).isFile(),
  );
  names.sort((one, other) => ENTRY_FILES.indexOf(one) - ENTRY_FILES.indexOf(other));
  return names.map((name) => {
    if (name === MANIFEST)
      return [name, Buffer.from(manifest.replaceAll(DEVELOPMENT_ADDRESS, () => address.replaceAll('&', '&amp;')))];
    const bytes = readFileSync(join(site, name));
    return [name, name.endsWith('.xlsx') ? pointAtAddIn(name, bytes, addIn) : bytes];
  });
}

/** Writes the site for an address. The hashed files of an earlier version stay, for workbooks that are still open. */
export function deploy(wanted: Deployment): { address: string; files: number } {
  const deployment = { ...wanted, address: readAddress(wanted.address) };
  const manifest = readManifest(deployment.site);
  if (!manifest) throw new SaeError('The add-in has not been built. Run "npm run build" first.');
  try {
    checkFolder(deployment, field(manifest, 'Id'));
    const files = deployedFiles(deployment, manifest);
    for (const [name, contents] of files) {
      mkdirSync(dirname(join(deployment.out, name)), { recursive: true });
      // The folder may be a live site, which must never serve half a file.
      writeAtomically(join(deployment.out, name), contents);
    }
    return { address: deployment.address, files: files.length };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code
      ? new SaeError(`${deployment.out} could not be written (${code}). Choose a folder that you may write to.`)
      : error;
  }
}

export async function run(args: string[]): Promise<void> {
  const { values: flags, positionals } = readFlags(args, FLAGS, USAGE);
  if (flags.help) return void process.stdout.write(HELP);
  if (positionals.length !== 1 || !flags.out) throw new SaeError(`Give one address and a folder. Write: ${USAGE}`);
  const out = resolve(flags.out);
  const store = flags.sideloaded ? 'sideloaded' : 'central';
  const { address, files } = deploy({ address: positionals[0], out, store, site: join(__dirname, '../../site') });
  process.stdout.write(
    `Wrote ${count(files, 'file')} to ${out}\n1. Publish the folder's contents at ${address}\n` +
      `2. Add ${join(out, MANIFEST)} to Excel, ${flags.sideloaded ? 'by sideloading' : 'in the Microsoft 365 admin centre'}.\n`,
  );
}
