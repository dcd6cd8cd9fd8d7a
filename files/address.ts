import { SaeError, quote } from '../src/errors';
import type { Range } from '../src/tables/cells';

/** A cell of a sheet, counted from 0. */
export interface CellAddress {
  row: number;
  column: number;
}

/** A rectangle of cells, counted from 0, both corners included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** 0 is "A" and 26 is "AA". */
export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const columnIndex = (letters: string): number =>
  [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

export const formatCell = ({ row, column }: CellAddress): string => `${columnLetters(column)}${row + 1}`;

export function formatArea({ top, left, bottom, right }: Area): string {
  const [first, last] = [formatCell({ row: top, column: left }), formatCell({ row: bottom, column: right })];
  return first === last ? first : `${first}:${last}`;
}

/** "B3" or "$B$3". Undefined for anything else. */
export function parseCell(text: string): CellAddress | undefined {
  const parts = /^\$?([a-z]{1,3})\$?([1-9]\d{0,6})$/i.exec(text);
  if (!parts) return undefined;
  const cell = { row: Number(parts[2]) - 1, column: columnIndex(parts[1]) };
  return cell.row < SHEET_ROWS && cell.column < SHEET_COLUMNS ? cell : undefined;
}

function corners(text: string): string[] {
  const columns = /^(\$?[a-z]+):(\$?[a-z]+)$/i.exec(text);
  if (columns) return [`${columns[1]}1`, `${columns[2]}${SHEET_ROWS}`];
  const rows = /^(\$?\d+):(\$?\d+)$/.exec(text);
  return rows ? [`A${rows[1]}`, `XFD${rows[2]}`] : text.split(':');
}

/** "A1:H332", "B3", whole columns "A:H" or whole rows "9:183". Undefined for anything else. */
export function parseArea(text: string): Area | undefined {
  const cells = corners(text.trim()).map(parseCell);
  const [first, last] = [cells[0], cells.at(-1)];
  if (!first || !last || cells.length > 2) return undefined;
  return {
    top: Math.min(first.row, last.row),
    left: Math.min(first.column, last.column),
    bottom: Math.max(first.row, last.row),
    right: Math.max(first.column, last.column),
  };
}

/** The part of a sheet within an area. The empty rows and columns beyond the sheet's last cell are left off. */
export function cellsIn(cells: Range, area: Area): Range {
  const part = cells.slice(area.top, area.bottom + 1).map((row) => row.slice(area.left, area.right + 1));
  if (part[0]?.length > 0) return part;
  throw new SaeError(`There are no cells in ${quote(formatArea(area))}. Check the address.`);
}
