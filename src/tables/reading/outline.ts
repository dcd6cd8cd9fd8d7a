// Tables laid out as an outline, as pivot tables and printed reports are.
import { count } from '../../errors';
import { indices, remembering, type Value } from '../cells';
import type { LabelColumn } from '../table';
import { hasBlanks, labelsAt, leaveOut, tellApart, type Axis, type Draft } from './draft';
import type { Claim } from './judge-total';
import { ownLines } from './level-views';
import { searchTotals } from './search-totals';
import { namesTotal, placeRank } from './vocabulary';

/**
 * The totals of a pivot table lack some labels, or have one of their own such as "Abbey total". They fit no dimension,
 * so they must go before blank labels are filled in.
 */
function partlyLabelledTotals(draft: Draft, axis: Axis): number[] {
  const last = axis.labels.at(-1)?.labels;
  const hasBlanks = axis.labels.some(({ labels }) => labels.includes(''));
  if (!last || !(hasBlanks || (axis.labels.length > 1 && last.some(remembering(namesTotal))))) return [];
  const uses = new Map<Value, number>();
  for (const label of last) uses.set(label, (uses.get(label) ?? 0) + 1);
  const mostlyRepeats = 2 * [...uses.values()].filter((n) => n === 1).length < last.length;
  const isPartial = (line: number): boolean => axis.labels.some(({ labels }) => labels[line] === '');
  const says = axis.lines.map((_, line) => labelsAt(axis, line).some(namesTotal));
  const eligible = (line: number): boolean =>
    last[line] === '' || (says[line] && uses.get(last[line]) === 1 && (mostlyRepeats || isPartial(line)));
  if (!axis.lines.some((_, line) => eligible(line))) return [];
  const claim = (line: number): Claim => (says[line] ? 'says' : 'hints');
  return searchTotals({ lines: ownLines(draft, axis), says, eligible, claim }).totals;
}

/** Neighbouring columns in which each line has one label, set further in for a smaller area. */
function indentedColumns(axis: Axis): LabelColumn[] {
  const partial = axis.labels.filter(hasBlanks);
  const oneEach = (columns: LabelColumn[]): boolean =>
    columns.length > 1 &&
    axis.lines.every((_, line) => columns.filter(({ labels }) => labels[line] !== '').length <= 1);
  const columns = [partial, partial.slice(1)].find(oneEach) ?? [];
  if (columns.length === 0) return [];
  const merged = { header: '', labels: mergedLabels(columns) };
  return tellApart([merged, ...axis.labels.filter((column) => !columns.includes(column))], axis.lines.length)
    ? columns
    : [];
}

const mergedLabels = (columns: readonly LabelColumn[]): Value[] =>
  columns[0].labels.map((_, line) => columns.find(({ labels }) => labels[line] !== '')?.labels[line] ?? '');

/** In outline form a group is named only on its own line, so its first member takes the name over. */
function passLabelsDown(axis: Axis, lines: readonly number[]): void {
  for (const line of [...lines].sort((a, b) => a - b)) {
    if (labelsAt(axis, line).some((label) => namesTotal(label) || placeRank(label) > 2)) continue;
    for (const { labels } of axis.labels.slice(0, -1)) if (labels[line + 1] === '') labels[line + 1] = labels[line];
  }
}

/** Leaves out the headings and partly labelled totals of an outline, and joins labels that were set in by level. */
export function flattenOutline(draft: Draft, axis: Axis): void {
  const indented = indentedColumns(axis);
  const remove = (lines: number[], kind: string): void => {
    if (lines.length === axis.lines.length) return;
    if (axis === draft.side)
      for (const line of lines) draft.groups.set(axis.lines[line], labelsAt(axis, line)[0] ?? '');
    const before = lines.map((line) => axis.labels.map(({ labels }) => labels[line]));
    if (indented.length === 0) passLabelsDown(axis, lines);
    lines.forEach((line, i) => axis.labels.forEach(({ labels }, j) => (labels[line] = before[i][j])));
    leaveOut(draft, axis, lines, kind);
  };
  if (axis === draft.side)
    remove(
      indices(axis.lines.length).filter((line) => draft.headings.has(axis.lines[line])),
      'heading',
    );
  remove(partlyLabelledTotals(draft, axis), 'total');
  if (indented.length === 0) return;
  const header = indented.find((column) => column.header !== '')?.header ?? '';
  const merged = { ...indented[0], header, labels: mergedLabels(indented) };
  axis.labels = axis.labels.flatMap((column) =>
    column === indented[0] ? [merged] : indented.includes(column) ? [] : [column],
  );
  draft.grid.note(
    `joined labels that were set in over ${count(indented.length, axis.noun === 'row' ? 'column' : 'row')}.`,
  );
}
