import { list, quote } from '../../errors';
import type { Header } from './find-header';
import type { Grid } from './grid';
import {
  followsAsLabel,
  leadingLabels,
  leadsWithLabels,
  noteNumericLabels,
  resemblesLabels,
  trailingLabels,
} from './label-columns';
import { isDense, isWhole, profileColumns, type Profile } from './profile-columns';
import { refuseTables } from './several-tables';
import { mayNameCategory, namesLabels, namesValues, namesWorking } from './vocabulary';
import { MOST_NAMED, positions } from './wording';

export interface Columns {
  labels: Profile[];
  counts: Profile[];
}

/** More label columns than this are not a table of counts, and comparing every pair would take long. */
const MOST_LABEL_COLUMNS = 60;

const isGap = (column: Profile): boolean => column.holds === 'nothing' && column.header === null;

/** Stretches of columns that could be counts, between columns of labels. */
function runsOfNumbers(columns: readonly Profile[], hasHeader: boolean): Profile[][] {
  const runs: Profile[][] = [[]];
  for (const column of columns) {
    if (column.holds !== 'text') runs[runs.length - 1].push(column);
    else if (isDense(column) && !namesWorking(column.header)) runs.push([]);
  }
  const counts = (column: Profile): boolean => column.holds === 'numbers' && (column.header !== null || !hasHeader);
  const found = runs.filter((run) => run.some(counts));
  return found.length > 0 ? found : runs.filter((run) => run.length > 0);
}

/** A blank column, then labels and counts under a header of their own, is a second table. */
function refuseTablesSideBySide(grid: Grid, header: Header, columns: readonly Profile[]): void {
  const blocks: Profile[][] = [[]];
  for (const column of columns) {
    if (isGap(column)) blocks.push([]);
    else blocks[blocks.length - 1].push(column);
  }
  if (blocks.length < 2) return;
  const hasCounts = (column: Profile): boolean =>
    column.holds === 'numbers' && isDense(column) && (column.header !== null || header.rows.length === 0);
  const starts = blocks
    .filter((block) => block[0]?.holds === 'text' && isDense(block[0]) && block.some(hasCounts))
    .filter((block) => !block.every((column) => column.holds === 'text' || resemblesLabels(column)))
    .map((block) => block[0].index);
  if (starts.length > 1) refuseTables(grid, 'columns', starts, header.rows[0] ?? 0, starts[1]);
}

/** The run with the value column of a long table, or else with most columns that can only be counts. */
function chooseRun(runs: Profile[][]): Profile[] {
  for (const run of runs) {
    const values = run.filter((column) => namesValues(column.header));
    if (values.length === 1) return run.filter((column) => column.index <= values[0].index);
  }
  if (runs.length < 2) return runs[0] ?? [];
  const scores = runs.map((run) => run.filter((each) => each.holds === 'numbers' && !resemblesLabels(each)).length);
  return runs[scores.lastIndexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

/** Takes from the start of a run the columns of numbers that are labels. At least one column is left for the counts. */
function splitRun(all: readonly Profile[], run: readonly Profile[], hasHeader: boolean): [Profile[], Profile[]] {
  const isEmptyLabel = ({ holds, header, blank }: Profile): boolean =>
    holds === 'nothing' && blank === 1 && namesLabels(header) && !mayNameCategory(header);
  const candidates = run.filter((column) => !isGap(column) && !namesWorking(column.header) && !isEmptyLabel(column));
  const headed = candidates.filter((column) => column.header !== null || !hasHeader);
  const numeric: Profile[] = [];
  const labelsBefore = ({ index }: Profile): Profile[] =>
    [...new Set([...leadingLabels(all.slice(0, index), hasHeader), ...numeric])].sort((a, b) => a.index - b.index);
  const isHeadedText = (column: Profile): boolean =>
    column.holds === 'text' && column.header !== null && !namesWorking(column.header);

  let [first] = candidates;
  for (const next of candidates.slice(1, MOST_LABEL_COLUMNS)) {
    if (next.index > (headed.at(-1)?.index ?? -1)) break;
    // Whatever stands before a column of text labels is judged with those.
    if (!all.slice(first.index, next.index).some(isHeadedText)) {
      if (!leadsWithLabels(labelsBefore(first), first, hasHeader)) break;
      numeric.push(first);
    }
    first = next;
  }
  // Without a header, a first column of zeros looks like a gap.
  const start = hasHeader || first !== candidates[0] ? first : run[0];
  if (!start) return [[], []];
  const end = run.findIndex((column) => column.index > start.index && followsAsLabel(column));
  return [labelsBefore(start), run.slice(run.indexOf(start), end < 0 ? undefined : end)];
}

/** Beyond a blank column, a header does not make counts of what is unlike the counts before it. */
function isWorking(grid: Grid, column: Profile, before: readonly Profile[], isLast: boolean): boolean {
  if (column.holds === 'nothing') return isLast && (column.blank > 0 || !grid.showsBlanks);
  if (column.blank > 0.5 && before.every((each) => each.blank < 0.5)) return true;
  return (column.hasWords && !isDense(column)) || (!isWhole(column) && before.every(isWhole));
}

/** The counts in a run: not its blank columns, nor the working beside the table. */
function withoutWorking(grid: Grid, header: Header, run: readonly Profile[], all: readonly Profile[]): Profile[] {
  const hasHeader = header.rows.length > 0;
  const counts: Profile[] = [];
  const lastWithNumbers = run.reduce((last, column) => (column.holds === 'numbers' ? column.index : last), -1);
  let [beyondGap, besideText] = [false, false];
  for (const column of all.slice(run[0].index, run[run.length - 1].index + 1)) {
    const isZeros = !hasHeader && column.blank === 0 && (grid.showsBlanks || column.index < lastWithNumbers);
    if (isGap(column) && !isZeros) [beyondGap, besideText] = [counts.length > 0, false];
    else if (column.holds === 'text') besideText = beyondGap;
    else if (namesWorking(column.header) || besideText) continue;
    else if (beyondGap && isWorking(grid, column, counts, column.index > lastWithNumbers)) continue;
    else if (column.header !== null || !hasHeader || (!beyondGap && isDense(column))) counts.push(column);
  }
  return counts;
}

function noteLeftOut(grid: Grid, leftOut: readonly Profile[]): void {
  const isEmpty = ({ index }: Profile): boolean => grid.range.every((_, row) => !grid.isFilled(row, index));
  const blank = leftOut.filter(isEmpty).map(({ index }) => index);
  if (blank.length > 0) grid.note(`left out blank ${positions('column', blank)}.`);
  const stray = leftOut
    .filter((column) => !isEmpty(column))
    .map(({ index, header }) => `column ${index + 1}${header === null ? '' : ` (${quote(header)})`}`);
  if (stray.length > 0) grid.note(`left out ${list(stray, MOST_NAMED)}, as neither labels nor counts of the table.`);
}

/** Sorts the columns into labels, counts, and those that are no part of the table. */
export function findColumns(grid: Grid, header: Header): Columns {
  const hasHeader = header.rows.length > 0;
  const all = profileColumns(grid, header);
  if (all.filter((column) => column.holds === 'text').length > MOST_LABEL_COLUMNS) {
    grid.refuse(`has more columns of text than the limit of ${MOST_LABEL_COLUMNS}. Select only the table of counts.`);
  }
  refuseTablesSideBySide(grid, header, all);
  const [leading, run] = splitRun(all, chooseRun(runsOfNumbers(all, hasHeader)), hasHeader);
  const counts = run.length > 0 ? withoutWorking(grid, header, run, all) : [];
  if (counts.length === 0) grid.refuse('has no counts. Select a table of numbers, with its header row and its labels.');

  const after = all.slice(counts[counts.length - 1].index + 1, counts[counts.length - 1].index + MOST_LABEL_COLUMNS);
  const gap = after.findIndex(isGap);
  const labels = [...leading, ...trailingLabels(leading, gap < 0 ? after : after.slice(0, gap), hasHeader)];
  noteNumericLabels(grid, labels);
  const used = new Set([...labels, ...counts]);
  noteLeftOut(
    grid,
    all.filter((column) => !used.has(column)),
  );
  return { labels, counts };
}
