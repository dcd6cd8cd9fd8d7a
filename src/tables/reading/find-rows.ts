import { list, quote } from '../../errors';
import { indices } from '../cells';
import { looksNumeric } from '../text-numbers';
import type { Columns } from './find-columns';
import type { Header } from './find-header';
import { BLANK, FIGURE, LETTER, WORD, ZERO, type Grid } from './grid';
import { namesLabels, namesMetadata, startsNote } from './vocabulary';
import { MOST_NAMED, positions } from './wording';

export interface Rows {
  /** The rows of the table, headings included. */
  lines: number[];
  /** Rows that name a group of the rows below and have no counts of their own. */
  headings: Set<number>;
}

/** The questions that decide whether a row belongs to the table. */
class RowTests {
  private readonly labels: number[];
  private readonly counts: number[];
  private blankCounts?: boolean;

  constructor(
    private readonly grid: Grid,
    private readonly columns: Columns,
  ) {
    this.labels = columns.labels.map(({ index }) => index);
    this.counts = columns.counts.map(({ index }) => index);
  }

  hasFigures(row: number): boolean {
    return this.counts.some(
      (column) => this.grid.kind(row, column) === FIGURE || this.grid.kind(row, column) === LETTER,
    );
  }

  hasWords(row: number): boolean {
    return this.grid.count(row, this.counts, WORD) > 0;
  }

  hasTrueZeros(row: number): boolean {
    return this.grid.showsBlanks && this.grid.count(row, this.counts, ZERO) > 0 && !this.isBlank(row);
  }

  private hasLabel(row: number, place: number): boolean {
    const { index, holds, header } = this.columns.labels[place];
    if (this.grid.kind(row, index) !== ZERO || holds === 'text') return this.grid.isFilled(row, index);
    if (this.grid.showsBlanks || !this.grid.isEmptyRow(row)) return true;
    // Age 0 with no one in it looks like a blank row, except for where it stands.
    const [above, below] = [this.grid.range[row - 1]?.[index], this.grid.range[row + 1]?.[index]];
    return this.labels.length === 1 && /^age/i.test(`${header}`) && below === 1 && above !== 0;
  }

  isBlank(row: number): boolean {
    if (this.counts.some((column) => this.grid.isFilled(row, column))) return false;
    // Without labels there is no telling a row of zeros from a blank one, and dropping it would move the rest.
    if (this.labels.length === 0) return this.grid.count(row, this.counts, BLANK) === this.counts.length;
    return !this.labels.some((_, place) => this.hasLabel(row, place));
  }

  /** Titles and footnotes lack the last label, which even a pivot table gives on every row. */
  isLabelled(row: number): boolean {
    const last = this.columns.labels.reduce((found, column, place) => (column.filled > 0.5 ? place : found), -1);
    if (last < 0) return this.labels.length === 0 || this.labels.some((_, place) => this.hasLabel(row, place));
    return this.hasLabel(row, last);
  }

  firstText(row: number): string {
    return this.grid.texts(row)[0] ?? '';
  }

  isNote(row: number): boolean {
    const text = this.firstText(row);
    return startsNote(text) || (namesMetadata(text) && this.grid.texts(row).length <= 2);
  }

  /** Longer than a label, or ending like a sentence. */
  isProse(row: number, longestLabel: number): boolean {
    return this.grid.texts(row).some((text) => {
      const words = text.split(/\s+/).length;
      return words >= 4 && (text.endsWith('.') || text.length > 1.5 * longestLabel);
    });
  }

  /** Figures below the table that are a key to symbols, a date, or someone's sums. */
  isAfterthought(row: number): boolean {
    if (this.labels.length === 0) return false;
    if (
      this.isNote(row) &&
      this.grid.count(row, this.counts, FIGURE) <= 1 &&
      (this.counts.length > 1 || startsNote(this.firstText(row)))
    )
      return true;
    if (row === 0 || !this.isBlank(row - 1)) return false;
    const hasNumber = this.counts.some(
      (column) => this.grid.isFilled(row, column) && looksNumeric(this.grid.range[row][column]),
    );
    const unlabelled = this.labels.every((column) => !this.grid.isFilled(row, column));
    return (
      (unlabelled && this.columns.labels.every(({ holds }) => holds === 'text')) ||
      this.isNote(row) ||
      (!hasNumber && this.hasWords(row))
    );
  }

  /** Whether the table writes zeros as blanks, so that a row of blanks may well be an empty area. */
  leavesCountsBlank(): boolean {
    return (this.blankCounts ??= this.columns.counts.some(({ blank }) => blank > 0));
  }

  longestLabel(rows: readonly number[]): number {
    let longest = 0;
    for (const row of rows) {
      for (const column of this.labels) longest = Math.max(longest, `${this.grid.range[row][column]}`.length);
    }
    return longest;
  }

  /** Whether the labels alone show that a row is one of the table's: several of them, or a code like another row's. */
  isNamedLike(row: number, other: number): boolean {
    if (this.labels.filter((column) => this.grid.isFilled(row, column)).length > 1) return true;
    const shape = (each: number): string => this.firstText(each).replace(/\d+/g, '0');
    return shape(row).includes('0') && shape(row) === shape(other);
  }
}

/** Where the table ends. Rows of zeros after its last figure are areas, until something shows that notes have begun. */
function findEnd(grid: Grid, tests: RowTests, body: readonly number[]): number {
  let last = grid.height - 1;
  while (last >= body[0] && (!tests.hasFigures(last) || tests.isAfterthought(last))) last--;
  let end = Math.max(last + 1, body[0]);
  let longest: number | undefined;
  for (let row = end; row < grid.height; row++) {
    if (tests.isBlank(row)) continue;
    if (!tests.isLabelled(row) || tests.hasFigures(row)) break;
    if (!tests.hasTrueZeros(row)) {
      longest ??= last < body[0] ? Infinity : tests.longestLabel(body.filter((each) => each <= last));
      if (tests.isNote(row) || tests.isProse(row, longest)) break;
      if (row > end && last >= body[0] && (tests.hasWords(row) || !tests.isNamedLike(row, last))) break;
    }
    end = row + 1;
  }
  return end;
}

/** A row inside the table with a label and no counts is a heading, and not an empty area, only on good evidence. */
function isHeading(grid: Grid, tests: RowTests, row: number, startsBlock: boolean): boolean {
  if (tests.hasTrueZeros(row) || tests.hasWords(row)) return false;
  const text = tests.firstText(row);
  if (!tests.isLabelled(row) || text.endsWith(':') || /^council area|^local authorit/i.test(text)) return true;
  if (startsBlock && namesLabels(text) && grid.texts(row).length === 1) return true;
  return grid.showsBlanks && startsBlock && !tests.leavesCountsBlank() && grid.texts(row).length === 1;
}

function noteLeftOut(grid: Grid, leftOut: readonly number[]): void {
  const blank = leftOut.filter((row) => grid.isEmptyRow(row));
  const notes = leftOut.filter((row) => !grid.isEmptyRow(row));
  if (notes.length > 0) {
    const starts = notes.slice(0, MOST_NAMED + 1).map((row) => quote(grid.texts(row).join(' ')));
    grid.note(`left out titles or notes in ${positions('row', notes)}: ${list(starts, MOST_NAMED)}.`);
  }
  if (blank.length > 0) grid.note(`left out blank ${positions('row', blank)}.`);
}

/** Finds the rows of the table among titles, blank rows and footnotes. */
export function findRows(grid: Grid, header: Header, columns: Columns): Rows {
  const tests = new RowTests(grid, columns);
  const start = (header.rows.at(-1) ?? -1) + 1;
  const body = indices(grid.height).slice(start);
  const end = body.length > 0 ? findEnd(grid, tests, body) : start;
  const rows: Rows = { lines: [], headings: new Set() };
  const leftOut = indices(header.rows[0] ?? 0);
  for (const row of body) {
    // Without a header, nothing else marks where the titles end.
    const mayBeTitle = header.rows.length === 0 && rows.lines.length === 0;
    if (row >= end) leftOut.push(row);
    else if (tests.hasFigures(row) && !(mayBeTitle && tests.isNote(row) && row + 1 < end)) rows.lines.push(row);
    else if (tests.isBlank(row) || (tests.isNote(row) && !tests.hasTrueZeros(row))) leftOut.push(row);
    else if (
      mayBeTitle &&
      !tests.hasTrueZeros(row) &&
      (columns.labels.length === 0
        ? !grid.isEmptyRow(row)
        : row + 1 < end && (tests.isBlank(row + 1) || tests.isProse(row, 0)))
    )
      leftOut.push(row);
    else {
      rows.lines.push(row);
      if (isHeading(grid, tests, row, row === start || tests.isBlank(row - 1))) rows.headings.add(row);
    }
  }
  if (rows.lines.length === rows.headings.size)
    grid.refuse('has a header but no counts. Select the rows below it too.');
  noteLeftOut(grid, leftOut);
  return rows;
}
