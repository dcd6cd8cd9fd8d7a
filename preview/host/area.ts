import { SHEET_COLUMNS, SHEET_ROWS, columnLetters } from '../../files/address';
import { contains, intersect, parseBlock as parseArea, type Block as Area } from '../../files/block';

export { SHEET_COLUMNS, SHEET_ROWS, contains, intersect, parseArea, type Area };

/** An area of one sheet. */
export interface Place extends Area {
  sheetId: string;
}

/** Whole rows or columns put in before `index` or, when `count` is negative, taken out from it. */
export interface Shift {
  axis: 'row' | 'column';
  index: number;
  count: number;
}

export const WHOLE_SHEET: Area = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

export function fitsSheet({ row, column, rows, columns }: Area): boolean {
  const whole = [row, column, rows, columns].every(Number.isInteger);
  return (
    whole &&
    Math.min(row, column, rows - 1, columns - 1) >= 0 &&
    row + rows <= SHEET_ROWS &&
    column + columns <= SHEET_COLUMNS
  );
}

export function formatArea({ row, column, rows, columns }: Area, mark: '' | '$' = ''): string {
  const [top, bottom] = [row + 1, row + rows].map((number) => `${mark}${number}`);
  const [left, right] = [column, column + columns - 1].map((index) => mark + columnLetters(index));
  if (columns === SHEET_COLUMNS) return `${top}:${bottom}`;
  if (rows === SHEET_ROWS) return `${left}:${right}`;
  return rows * columns === 1 ? left + top : `${left}${top}:${right}${bottom}`;
}

export function quoteSheet(name: string): string {
  const plain = /^[\p{L}_][\p{L}\d_.]*$/u.test(name) && !parseArea(name);
  return plain ? name : `'${name.replaceAll("'", "''")}'`;
}

export function bounding(one: Area, other: Area): Area {
  const [row, column] = [Math.min(one.row, other.row), Math.min(one.column, other.column)];
  const rows = Math.max(one.row + one.rows, other.row + other.rows) - row;
  return { row, column, rows, columns: Math.max(one.column + one.columns, other.column + other.columns) - column };
}

/** Where an area lies after a shift; undefined if all of it was deleted. */
export function shiftArea<A extends Area>(area: A, { axis, index, count }: Shift): A | undefined {
  const [size, limit] = axis === 'row' ? (['rows', SHEET_ROWS] as const) : (['columns', SHEET_COLUMNS] as const);
  if (area[size] === limit) return area;
  const move = (edge: number): number => Math.min(Math.max(index, edge + count), limit);
  const start = area[axis] >= index ? move(area[axis]) : area[axis];
  const after = area[axis] + area[size];
  const end = after > index ? move(after) : after;
  return end > start ? { ...area, [axis]: start, [size]: end - start } : undefined;
}

/** A value for each cell of an area, from its row and column in the sheet. */
export function mapCells<T>(area: Area, value: (row: number, column: number) => T): T[][] {
  return Array.from({ length: area.rows }, (_, i) =>
    Array.from({ length: area.columns }, (_, j) => value(area.row + i, area.column + j)),
  );
}
