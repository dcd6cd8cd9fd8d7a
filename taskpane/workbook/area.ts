import { columnLetters, parseArea } from '../../files/address';

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells, counted from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** An area of a worksheet. The id outlasts a change of name. */
export interface Place {
  sheetId: string;
  sheetName: string;
  area: Area;
}

export const areaAt = (row: number, column: number, rows = 1, columns = 1): Area => ({ row, column, rows, columns });

export const shift = (area: Area, by: { row: number; column: number }): Area => ({
  ...area,
  row: area.row + by.row,
  column: area.column + by.column,
});

export const contains = (area: Area, row: number, column: number): boolean =>
  row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;

export function intersect(first: Area, second: Area): Area | undefined {
  const [row, column] = [Math.max(first.row, second.row), Math.max(first.column, second.column)];
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}

/** The area of "B2:D9", "B:D" or "2:9". */
export function areaOf(address: string): Area | undefined {
  const found = parseArea(address);
  return found && areaAt(found.top, found.left, found.bottom - found.top + 1, found.right - found.left + 1);
}

/** "B2:D9", or "$B$2:$D$9" with "$" as the anchor. */
export function areaAddress({ row, column, rows, columns }: Area, anchor = ''): string {
  const cell = (i: number, j: number): string => `${anchor}${columnLetters(j)}${anchor}${i + 1}`;
  return rows * columns === 1
    ? cell(row, column)
    : `${cell(row, column)}:${cell(row + rows - 1, column + columns - 1)}`;
}

/** For a formula, whatever the sheet is called. */
export const reference = (sheetName: string, area: Area): string =>
  `'${sheetName.replaceAll("'", "''")}'!${areaAddress(area, '$')}`;

/** For a person to read. */
export const placeAddress = ({ sheetName, area }: Place): string => `${sheetName}!${areaAddress(area)}`;

/** One cell of a place, counted from its top left. */
export const cellOf = (place: Place, row: number, column: number): Place => ({
  ...place,
  area: shift(areaAt(row, column), place.area),
});
