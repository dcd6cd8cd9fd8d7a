import type { Value } from '../../src/tables/cells';
import { formatArea, type Area, type CellAddress } from '../address';
import { areaOf, type Grid } from './grid';

export interface Formula {
  sheet: Worksheet;
  cell: CellAddress;
  /** As stored, without "=". */
  text: string;
  /** A plain formula fills one cell, an array formula a fixed area, and a dynamic one as much as it needs. */
  kind: 'plain' | 'shared' | 'array' | 'dynamic';
  /** The cell for which the text was written: another one, if the formula is shared. */
  origin: CellAddress;
  /** The cells that its result fills. */
  area: Area;
}

export interface Worksheet {
  name: string;
  path: string;
  values: Grid<Value>;
  formulas: Formula[];
  /** The formula that fills each cell, or last filled it. */
  owners: Grid<Formula>;
  merged: Area[];
  /** Definitions of the names that belong to this sheet, by name in upper case. */
  names: Map<string, string>;
}

export interface Table {
  name: string;
  sheet: Worksheet;
  area: Area;
  columns: string[];
  headerRows: number;
  totalRows: number;
}

export interface Workbook {
  sheets: Worksheet[];
  /** By name in upper case, as are the tables. */
  names: Map<string, string>;
  tables: Map<string, Table>;
}

export interface Reference {
  sheet: Worksheet;
  area: Area;
}

/** As Excel shows it: 'Small areas'!A1:C4. */
export function formatReference({ sheet: { name }, area }: Reference): string {
  return `${/^[\p{L}_][\p{L}\d_.]*$/u.test(name) ? name : `'${name.replaceAll("'", "''")}'`}!${formatArea(area)}`;
}

export const addressOf = ({ sheet, cell }: { sheet: Worksheet; cell: CellAddress }): string =>
  formatReference({ sheet, area: areaOf(cell) });
