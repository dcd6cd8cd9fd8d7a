/** A cell as it reaches the core. A blank is null, "" or, from some builds of Excel, 0. An error is its text: "#N/A". */
export type Cell = string | number | boolean | null;

/** Rows of equal length. */
export type Range = Cell[][];

/** A cell that Excel can show. */
export type Value = string | number | boolean;

export const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === 'string' && cell.trim() === '');

export const transpose = <T>(rows: readonly (readonly T[])[]): T[][] =>
  (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));

/** 0, 1, ... up to but not including `length`. */
export const indices = (length: number): number[] => Array.from({ length }, (_, index) => index);
