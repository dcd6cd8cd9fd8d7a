import { unzipSync } from 'fflate';
import { SaeError } from '../src/errors';
import { decodeText } from './decode';
import { readCsv } from './read-csv';
import { readXlsx, type Archive } from './read-xlsx';
import type { Sheet } from './sheet';

/** Just under the longest text that JavaScript can hold. */
const MOST_BYTES = 500_000_000;

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

const sheetName = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');

function checkBytes(name: string, size: number): true {
  if (size <= MOST_BYTES) return true;
  throw new SaeError(`${name} holds more than the limit of ${MOST_BYTES / 1e6} MB. Split it by region.`);
}

/** A workbook, or the zip of CSV files in which Nomis delivers bulk tables. */
function readZip(name: string, bytes: Uint8Array, wanted: (sheet: string) => boolean): Sheet[] {
  const paths: string[] = [];
  unzipSync(bytes, { filter: (file) => paths.push(file.name) < 0 });
  const archive: Archive = (path) =>
    unzipSync(bytes, { filter: (file) => file.name === path && checkBytes(name, file.originalSize) })[path];
  const sheets = paths.includes('xl/workbook.xml')
    ? readXlsx(archive, wanted)
    : paths
        .filter((path) => /\.[ct]sv$/i.test(path) && !path.startsWith('__MACOSX'))
        .map((path) => {
          const part = wanted(sheetName(path)) ? archive(path) : undefined;
          return { name: sheetName(path), cells: readCsv(path, part ? decodeText(path, part) : '') };
        });
  if (sheets.length > 0) return sheets;
  throw new SaeError(`${name} is not an xlsx workbook. Open it in a spreadsheet, and save it as xlsx or CSV.`);
}

/**
 * The sheets of a CSV, TSV, xlsx or zip file, which is known by its contents. A text file is one sheet, named after it.
 * Sheets that `wanted` declines are listed but left empty, which saves reading them.
 */
export async function readSheets(
  name: string,
  bytes: Uint8Array,
  wanted: (sheet: string) => boolean = () => true,
): Promise<Sheet[]> {
  checkBytes(name, bytes.length);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new SaeError(`${name} is an old .xls workbook, or has a password. Save it as xlsx without one, or as CSV.`);
  }
  if (!startsWith(bytes, 0x50, 0x4b, 3, 4)) {
    return [{ name: sheetName(name), cells: readCsv(name, decodeText(name, bytes)) }];
  }
  try {
    return readZip(name, bytes, wanted);
  } catch (error) {
    if (error instanceof SaeError) throw error;
    throw new SaeError(`${name} is damaged or incomplete. Download or save it again.`);
  }
}
