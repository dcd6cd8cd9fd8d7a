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

/** Where a table without a header starts: after the last blank row or note above its first figures. */
function findStart(grid: Grid, tests: RowTests, labelled: boolean): number {
  let start = 0;
  for (let row = 0; row < grid.height - 1 && !tests.hasTrueZeros(row); row++) {
    if (tests.hasFigures(row) && !tests.isNote(row)) break;
    const isTitle = labelled ? tests.isNote(row) || tests.isProse(row, Infinity) : !grid.isEmptyRow(row);
    if (isTitle || tests.isBlank(row)) start = row + 1;
  }
  return start;
}

/** Where the table ends. Rows of zeros after its last figure are areas, until something shows that notes have begun. */
function findEnd(grid: Grid, tests: RowTests, start: number, isList: boolean): number {
  let last = grid.height - 1;
  while (last >= start && (!tests.hasFigures(last) || tests.isAfterthought(last))) last--;
  const hasFigures = last >= start;
  let end = last + 1;
  let longest: number | undefined;
  for (let row = end; row < grid.height; row++) {
    if (tests.isBlank(row)) continue;
    if (!tests.isLabelled(row) || tests.hasFigures(row)) break;
    if (!tests.hasTrueZeros(row)) {
      // A plain list of categories, with no blank anywhere, may end with an empty one that has a long name.
      longest ??= hasFigures && !isList ? tests.longestLabel(indices(last + 1).slice(start)) : Infinity;
      if (tests.isNote(row) || tests.isProse(row, longest)) break;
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
  const end = findEnd(grid, tests, start, columns.counts.length === 1 && start <= 1 && !grid.showsBlanks);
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
