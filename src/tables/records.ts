import { SaeError, count, formatNumber, list, nearest, quote, suggest } from '../errors';
import { isBlank, type Cell, type Range, type Value } from './cells';
import { labelKey } from './labels';
import { findRecordLayout, isMarker, isMissingLabel } from './records-layout';
import { looksNumeric, numberStyle, readNumber, type NumberStyle } from './text-numbers';

/** A header row and a row for each unit: households, people or areas. */
export interface Records {
  /** The argument they came from, for messages. */
  argument: string;
  /** One for each column of the range; "" where it has none. */
  headers: string[];
  rows: Cell[][];
  /** Each record's row in the range, counted from 0. */
  positions: number[];
  /** Whether a 0 may stand for a blank, as it does in some builds of Excel. */
  zeroMayBeBlank: boolean;
  /** Everything that was left out, a sentence each. */
  notes: string[];
}

/** A column of labels. */
export interface Factor {
  /** In order of first appearance, as first written. */
  levels: Value[];
  /** Each record's level, or −1 for a blank. */
  codes: Int32Array;
}

export function readRecords(range: Range, argument: string): Records {
  const layout = findRecordLayout(range);
  if (!layout || layout.recordRows.length === 0) {
    throw new SaeError(`${argument} has no records. Select the header row and the rows beneath it.`);
  }
  const leftOut = (rows: number[], what: string): string[] => {
    if (rows.length === 0) return [];
    const first = range[rows[0]].find((cell) => cell !== 0 && !isBlank(cell)) ?? '';
    const numbers = list(rows.map((row) => String(row + 1)));
    return [`${argument}: left out ${rows.length === 1 ? 'row' : 'rows'} ${numbers} as ${what} (${quote(first)}).`];
  };
  return {
    argument,
    headers: layout.headers,
    rows: layout.recordRows.map((row) => range[row]),
    positions: layout.recordRows,
    zeroMayBeBlank: layout.zeroMayBeBlank,
    notes: [
      ...leftOut(layout.titleRows, 'titles'),
      ...leftOut(layout.repeatedHeaderRows, 'repeated headers'),
      ...leftOut(layout.totalRows, 'totals'),
      ...leftOut(layout.footnoteRows, 'footnotes'),
    ],
  };
}

/** How the range was read, for a summary. */
export const describeRecords = ({ rows, headers }: Records, unit = 'record'): string =>
  `${count(rows.length, unit)}, with ${list(headers.filter(Boolean).map(quote), 6)}`;

/** The records for which `keep` holds. Refusals still point to the right cells. */
export function keepRecords(records: Records, keep: (record: number) => boolean): Records {
  const kept: Records = { ...records, rows: [], positions: [] };
  for (let record = 0; record < records.rows.length; record++) {
    if (!keep(record)) continue;
    kept.rows.push(records.rows[record]);
    kept.positions.push(records.positions[record]);
  }
  return kept;
}

/** The column with this header, ignoring case and spacing. A header that is there twice is refused. */
export function findColumn({ argument, headers }: Records, name: string): number | undefined {
  const key = labelKey(name);
  const found = [...headers.keys()].filter((column) => headers[column] !== '' && labelKey(headers[column]) === key);
  if (found.length > 1) throw new SaeError(`${argument} has ${found.length} columns named ${quote(name)}. Rename one.`);
  return found[0];
}

/** As `findColumn`, but a missing column is refused. `namedBy` is the option or argument that asked for it. */
export function requireColumn(records: Records, name: string, namedBy: string): number {
  const column = findColumn(records, name);
  if (column !== undefined) return column;
  const headers = records.headers.filter(Boolean);
  const remedy =
    headers.some(looksNumeric) && nearest(name, headers) === undefined
      ? `Its first row was read as the headers ${list(headers.map(quote))}: check that the range includes its header row.`
      : suggest(name, headers);
  throw new SaeError(`${namedBy} names ${quote(name)}, but ${records.argument} has no such column. ${remedy}`);
}

/** Refuses one cell: `survey: "Weight" in row 12 ` and then `problem`, such as "is negative. Correct it." */
export function refuseCell(records: Records, record: number, column: number, problem: string): never {
  const { argument, headers, rows, positions } = records;
  const row = positions[record];
  const label = rows[record].find((cell, other) => other < column && typeof cell === 'string' && !isBlank(cell));
  const where = `row ${formatNumber(row + 1)}${label ? ` (${quote(label)})` : ''}`;
  throw new SaeError(`${argument}: ${quote(headers[column])} in ${where} ${problem}`, { argument, row, column });
}

/** Whether a column holds more numbers than words, so that a stray word in it is a mistake and not a category. */
export function isNumericColumn(records: Records, column: number): boolean {
  let numbers = 0;
  let words = 0;
  let zeros = 0;
  let markers = 0;
  for (const row of records.rows) {
    const cell = row[column];
    if (cell === 0) zeros++;
    else if (typeof cell === 'number') numbers++;
    else if (isMissingLabel(cell)) continue;
    else if (isMarker(cell)) markers++;
    else if (looksNumeric(cell)) numbers++;
    else words++;
  }
  return words === 0 ? numbers > 0 || zeros > markers : numbers > words;
}

/** A column's numbers, with NaN for blank and suppressed cells. Other text is refused. */
export function readNumbers(records: Records, column: number): Float64Array {
  const { argument, headers, rows } = records;
  const values = new Float64Array(rows.length);
  let style: NumberStyle | undefined;
  for (let record = 0; record < values.length; record++) {
    const cell = rows[record][column];
    if (typeof cell === 'number') values[record] = cell;
    else if (isBlank(cell) || isMarker(cell)) values[record] = NaN;
    else {
      style ??= numberStyle(
        rows.map((row) => row[column]),
        `${argument}: ${quote(headers[column])}`,
      );
      values[record] =
        readNumber(cell, style) ??
        refuseCell(records, record, column, `is ${quote(cell!)}, not a number. Correct or clear it.`);
    }
  }
  return values;
}

function refuseMissing(records: Records, record: number, column: number): never {
  const cell = records.rows[record][column];
  const found = isMarker(cell) ? quote(cell!) : 'blank';
  refuseCell(records, record, column, `is ${found}. Fill it in, or remove the row.`);
}

/** A column's numbers, none of which may be missing. */
export function requireNumbers(records: Records, column: number): Float64Array {
  const values = readNumbers(records, column);
  for (let record = 0; record < values.length; record++) {
    if (Number.isNaN(values[record])) refuseMissing(records, record, column);
  }
  return values;
}

/** A column's labels, matched as in tables. Blank and suppressed cells have the code −1. */
export function readFactor(records: Records, column: number): Factor {
  const { rows } = records;
  // A 0 is a label among numbers and bands such as "1 to 4", and a blank among words.
  const zeroIsBlank =
    records.zeroMayBeBlank &&
    rows.some((row) => row[column] === 0) &&
    rows.some((row) => row[column] !== 0) &&
    !rows.some((row) => row[column] !== 0 && /^\W?\d/.test(String(row[column])));
  const levels: Value[] = [];
  const byKey = new Map<string, number>();
  const byCell = new Map<Cell, number>();
  const newCode = (cell: Cell): number => {
    if (isMissingLabel(cell) || (cell === 0 && zeroIsBlank)) return -1;
    const key = labelKey(cell!);
    let code = byKey.get(key);
    if (code === undefined) byKey.set(key, (code = levels.push(cell!) - 1));
    return code;
  };
  const codes = new Int32Array(rows.length);
  for (let record = 0; record < rows.length; record++) {
    const cell = rows[record][column];
    let code = record > 0 && cell === rows[record - 1][column] ? codes[record - 1] : byCell.get(cell);
    if (code === undefined) byCell.set(cell, (code = newCode(cell)));
    codes[record] = code;
  }
  // A stray full stop would quietly make a category of its own.
  levels.forEach((level, code) => {
    if (typeof level !== 'string' || !/[.,;]\s*$/.test(level.slice(-10))) return;
    const twin = byKey.get(labelKey(level.trimEnd().slice(0, -1)));
    if (twin === undefined) return;
    const problem = `is ${quote(level)}, but other rows have ${quote(levels[twin])}. Spell them alike, or tell them apart.`;
    refuseCell(records, codes.indexOf(code), column, problem);
  });
  return { levels, codes };
}

/** A column's labels, none of which may be missing. */
export function requireFactor(records: Records, column: number): Factor {
  const factor = readFactor(records, column);
  const missing = factor.codes.indexOf(-1);
  return missing < 0 ? factor : refuseMissing(records, missing, column);
}

/** A column of weights or sizes, which must all be above zero. */
export function requirePositive(records: Records, column: number): Float64Array {
  const values = requireNumbers(records, column);
  for (let record = 0; record < values.length; record++) {
    if (values[record] > 0) continue;
    refuseCell(
      records,
      record,
      column,
      `is ${formatNumber(values[record])}. Give a number above 0, or remove the row.`,
    );
  }
  return values;
}
