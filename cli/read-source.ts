import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { cellsIn, formatCell, parseArea, readSheets, type CellAddress, type Sheet } from '../files';
import { SaeError, list, quote, suggest } from '../src/errors';
import type { Range } from '../src/tables/cells';

/** Cells from a file, and how to say where one of them came from. */
export interface Source {
  cells: Range;
  addressOf(cell: CellAddress): string;
}

const STANDARD_INPUT = '-';
const FAILURES: Record<string, string> = {
  ENOENT: 'does not exist. Check its name and folder',
  ENOTDIR: 'does not exist. Check its name and folder',
  EISDIR: 'is a folder. Name a file in it',
  EACCES: 'may not be read. Check its permissions',
  EBUSY: 'is in use. Close it in the other program',
};

let standardInput: Promise<Uint8Array> | undefined;

export async function readBytes(path: string): Promise<Uint8Array> {
  if (path === STANDARD_INPUT) return (standardInput ??= buffer(process.stdin));
  return readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new SaeError(`${path} ${FAILURES[error.code ?? ''] ?? `could not be read: ${error.message}`}.`);
  });
}

/** A file's name may itself hold "!", so the longest start that names a file wins. */
function splitPath(typed: string): [path: string, rest: string[]] {
  const parts = typed.split('!');
  let end = parts.length;
  while (end > 1 && !existsSync(parts.slice(0, end).join('!'))) end--;
  return [parts.slice(0, end).join('!'), parts.slice(end)];
}

export const namesFile = (typed: string): boolean => typed === STANDARD_INPUT || existsSync(splitPath(typed)[0]);

const sheetKey = (name: string): string =>
  name
    .replace(/^'(.*)'$/, '$1')
    .replaceAll("''", "'")
    .toLowerCase();

function onlySheet(path: string, sheets: Sheet[]): Sheet {
  const filled = sheets.filter(({ cells }) => cells.some((row) => row.some((cell) => cell !== null)));
  if (filled.length === 1) return filled[0];
  if (filled.length === 0) throw new SaeError(`${path} is empty. Check that it was saved in full.`);
  const names = filled.map(({ name }) => name);
  throw new SaeError(`${path} has the sheets ${list(names.map(quote), 12)}. Name one, as in '${path}!${names[0]}'.`);
}

/** Reads `file`, `file!Sheet`, `file!A1:H332` or `file!Sheet!A1:H332`. The file "-" is standard input. */
export async function readSource(typed: string): Promise<Source> {
  const [path, rest] = splitPath(typed);
  const name = path === STANDARD_INPUT ? 'standard input' : path;
  const whole = sheetKey(rest.join('!'));
  const address = parseArea(rest.at(-1) ?? '');
  const named = address ? rest.slice(0, -1).join('!') : rest.join('!');
  const wanted = (sheet: string): boolean => named === '' || [whole, sheetKey(named)].includes(sheetKey(sheet));
  const sheets = await readSheets(name, await readBytes(path), wanted);

  // A sheet may be called LA2021, which is also an address.
  const wholeSheet = sheets.find((each) => sheetKey(each.name) === whole);
  const area = wholeSheet ? undefined : address;
  const sheet = wholeSheet ?? (named === '' ? onlySheet(name, sheets) : sheets.find((each) => wanted(each.name)));
  if (!sheet) {
    const names = sheets.map((each) => each.name);
    const remedy = named.includes(':') ? 'Write an address like A1:H332.' : suggest(named, names);
    throw new SaeError(`${name} has no sheet or range ${quote(named)}. ${remedy}`);
  }
  const place = sheets.length > 1 ? `${name}!${sheet.name}` : name;
  return {
    cells: area ? cellsIn(sheet.cells, area) : sheet.cells,
    addressOf: ({ row, column }) =>
      `${place}!${formatCell({ row: row + (area?.top ?? 0), column: column + (area?.left ?? 0) })}`,
  };
}
