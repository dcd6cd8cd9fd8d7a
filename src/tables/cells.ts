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
export function indices(length: number): number[] {
  const all = new Array<number>(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}

const MOST_REMEMBERED = 2000;

/** Remembers the answers for the first labels that it meets: a long table repeats a few, and a wide one none. */
export function remembering<T>(answer: (label: Value) => T): (label: Value) => T {
  const known = new Map<Value, T>();
  let [lastLabel, last]: [Value | undefined, T | undefined] = [undefined, undefined];
  return (label) => {
    if (label === lastLabel) return last as T;
    lastLabel = label;
    last = known.get(label) ?? answer(label);
    if (known.size < MOST_REMEMBERED) known.set(label, last);
    return last;
  };
}

/** A result's cell for a figure, where NaN or undefined means that there is none. */
export const orEmpty = (value: number | undefined): number | null =>
  value === undefined || Number.isNaN(value) ? null : value;
