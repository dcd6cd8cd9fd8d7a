import type { Value } from '../../src/tables';
import type { ChartSpec } from '../charts/chart';
import type { Area } from '../workbook/area';

export type Look =
  'title' | 'subtitle' | 'warning' | 'heading' | 'header' | 'numberHeader' | 'label' | 'left' | 'paragraph';

/** Cells to write. With a formula, `cells` is what it is expected to spill. */
export interface Block {
  row: number;
  column: number;
  cells: Value[][];
  formula?: string;
}

/** Marks the unreliable cells of some columns, from `area` down to the foot of the sheet. */
export interface Flag {
  area: Area;
  /** The columns of the estimate and the CV for the first of them. Those for the others follow on. */
  estimate: number;
  cv: number;
  limit: number;
  numberFormat: string;
}

export interface PageChart {
  spec: ChartSpec;
  area: Area;
  /** The page that holds the chart's numbers, and where on it each series has its x and y. */
  dataRole: string;
  series: { x: Area; y: Area }[];
}

/** What a run writes in one place, as plain data. Positions count from the page's top left. */
export interface Page {
  /** Identifies the page from one run to the next. */
  role: string;
  /** For a sheet of the report: the end of its name. A page without one is placed among the user's cells. */
  sheet?: string;
  /** It only clears what was written earlier, and is dropped if that has gone. */
  retired?: boolean;
  blocks: Block[];
  looks: { area: Area; look: Look }[];
  numberFormats: { area: Area; format: string }[];
  flags: Flag[];
  charts: PageChart[];
  /** In points, from the first column. */
  widths: number[];
  frozenRows: number;
}

export const emptyPage = (role: string, sheet?: string): Page => ({
  role,
  sheet,
  blocks: [],
  looks: [],
  numberFormats: [],
  flags: [],
  charts: [],
  widths: [],
  frozenRows: 0,
});

export function addLine(page: Page, row: number, column: number, text: string, look: Look): void {
  page.blocks.push({ row, column, cells: [[text]] });
  page.looks.push({ area: { row, column, rows: 1, columns: 1 }, look });
}

/** The rows and columns that blocks reach. */
export const extentOf = (blocks: Block[]): { rows: number; columns: number } => ({
  rows: Math.max(1, ...blocks.map(({ row, cells }) => row + cells.length)),
  columns: Math.max(1, ...blocks.map(({ column, cells }) => column + cells[0].length)),
});

/** Blocks as one rectangle, with each formula in its own cell and nothing where it will spill. */
export function gridOf(blocks: Block[]): Value[][] {
  const entered = blocks.map((block) => (block.formula ? { ...block, cells: [[block.formula]] } : block));
  const { rows, columns } = extentOf(entered);
  const grid = Array.from({ length: rows }, () => new Array<Value>(columns).fill(''));
  for (const { row, column, cells } of entered) {
    cells.forEach((each, i) => each.forEach((cell, j) => (grid[row + i][column + j] = cell)));
  }
  return grid;
}
