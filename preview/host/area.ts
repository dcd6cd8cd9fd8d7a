import { columnLetters, parseArea as parseCorners } from '../../files/address';

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells, counted from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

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

/** Reads "B2", "$B$2:$C$9", "B:C" or "2:9". */
export function parseArea(address: string): Area | undefined {
  const corners = parseCorners(address);
  if (!corners) return undefined;
  const { top, left, bottom, right } = corners;
  return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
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

export function intersect(one: Area, other: Area): Area | undefined {
  const [row, column] = [Math.max(one.row, other.row), Math.max(one.column, other.column)];
  const rows = Math.min(one.row + one.rows, other.row + other.rows) - row;
  const columns = Math.min(one.column + one.columns, other.column + other.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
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
