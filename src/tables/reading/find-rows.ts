import { list, quote } from '../../errors';
import { indices } from '../cells';
import type { Columns } from './find-columns';
import type { Header } from './find-header';
import type { Grid } from './grid';
import { RowTests } from './row-tests';
import { MOST_NAMED, positions } from './wording';

export interface Rows {
  /** The rows of the table, headings included. */
  lines: number[];
  /** Rows that name a group of the rows below and have no counts of their own. */
  headings: Set<number>;
}

/** A doubtful last row is compared with the labels of this many above it. */
const MOST_COMPARED = 400;

/** Where a table without a header starts: after the last blank row or note above its first figures. */
function findStart(grid: Grid, tests: RowTests, labelled: boolean): number {
  let start = 0;
  for (let row = 0; row < grid.height - 1 && !tests.hasTrueZeros(row); row++) {
    if (tests.hasFigures(row) && !tests.isNote(row)) break;
    const isTitle = labelled ? tests.isNote(row) || tests.isSentence(row) : !grid.isEmptyRow(row);
    if (isTitle || tests.isBlank(row)) start = row + 1;
  }
  return start;
}

/** Where the table ends. Rows of zeros after its last figure are areas, until something shows that notes have begun. */
function findEnd(grid: Grid, tests: RowTests, start: number): number {
  let last = grid.height - 1;
  while (last >= start && (!tests.hasFigures(last) || tests.isAfterthought(last))) last--;
  const hasFigures = last >= start;
  let end = last + 1;
  // With no sign of a blank anywhere, the last row may be an empty category with a long name.
  const hasBlanks = (): boolean => grid.showsBlanks || start > 1 || grid.range.some((_, row) => grid.isEmptyRow(row));
  const sample = (): number[] => indices(last + 1).slice(Math.max(start, last - MOST_COMPARED));
  const others = hasFigures && end < grid.height && hasBlanks() ? sample() : [];
  for (let row = end; row < grid.height; row++) {
    if (tests.isBlank(row)) continue;
    if (!tests.isLabelled(row) || tests.hasFigures(row)) break;
    if (!tests.hasTrueZeros(row)) {
      if (tests.isNote(row) || tests.isSentence(row) || tests.repeatsHeader(row)) break;
      if (others.length > 0 && !tests.isNamedLike(row, last) && tests.isUnlike(row, others)) break;
      const afterGap = row > end && hasFigures;
      if (afterGap && (tests.hasWords(row) || !tests.isNamedLike(row, last))) break;
    }
    end = row + 1;
  }
  return end;
}

function noteLeftOut(grid: Grid, leftOut: readonly number[]): void {
  const blank = leftOut.filter((row) => grid.isEmptyRow(row));
  const notes = leftOut.filter((row) => !grid.isEmptyRow(row));
  if (notes.length > 0) {
    const starts = notes.map((row, i) => (i < MOST_NAMED ? quote(grid.texts(row).join(' ')) : ''));
    grid.note(`left out titles or notes in ${positions('row', notes)}: ${list(starts, MOST_NAMED)}.`);
  }
  if (blank.length > 0) grid.note(`left out blank ${positions('row', blank)}.`);
}

/** Finds the rows of the table among titles, blank rows and footnotes. */
export function findRows(grid: Grid, header: Header, columns: Columns): Rows {
  const tests = new RowTests(grid, columns);
  const lastHeader = header.rows.at(-1);
  const start = lastHeader === undefined ? findStart(grid, tests, columns.labels.length > 0) : lastHeader + 1;
  const end = findEnd(grid, tests, start);
  const rows: Rows = { lines: [], headings: new Set() };
  const leftOut = indices(header.rows[0] ?? start);
  for (let row = start; row < grid.height; row++) {
    if (row < end && tests.hasFigures(row)) rows.lines.push(row);
    else if (row >= end || tests.isBlank(row) || (tests.isNote(row) && !tests.hasTrueZeros(row))) leftOut.push(row);
    else {
      rows.lines.push(row);
      if (tests.isHeading(row, row === start || tests.isBlank(row - 1))) rows.headings.add(row);
    }
  }
  if (rows.lines.length === rows.headings.size) grid.refuse('has labels but no counts. Select the whole table.');
  noteLeftOut(grid, leftOut);
  return rows;
}
