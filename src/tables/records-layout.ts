// Finds the header and the records among titles, blank rows and footnotes.
import { isBlank, type Cell, type Range } from './cells';
import { labelKey } from './labels';
import { isDash, isSuppressed, looksNumeric } from './text-numbers';

/** The header is looked for among this many rows that are not blank. */
const MOST_TITLE_ROWS = 60;
const ROWS_SAMPLED = 200;
const FOOTNOTE = /^(\W+\s|\d+[.)]\s|\[\w+\]\s|(notes?|sources?|footnotes?)\b|©)|(\S+\s+){7}\S/i;
const TOTAL = /^(grand|column)?totals?$/;

/** Whether a cell marks a missing figure: [c], !, a dash or an Excel error. */
export const isMarker = (cell: Cell): boolean => isSuppressed(cell) || isDash(cell);

/** As `isMarker`, except that C, NA and <16 can be labels. */
export const isMissingLabel = (cell: Cell): boolean =>
  !/^\s*[a-z\d<]/i.test(String(cell ?? '')) && (isBlank(cell) || isMarker(cell));

/** Some builds of Excel send a blank as 0. */
const isFilled = (cell: Cell): boolean => cell !== 0 && !isBlank(cell);

const isWord = (cell: Cell): boolean => typeof cell === 'string' && !isMissingLabel(cell) && !looksNumeric(cell);

const countOf = <T>(items: readonly T[], test: (item: T) => boolean): number => items.filter(test).length;

/** The columns that the records fill, and those among them that hold numbers. */
interface Body {
  used: number[];
  numeric: number[];
}

function describeBody(range: Range, filled: number[]): Body {
  const wide = filled.slice(0, MOST_TITLE_ROWS + ROWS_SAMPLED).map((row) => range[row]);
  const several = wide.filter((row) => countOf(row, isFilled) > 1);
  const rows = several.length > 0 ? several : wide;
  const sample = rows.slice(Math.floor(rows.length / 2));
  const used = [...range[0].keys()].filter((column) => rows.some((row) => isFilled(row[column])));
  const numeric = used.filter(
    (column) =>
      countOf(sample, (row) => row[column] !== 0 && looksNumeric(row[column])) >
      countOf(sample, (row) => isWord(row[column]) && !isMarker(row[column])),
  );
  return { used, numeric };
}

/** The first of the rows that fill most columns and put words above numbers. */
function findHeaderRow(range: Range, filled: number[], body: Body): number {
  const { used, numeric } = body;
  const wordsOverNumbers = (row: number): number =>
    countOf(numeric, (column) => isWord(range[row][column])) / Math.max(1, numeric.length);
  const named = (row: number): number => {
    const lines = isSplitHeader(range[row - 1], range[row], body) ? [row - 1, row] : [row];
    return countOf(used, (column) => lines.some((line) => isFilled(range[line][column])));
  };
  const score = (row: number): number => named(row) + 1.5 * wordsOverNumbers(row);
  const candidates = filled.slice(0, Math.min(MOST_TITLE_ROWS, Math.max(1, filled.length - 1)));
  let best = 0;
  for (let index = 1; index < candidates.length; index++) {
    const row = candidates[index];
    // No title is three cells wide, so numbers under such a row are records, even if some columns have no header.
    const above = candidates[best];
    if (named(above) >= 3 && wordsOverNumbers(above) > 0 && wordsOverNumbers(row) === 0 && named(row) >= named(above))
      break;
    const lead = score(row) - score(above);
    // Titles such as "units, Persons" are as wide as records of two columns, but a blank row ends them.
    const followsTitles =
      used.length <= 2 &&
      row > candidates[index - 1] + 1 &&
      wordsOverNumbers(row) === 1 &&
      2 * countOf(candidates.slice(best + 1, index), (title) => wordsOverNumbers(title) === 1) >= index - best - 1;
    if (lead > 0 || (lead === 0 && followsTitles)) best = index;
  }
  return candidates[best];
}

const headerText = (cell: Cell): string => (isFilled(cell) ? String(cell).trim().replace(/\s+/g, ' ') : '');

/** Whether `upper` names groups of columns and `lower` the columns within each, as Nomis does for its surveys. */
function isSplitHeader(upper: Cell[] | undefined, lower: Cell[] | undefined, { used, numeric }: Body): boolean {
  if (!upper || !lower || used.some((column) => isFilled(lower[column]) && looksNumeric(lower[column]))) return false;
  if (!numeric.some((column) => isWord(lower[column]) && !isMarker(lower[column]))) return false;
  const groups = used.map((column) => headerText(upper[column]));
  const names = used.map((column) => headerText(lower[column]));
  const repeats = (texts: string[]): boolean => new Set(texts).size < texts.length;
  const completes =
    names[0] === '' || names[0] === groups[0] || (repeats(names) && (repeats(groups) || groups.includes('')));
  return completes && used.some((column) => column >= numeric[0] && isWord(upper[column]));
}

/** A name that several groups share becomes "group: name". */
function joinHeaders(upper: Cell[], lower: Cell[]): string[] {
  const names = lower.map(headerText);
  let group = '';
  return names.map((name, column) => {
    group = headerText(upper[column]) || group;
    if (name === '') return headerText(upper[column]);
    return group !== '' && names.indexOf(name) !== names.lastIndexOf(name) ? `${group}: ${name}` : name;
  });
}

export interface RecordLayout {
  headers: string[];
  /** Rows of the range, counted from 0. */
  headerRow: number;
  recordRows: number[];
  titleRows: number[];
  footnoteRows: number[];
  /** Totals, and headers that come again where files were joined. */
  totalRows: number[];
  repeatedHeaderRows: number[];
  /** Whether a 0 may stand for a blank: no cell is blank in any other way. */
  zeroMayBeBlank: boolean;
}

/** Where the footnotes begin among `rows`: lone pieces of text at the end, set apart or worded as notes. */
function findFootnotes(range: Range, rows: number[], columns: number): number {
  let start = rows.length;
  for (let index = rows.length - 1; index > 0; index--) {
    const cells = range[rows[index]].filter(isFilled);
    if (cells.length === 0 || cells.length > 2 || cells.some(looksNumeric)) break;
    const worded = cells.some((cell) => FOOTNOTE.test(String(cell).slice(0, 200)));
    if (cells.length === 2 && (!worded || columns <= 2)) break;
    if (columns > 1 ? worded || rows[index] > rows[index - 1] + 1 : worded && rows[index] > rows[index - 1] + 1) {
      start = index;
    }
  }
  return start;
}

function hasEmptyCell(range: Range): boolean {
  for (const row of range) {
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell !== 'number' && (cell === null || cell === '')) return true;
    }
  }
  return false;
}

export function findRecordLayout(range: Range): RecordLayout | undefined {
  const filled: number[] = [];
  for (let row = 0; row < range.length; row++) if (range[row].some(isFilled)) filled.push(row);
  if (filled.length === 0) return undefined;
  const body = describeBody(range, filled);
  const found = findHeaderRow(range, filled, body);
  const top = [found - 1, found].find((row) => isSplitHeader(range[row], range[row + 1], body));
  const headerRow = top === undefined ? found : top + 1;
  const headers = top === undefined ? range[found].map(headerText) : joinHeaders(range[top], range[headerRow]);

  // Among records of numbers alone, a row of zeros is a record.
  const sample = filled.filter((row) => row > headerRow).slice(0, ROWS_SAMPLED);
  const labelled = body.used.some((column) => 2 * countOf(sample, (row) => isWord(range[row][column])) > sample.length);
  const zerosAreRecords = !labelled && !range.slice(0, headerRow + 1).some((row) => row.includes(0));
  const below = zerosAreRecords
    ? [...range.keys()].filter((row) => row > headerRow && !range[row].every(isBlank))
    : filled.filter((row) => row > headerRow);

  const footnoteRows = below.splice(findFootnotes(range, below, body.used.length));
  const isTotal = (row: number): boolean =>
    TOTAL.test(labelKey(range[row].find(isFilled) ?? '')) && range[row].some(looksNumeric);
  const totalRows = [...new Set([...below.slice(0, 1), ...below.slice(-1)])].filter(isTotal);
  const header = range[headerRow];
  const repeatedHeaderRows = below.filter(
    (row) => range[row][0] === header[0] && range[row].every((cell, column) => cell === header[column]),
  );
  const others = new Set([...totalRows, ...repeatedHeaderRows]);
  return {
    headers,
    headerRow,
    recordRows: others.size > 0 ? below.filter((row) => !others.has(row)) : below,
    titleRows: filled.filter((row) => row < (top ?? found)),
    footnoteRows,
    totalRows,
    repeatedHeaderRows,
    zeroMayBeBlank: !hasEmptyCell(range),
  };
}
