import { SaeError } from '../src/errors';
import { decodeText } from './decode';
import { readCsv } from './read-csv';
import { readXlsx } from './read-xlsx';
import type { Sheet } from './sheet';
import { Archive, checkSize, isZip, refuseOldOrEncrypted, unlessDamaged } from './workbook/read/archive';
import { WORKBOOK } from './workbook/read/contents';

const sheetName = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');

/** A workbook, or the zip of CSV files in which Nomis delivers bulk tables. */
function readZip(name: string, bytes: Uint8Array, wanted: (sheet: string) => boolean): Sheet[] {
  const archive = new Archive(name, bytes);
  const { paths } = archive;
  const sheets = paths.includes(WORKBOOK)
    ? readXlsx(archive, wanted)
    : paths
        .filter((path) => /\.[ct]sv$/i.test(path) && !path.startsWith('__MACOSX'))
        .map((path) => {
          const part = wanted(sheetName(path)) ? archive.get(path) : undefined;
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
  checkSize(name, bytes.length);
  refuseOldOrEncrypted(name, bytes);
  if (isZip(bytes)) return unlessDamaged(name, () => readZip(name, bytes, wanted));
  return [{ name: sheetName(name), cells: readCsv(name, decodeText(name, bytes)) }];
}
