import type { Example } from '../examples/example';

/** The size of an input area. Some libraries take memory for every cell of a named range, so it is not vast. */
export interface Capacity {
  rows: number;
  columns: number;
}

/** A sheet on which the analyst pastes a table. */
export interface Input {
  /** The sheet's name. With "_" for spaces, it also names the input area. */
  sheet: string;
  /** The example's argument that fills it. */
  argument: string;
  description: string;
  capacity: Capacity;
  /** An optional input that is left empty counts as an omitted argument. */
  optional?: boolean;
}

/** Cells for some options of a function, which a named cell joins into text for the formulas. */
export interface OptionGroup {
  name: string;
  heading: string;
  functionName: string;
  /** What each starts as: "" for its default. */
  values: Record<string, string | number>;
}

/** A column of numbers has a format. One of text has none. */
export interface Column {
  width: number;
  format?: string;
}

export interface Result {
  sheet: string;
  description: string;
  /** As it would be typed, without "=". An input's name stands for the filled part of its area. */
  formula: string;
  /** The last stands for all the rest. */
  columns: Column[];
}

/** What one template holds. */
export interface Template {
  title: string;
  purpose: string;
  example: Example;
  inputs: Input[];
  options: OptionGroup[];
  results: Result[];
}

export const nameOf = ({ sheet }: Input): string => sheet.replaceAll(' ', '_');

/**
 * The part of an input area from its corner to a row and column, by default the last that are filled. Only that part
 * is sent to a function: Excel on the web limits its size, and some builds send blanks as 0. It is spelt out in each
 * formula, since some libraries spoil a name that holds a formula.
 */
export const partOf = (name: string, rows = `${name}_rows`, columns = `${name}_columns`): string =>
  `INDEX(${name},1,1):INDEX(${name},${rows},${columns})`;

export const TABLE: Capacity = { rows: 10_000, columns: 30 };
export const AREA_TOTALS: Capacity = { rows: 10_000, columns: 10 };
export const CATEGORY_TOTALS: Capacity = { rows: 1000, columns: 30 };
export const RECORDS: Capacity = { rows: 25_000, columns: 12 };

export const LABEL: Column = { width: 24 };
export const COUNT: Column = { width: 15, format: '#,##0' };
export const PERCENTAGE: Column = { width: 15, format: '0.0%' };
export const STATISTIC: Column = { width: 12, format: '0.000' };
/** Not wrapped: Excel does not make a row taller when a result changes, and would hide the end of a warning. */
export const SENTENCES: Column = { width: 100 };

export const summaryResult = (formula: string): Result => ({
  sheet: 'Summary',
  description: 'The method, how each input was read, and anything that was dropped or changed. Read every note.',
  formula,
  columns: [{ width: 30 }, SENTENCES],
});

/** The example's options, and blank cells for others that are often wanted. */
export function startingOptions({ options }: Example, ...others: string[]): OptionGroup['values'] {
  const given = options.split(';').flatMap((option) => (option.trim() ? [option.trim().split('=')] : []));
  const values: OptionGroup['values'] = Object.fromEntries(given);
  for (const name of others) values[name] ??= '';
  return values;
}
