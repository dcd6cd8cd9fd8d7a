import { SaeError } from '../../src/errors';
import { Random } from '../../src/numeric/random';
import { readTable, writeTable } from '../../src/tables';

/** The three ways in which Excel sends a blank. */
export const BLANKS = [null, '', 0];

/** Ragged rows as the rectangle that Excel would send. */
export function sheet(rows, blank = null) {
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, j) => row[j] ?? blank));
}

export const read = (rows, options = {}) => readTable(sheet(rows), 'range', options);
export const cleaned = (rows, options = {}) => writeTable(read(rows, options));
export const said = (rows, options = {}) => read(rows, options).notes.join('\n');

/** The rows read as the clean table, however blanks arrive. */
export function expectReads(rows, clean, blanks = BLANKS) {
  for (const blank of blanks) {
    expect({ blank, table: writeTable(readTable(sheet(rows, blank), 'range')) }).toEqual({ blank, table: clean });
  }
}

export const expectUnchanged = (rows) => expectReads(rows, rows);

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SaeError) return error;
    throw error;
  }
  throw new Error('There was no refusal');
}

export const refused = (rows, options = {}) => refusalOf(() => read(rows, options)).message;

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const addRows = (rows) => rows[0].map((_, j) => sum(rows.map((row) => row[j])));
export const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

/** Simulated counts of about `size`, with rows that differ in both size and make-up. */
export function counts(rows, columns, size = 5000, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: rows }, () => {
    const scale = size * (0.5 + random.uniform());
    return Array.from({ length: columns }, () => 1 + Math.floor(scale * 2 * random.uniform()));
  });
}

const STARTS = ['Ash', 'Brack', 'Cold', 'Dun', 'Elm', 'Fen', 'Gor', 'Haw', 'Ink', 'Kel'];
const ENDS = ['ombe', 'thwick', 'erley', 'stow', 'inby', 'mere'];

/** Invented names, all different. */
export const areaName = (i) => STARTS[i % 10] + ENDS[Math.floor(i / 10) % 6] + (i < 60 ? '' : ` ${Math.floor(i / 60)}`);
export const areaCode = (kind, i) => kind + String(900001 + i);
