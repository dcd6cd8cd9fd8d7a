import { list } from '../../errors';
import { indices, isBlank, type Cell, type Value } from '../cells';
import { quoteLabel } from '../names';
import type { LabelColumn } from '../table';
import { readFigures, type Figures } from './figures';
import type { Rows } from './find-rows';
import type { Grid } from './grid';
import { headerCell, type Profile } from './profile-columns';
import { MOST_NAMED, several } from './wording';

/** The rows of a table or its columns. Most rules apply to both alike, since areas may lie either way. */
export interface Axis {
  noun: 'row' | 'column';
  /** The position of each line in the range. */
  lines: number[];
  /** A row's offset plus a column's is the place of their figure. */
  offsets: number[];
  /** One label for each line. A blank is "". */
  labels: LabelColumn[];
}

/** A table on its way from cells to counts. Each rule takes something away from it, and says so. */
export interface Draft {
  grid: Grid;
  side: Axis;
  top: Axis;
  figures: Figures;
  hasHeader: boolean;
  /** Positions of the rows that only head a group. */
  headings: Set<number>;
  /** The labels of headings and subtotals that were left out, by position. */
  groups: Map<number, Value>;
  /** The position and offset of the "Sample size" line, once set aside. */
  sampleSize?: { axis: Axis; line: number; offset: number };
}

interface Columns {
  labels: Profile[];
  counts: Pick<Profile, 'index' | 'header'>[];
}

export const crossAxis = (draft: Draft, axis: Axis): Axis => (axis === draft.side ? draft.top : draft.side);

export const labelsAt = (axis: Axis, line: number): Value[] =>
  axis.labels.map(({ labels }) => labels[line]).filter((label) => label !== '');

export function lineName(axis: Axis, line: number): string {
  const labels = labelsAt(axis, line).map(quoteLabel);
  return labels.join(' ') || `${axis.noun} ${axis.lines[line] + 1}`;
}

export function removeLines(axis: Axis, lines: Iterable<number>): void {
  const removed = new Set(lines);
  const kept = <T>(items: T[]): T[] => items.filter((_, line) => !removed.has(line));
  axis.lines = kept(axis.lines);
  axis.offsets = kept(axis.offsets);
  for (const column of axis.labels) column.labels = kept(column.labels);
}

/** Removes lines, with a note that names them: 'left out the total row "England"'. */
export function leaveOut(
  { grid }: Draft,
  axis: Axis,
  lines: readonly number[],
  kind: string,
  why = '',
  names?: string,
): void {
  if (lines.length === 0) return;
  const each = [...lines].sort((a, b) => a - b).map((line, i) => (i < MOST_NAMED ? lineName(axis, line) : ''));
  grid.note(`left out ${several(lines.length, `${kind} ${axis.noun}`)} ${names ?? list(each, MOST_NAMED)}${why}.`);
  removeLines(axis, lines);
}

/** A 0 among numeric labels is a label, unless a band such as "0 to 4" covers it. Elsewhere it is a blank. */
function zeroIsLabel(grid: Grid, column: Profile, cells: readonly Cell[]): boolean {
  if (column.holds === 'numbers') return true;
  const texts = cells.filter((cell) => cell !== 0).map(String);
  if (grid.showsBlanks) return texts.some((text) => /^\s*\d/.test(text));
  return texts.some((text) => /^\s*1\b/.test(text)) && !texts.some((text) => /^\s*0\b/.test(text));
}

function sideLabels(grid: Grid, column: Profile, rows: readonly number[], position: number): LabelColumn {
  const cells = rows.map((row) => grid.range[row][column.index]);
  const blankZeros = cells.includes(0) && !zeroIsLabel(grid, column, cells);
  const labels = cells.map((cell) => (cell === null || isBlank(cell) || (blankZeros && cell === 0) ? '' : cell));
  return { header: String(column.header ?? ''), labels, position };
}

/** The header rows. A merged cell arrives as its text and then blanks, so a blank repeats the label on its left. */
function topLabels(grid: Grid, rows: readonly number[], { labels, counts }: Columns): LabelColumn[] {
  const startsGroup = counts.map(() => false);
  const corner = labels.filter(({ index }) => index < counts[0].index).at(-1);
  return rows.map((row, position) => {
    const isLast = position === rows.length - 1;
    let previous: Value = '';
    const cells = counts.map(({ index, header }, j) => {
      const own = headerCell(grid, row, index, isLast && header !== null);
      previous = own ?? (isLast || startsGroup[j] || header === null ? '' : previous);
      startsGroup[j] ||= own !== null;
      return previous;
    });
    const title = corner && grid.isFilled(row, corner.index) ? grid.range[row][corner.index] : '';
    return { header: title === corner?.header ? '' : String(title), labels: cells, position };
  });
}

export function startDraft(
  grid: Grid,
  headerRows: readonly number[],
  columns: Columns,
  { lines, headings }: Rows,
): Draft {
  const counts = columns.counts.map(({ index }) => index);
  return {
    grid,
    side: {
      noun: 'row',
      lines,
      offsets: lines.map((_, i) => i * counts.length),
      labels: columns.labels.map((column, position) => sideLabels(grid, column, lines, position)),
    },
    top: {
      noun: 'column',
      lines: counts,
      offsets: counts.map((_, j) => j),
      labels: topLabels(grid, headerRows, columns),
    },
    figures: readFigures(grid, lines, counts),
    hasHeader: headerRows.length > 0,
    headings,
    groups: new Map(),
  };
}

export const hasBlanks = ({ labels }: LabelColumn): boolean => labels.includes('');

/** Whether these labels differ on every line. */
export function tellApart(columns: readonly LabelColumn[], lines: number): boolean {
  if (columns.length > 0 && new Set(columns[0].labels).size === lines) return true;
  const keys = indices(lines).map((line) => columns.map(({ labels }) => labels[line]).join('\n'));
  return new Set(keys).size === lines;
}
