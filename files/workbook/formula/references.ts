import { quote } from '../../../src/errors';
import { SHEET_COLUMNS, SHEET_ROWS, columnIndex, columnLetters, parseArea, type CellAddress } from '../../address';
import type { Area } from '../../address';
import { contains } from '../grid';
import type { Reference, Table, Workbook, Worksheet } from '../model';
import { Faulty, Unsupported } from './failures';
import type { ReferenceToken } from './tokens';

/** Where a piece of formula is read. */
export interface Place {
  book: Workbook;
  sheet: Worksheet;
  cell: CellAddress;
  /** The cell for which its relative addresses were written. */
  origin: CellAddress;
}

/** A defined name stands for a formula, whose relative addresses are written for A1. */
export interface Definition {
  text: string;
  place: Place;
}

export const isExternal = (sheet: string | undefined): boolean => /\[[^\]]*[^0\]][^\]]*\]/.test(sheet ?? '');

export function findSheet({ book, sheet }: Place, name: string | undefined): Worksheet {
  if (!name) return sheet;
  if (isExternal(name)) throw new Unsupported('a link to another workbook');
  if (name.includes(':')) throw new Unsupported('a range across several sheets');
  const found = book.sheets.find((each) => each.name.toUpperCase() === name.toUpperCase());
  if (found) return found;
  throw new Faulty(`refers to a sheet ${quote(name)} that the workbook lacks`);
}

/** Moves the parts of an address that have no "$". As in Excel, they wrap around the sheet's edges. */
export function placeArea(address: string, { cell, origin }: Place): Area {
  const moved = address.replace(/(\$?)(?:([a-z]+)|(\d+))/gi, (part, fixed: string, letters?: string, row?: string) => {
    if (fixed) return part;
    if (!letters) return String(((Number(row) - 1 + cell.row - origin.row + SHEET_ROWS) % SHEET_ROWS) + 1);
    return columnLetters((columnIndex(letters) + cell.column - origin.column + SHEET_COLUMNS) % SHEET_COLUMNS);
  });
  return parseArea(moved)!;
}

/** A sheet's own names hide the workbook's. "[0]!Name" asks for the workbook's. */
export function findName(place: Place, name: string, sheetName?: string): Definition | undefined {
  const sheet = sheetName === '[0]' ? undefined : findSheet(place, sheetName);
  const local = sheet?.names.get(name.toUpperCase());
  const text = local ?? place.book.names.get(name.toUpperCase());
  if (text === undefined) return undefined;
  return { text, place: { ...place, sheet: local && sheet ? sheet : place.sheet, origin: { row: 0, column: 0 } } };
}

function rowsOfTable({ name, area, headerRows, totalRows }: Table, item: string, row: number): [number, number] {
  const [first, last] = [area.top + headerRows, area.bottom - totalRows];
  if (item === '#all') return [area.top, area.bottom];
  if (item === '#data') return [first, last];
  if (item === '#headers' && headerRows > 0) return [area.top, first - 1];
  if (item === '#totals' && totalRows > 0) return [last + 1, area.bottom];
  if (item === '#this row' && row >= first && row <= last) return [row, row];
  throw new Faulty(`refers to ${quote(item)}, which the table ${name} lacks`);
}

function columnOfTable({ name, area, columns }: Table, item: string): number {
  const wanted = item.replace(/'(.)/gs, '$1');
  const index = columns.findIndex((column) => column.toUpperCase() === wanted.toUpperCase());
  if (index >= 0) return area.left + index;
  throw new Faulty(`refers to a column ${quote(wanted)} that the table ${name} lacks`);
}

/** The cells of Table[specifier], where that is "", "Column", "#All", "[#Headers],[#Data],[First]:[Last]" and so on. */
function partOfTable(table: Table, specifier: string, row: number): Reference {
  const listed = specifier.replace(/^@/, '');
  const items = /^\s*\[/.test(listed)
    ? [...listed.matchAll(/\[((?:'.|[^\]'])*)\]/gs)].map(([, item]) => item)
    : [listed].filter(Boolean);
  if (listed !== specifier) items.push('#This Row');
  const regions = items.filter((item) => item.startsWith('#'));
  const rows = (regions.length > 0 ? regions : ['#Data']).flatMap((item) =>
    rowsOfTable(table, item.toLowerCase(), row),
  );
  const named = items.filter((item) => !item.startsWith('#')).map((item) => columnOfTable(table, item));
  const columns = named.length > 0 ? named : [table.area.left, table.area.right];
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
  return { sheet: table.sheet, area: { top, bottom, left: Math.min(...columns), right: Math.max(...columns) } };
}

/** The cells that a token stands for, or the definition of its name. */
export function resolve(token: ReferenceToken, place: Place): Reference | Definition {
  if (token.kind === 'area') return { sheet: findSheet(place, token.sheet), area: placeArea(token.address, place) };
  if (isExternal(token.sheet)) throw new Unsupported('a link to another workbook');
  const definition = token.kind === 'name' && findName(place, token.name, token.sheet);
  if (definition) return definition;
  const { book, sheet, cell } = place;
  const table = token.name
    ? book.tables.get(token.name.toUpperCase())
    : [...book.tables.values()].find((each) => each.sheet === sheet && contains(each.area, cell.row, cell.column));
  if (table) return partOfTable(table, token.kind === 'table' ? token.specifier : '', cell.row);
  throw new Faulty(`uses the name ${quote(token.name)}, which the workbook does not define`);
}
