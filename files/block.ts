import { parseArea } from './address';

/** A rectangle of cells as Office.js gives one: its top left, counted from 0, and its size. */
export interface Block {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** Reads "B2", "$B$2:$C$9", "B:C" or "2:9". */
export function parseBlock(address: string): Block | undefined {
  const corners = parseArea(address);
  if (!corners) return undefined;
  const { top, left, bottom, right } = corners;
  return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

export const contains = (block: Block, row: number, column: number): boolean =>
  row >= block.row && row < block.row + block.rows && column >= block.column && column < block.column + block.columns;

export function intersect(first: Block, second: Block): Block | undefined {
  const [row, column] = [Math.max(first.row, second.row), Math.max(first.column, second.column)];
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}
