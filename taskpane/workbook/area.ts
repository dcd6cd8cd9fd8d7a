import { SHEET_COLUMNS, SHEET_ROWS, columnLetters } from '../../files/address';
import { contains, intersect, parseBlock as areaOf, type Block as Area } from '../../files/block';

export { SHEET_COLUMNS, SHEET_ROWS, areaOf, contains, intersect, type Area };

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
