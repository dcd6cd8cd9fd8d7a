import { formatNumber } from '../../../src/errors';
import { MOST_CELLS } from '../../../src/limits';
import type { Cell, Range } from '../../../src/tables/cells';
import { SHEET_COLUMNS, SHEET_ROWS } from '../../address';
import { MOST_SHEET_CELLS } from '../../sheet';
import { heightOf, sizeOf, widthOf } from '../grid';
import type { Reference } from '../model';
import { Unsupported } from './failures';
import type { Place } from './references';

/** What a piece of formula gives: cells of a sheet, not yet read, or values. */
export type Operand = Reference | Range;

/** What a formula needs of the calculation that it is part of. */
export interface Host {
  /** Brings the formulas in these cells up to date. */
  settle(reference: Reference): Promise<void>;
  /** Calls one of our functions. An omitted argument is undefined. */
  call(name: string, values: (Range | undefined)[], sources: (Reference | undefined)[]): Promise<Range>;
}

export interface Scope extends Place {
  host: Host;
  /** Whether operators work on whole ranges. In a plain formula, Excel picks one cell from each. */
  arrays: boolean;
  /** The definitions of the names that led here. */
  within: readonly string[];
}

export const isReference = (operand: Operand | undefined): operand is Reference =>
  operand !== undefined && !Array.isArray(operand);

export function checkCells(cells: number): void {
  if (cells > MOST_SHEET_CELLS) throw new Unsupported(`a range of ${formatNumber(cells)} cells`);
}

/** The values that cells hold at present. Blanks are null. */
export function storedCells({ sheet, area }: Reference): Range {
  checkCells(sizeOf(area));
  const blank = new Array<Cell>(widthOf(area)).fill(null);
  const cells = new Array<Cell[]>(heightOf(area)).fill(blank);
  sheet.values.forEach(area, (value, row, column) => {
    if (cells[row - area.top] === blank) cells[row - area.top] = [...blank];
    cells[row - area.top][column - area.left] = value;
  });
  return cells;
}

export async function cellsOf(operand: Operand, { host }: Scope): Promise<Range> {
  if (!isReference(operand)) return operand;
  await host.settle(operand);
  return storedCells(operand);
}

/** Whole columns, whole rows and other vast ranges stop at the last cell that holds anything. */
export async function filledCellsOf(operand: Operand, { host }: Scope): Promise<Range> {
  if (!isReference(operand)) return operand;
  await host.settle(operand);
  const { sheet, area } = operand;
  const vast = sizeOf(area) > MOST_CELLS;
  const [tall, wide] = [vast || area.bottom === SHEET_ROWS - 1, vast || area.right === SHEET_COLUMNS - 1];
  if (!tall && !wide) return storedCells(operand);
  const filled = { ...area, bottom: tall ? area.top : area.bottom, right: wide ? area.left : area.right };
  sheet.values.forEach(area, (_, row, column) => {
    filled.bottom = Math.max(filled.bottom, row);
    filled.right = Math.max(filled.right, column);
  });
  return storedCells({ sheet, area: filled });
}

/** Visits everything but blanks, however large the range. */
export async function forEachValue(operand: Operand, { host }: Scope, visit: (cell: Cell) => void): Promise<void> {
  if (isReference(operand)) {
    await host.settle(operand);
    operand.sheet.values.forEach(operand.area, visit);
  } else for (const row of operand) for (const cell of row) if (cell !== null) visit(cell);
}

export const shapeOf = (operand: Operand): [rows: number, columns: number] =>
  isReference(operand) ? [heightOf(operand.area), widthOf(operand.area)] : [operand.length, operand[0].length];

export const isSingle = (operand: Operand): boolean => shapeOf(operand).every((length) => length === 1);

export async function singleValueOf(operand: Operand, scope: Scope): Promise<Cell> {
  if (!isSingle(operand)) throw new Unsupported('a range where one value is expected');
  return (await cellsOf(operand, scope))[0][0];
}

/** The values on which an operator, or a function of one value, works cell by cell. */
export const elementsOf = async (operand: Operand, scope: Scope): Promise<Range> =>
  scope.arrays ? cellsOf(operand, scope) : [[await singleValueOf(operand, scope)]];
