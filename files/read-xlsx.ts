import type { Cell } from '../src/tables/cells';
import { rectangle, type Sheet } from './sheet';
import { readSharedStrings, visitCells, type StoredCell } from './workbook/read/cells';
import { WORKBOOK, isTrue, listWorksheets, pathOfType, requirePart, type Parts } from './workbook/read/contents';
import { elementsOf, visitXml } from './xml';

interface Dates {
  /** For each cell style, whether it shows a date. */
  styles: boolean[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

function readDateStyles(bytes: Uint8Array | undefined): boolean[] {
  const dateFormats = new Set<string | undefined>(['14', '15', '16', '17', '22']);
  const styles: boolean[] = [];
  let inCellStyles = false;
  visitXml(bytes, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt' && /[dy]/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''))) {
        dateFormats.add(numFmtId);
      }
      inCellStyles ||= name === 'cellXfs';
      if (name === 'xf' && inCellStyles) styles.push(dateFormats.has(numFmtId));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

function shownValue({ value = '', attributes }: StoredCell, { styles, epoch }: Dates): Cell {
  if (value === '') return null;
  if (typeof value !== 'number' || !styles[Number(attributes.s ?? 0)]) return value;
  const date = new Date((value - epoch) * 86_400_000);
  return Number.isNaN(date.getTime()) ? value : date.toISOString().slice(0, 10);
}

/** The values of a workbook's worksheets, as last calculated. Dates come as text: "2021-03-21". */
export function readXlsx(parts: Parts, wanted: (sheet: string) => boolean): Sheet[] {
  const strings = readSharedStrings(parts);
  const dates: Dates = {
    styles: readDateStyles(parts.get(pathOfType(parts, 'styles') ?? '')),
    epoch: isTrue(elementsOf(parts.get(WORKBOOK), 'workbookPr')[0]?.date1904) ? 24_107 : 25_569,
  };
  return listWorksheets(parts).map(({ name, path }) => {
    const rows: Cell[][] = [];
    const store = (cell: StoredCell): void => {
      const value = shownValue(cell, dates);
      if (value !== null) (rows[cell.row] ??= [])[cell.column] = value;
    };
    if (wanted(name)) visitCells(requirePart(parts, path), strings, store);
    return { name, cells: rectangle(`Sheet ${name}`, rows) };
  });
}
