import { formatNumber, list } from '../../errors';
import { indices } from '../cells';
import { levelName, quoteLabel } from '../names';
import { checkSize, product, sizesOf, stridesOf } from '../shape';
import type { Dimension } from '../table';
import { largerAreas } from './area-codes';
import { classifyAxis, combine, type Classification } from './dimensions';
import { crossAxis, labelsAt, leaveOut, type Axis, type Draft } from './draft';
import { searchTotals } from './search-totals';
import { allowance, makeLines, sizeOf, type Lines } from './sums';
import { searchOf } from './total-claims';
import { namesGrandTotal, namesTotal, placeRank } from './vocabulary';

/** One dimension of an axis, as lines to add up. */
interface View {
  dimension: Dimension;
  lines: Lines;
  /** The rows or columns at some levels. */
  linesAt(levels: readonly number[]): number[];
  /** Whether a level's label occurs once among labels that repeat, as a subtotal's does in a compact pivot table. */
  standsOut(level: number): boolean;
}

const ownLines = (draft: Draft, axis: Axis): Lines =>
  makeLines(draft.figures.values, axis.offsets, crossAxis(draft, axis).offsets);

/** With one dimension, each line is tried by itself: its label may repeat, as a national row's sometimes does. */
function viewOfLines(draft: Draft, axis: Axis, { dimensions: [only], levels: [levels] }: Classification): View {
  const spread = (columns: Dimension['identifiers']): Dimension['identifiers'] =>
    columns.map((column) => ({ ...column, labels: Array.from(levels, (level) => column.labels[level]) }));
  const repeats = only.size < levels.length;
  const uses = new Int32Array(only.size);
  for (const level of levels) uses[level]++;
  const mostlyRepeats = repeats && 2 * uses.filter((n) => n === 1).length < levels.length;
  return {
    dimension: repeats
      ? { size: levels.length, identifiers: spread(only.identifiers), attributes: spread(only.attributes) }
      : only,
    lines: ownLines(draft, axis),
    linesAt: (chosen) => [...chosen],
    standsOut: (line) => mostlyRepeats && uses[levels[line]] === 1,
  };
}

/** With several, a level is a total only if it adds up under every level of the others. */
function viewsOfLevels(draft: Draft, axis: Axis, classification: Classification): View[] {
  const across = crossAxis(draft, axis).offsets;
  const sizes = [...sizesOf(classification.dimensions), across.length];
  checkSize(across.length > 1 ? sizes : sizes.slice(0, -1), draft.grid.argument);
  const values = new Float64Array(product(sizes));
  combine(classification, axis.lines.length).forEach((index, line) => {
    for (let k = 0; k < across.length; k++)
      values[index * across.length + k] = draft.figures.values[axis.offsets[line] + across[k]];
  });
  const strides = stridesOf(sizes);
  return classification.dimensions.map((dimension, d) => {
    const [stride, size] = [strides[d], dimension.size];
    const starts = indices(size).map((level) => level * stride);
    const cells = indices(values.length / size).map((k) => Math.floor(k / stride) * stride * size + (k % stride));
    const linesAt = (chosen: readonly number[]): number[] => {
      const wanted = new Set(chosen);
      return indices(axis.lines.length).filter((line) => wanted.has(classification.levels[d][line]));
    };
    return { dimension, lines: makeLines(values, starts, cells), linesAt, standsOut: () => false };
  });
}

function viewsOf(draft: Draft, axis: Axis): View[] {
  if (axis.labels.length === 0 || axis.lines.length < 2) return [];
  const classification = classifyAxis(axis);
  if (classification.dimensions.length === 1) return [viewOfLines(draft, axis, classification)];
  return viewsOfLevels(draft, axis, classification);
}

const namesOf = ({ dimension }: View, levels: readonly number[]): string =>
  list(
    levels.slice(0, 200).map((level) => quoteLabel(levelName(dimension, level))),
    100,
  );

const grandTotals = ({ dimension }: View): number[] =>
  indices(dimension.size).filter((level) => dimension.identifiers.some(({ labels }) => namesGrandTotal(labels[level])));

function othersThan({ dimension }: View, levels: readonly number[]): number[] {
  const excluded = new Set(levels);
  return indices(dimension.size).filter((level) => !excluded.has(level));
}

function refuseOverlap(draft: Draft, axis: Axis, view: View, level: number, rest: number): never {
  const [line] = view.linesAt([level]);
  const [row, column] = axis === draft.side ? [axis.lines[line], 0] : [draft.side.lines[0], axis.lines[line]];
  draft.grid.refuse(
    `has a total, ${namesOf(view, [level])}, of ${formatNumber(view.lines.sizes[level])}, but its other ${axis.noun}s ` +
      `sum to ${formatNumber(rest)}. Leave out those that overlap, or the total if it is wrong.`,
    row,
    column,
  );
}

function leaveOutLevels(draft: Draft, axis: Axis, view: View, levels: readonly number[], why = ''): boolean {
  if (levels.length === 0) return false;
  const lines = view.linesAt(levels);
  if (lines.length === axis.lines.length) return false;
  if (axis === draft.side)
    for (const line of lines) draft.groups.set(axis.lines[line], labelsAt(axis, line).at(-1) ?? '');
  if (lines.length > levels.length) leaveOut(draft, axis, lines, 'total', why, `for ${namesOf(view, levels)}`);
  else leaveOut(draft, axis, lines, 'total', why);
  return true;
}

/** Leaves out the levels that arithmetic shows to be totals. Says whether there were any. */
function leaveOutSums(draft: Draft, axis: Axis, view: View, doubts: string[]): boolean {
  if (leaveOutLevels(draft, axis, view, largerAreas(view.dimension, view.lines), ', known by area code')) return true;
  const { totals, doubtful } = searchTotals(searchOf(view.dimension, view.lines, view.standsOut));
  if (doubtful.length > 0) {
    doubts.push(
      `kept ${namesOf(view, doubtful)}, although it equals the sum of the other ${axis.noun}s. If it is their total, call it "Total".`,
    );
  }
  // Two classifications side by side, such as sexes and then tenures, each add up to the total.
  const grand = grandTotals(view);
  if (grand.length === 1 && totals.includes(grand[0])) {
    const rest = sizeOf(view.lines, othersThan(view, totals));
    const times = rest / view.lines.sizes[grand[0]];
    if (times > 1.5 && Math.abs(times - Math.round(times)) < 0.002) refuseOverlap(draft, axis, view, grand[0], rest);
    if (times > 1.05) {
      draft.grid.note(
        `the ${axis.noun}s that were kept sum to more than ${namesOf(view, grand)}. Check that none overlap.`,
      );
    }
  }
  return leaveOutLevels(draft, axis, view, totals);
}

/** "All people" beside only some of its categories is still no category. Says whether there was one. */
function leaveOutPartialTotal(draft: Draft, axis: Axis, view: View): boolean {
  const grand = grandTotals(view);
  const others = othersThan(view, grand);
  const [total, rest] = [sizeOf(view.lines, grand), sizeOf(view.lines, others)];
  const noise = Math.min(0.25 * rest, allowance(view.lines, others.length + 1) * Math.sqrt(view.lines.cells.length));
  if (grand.length === 0 || total < 0.95 * rest - noise) return false;
  const why =
    total === rest ? '' : `, although it holds ${formatNumber(total)} and the rest sum to ${formatNumber(rest)}`;
  return leaveOutLevels(draft, axis, view, grand, why);
}

/** What is still labelled like a total is refused if it must be one, and otherwise noted. */
function checkWhatStays(draft: Draft, axis: Axis, view: View, doubts: string[]): void {
  const { dimension, lines } = view;
  const grand = grandTotals(view);
  if (grand.length > 0 && grand.length < dimension.size) {
    refuseOverlap(draft, axis, view, grand[0], sizeOf(lines, othersThan(view, grand)));
  }
  const labelled = (test: (label: string | number | boolean) => boolean, levels: number[]): number[] =>
    levels.filter((level) => dimension.identifiers.some(({ labels }) => test(labels[level])));
  const all = indices(dimension.size);
  const named = labelled(namesTotal, all);
  const mean = sizeOf(lines, all) / all.length;
  const places = labelled(
    (label) => placeRank(label) > 1,
    all.filter((level) => lines.sizes[level] > 2 * mean),
  );
  const amongSmaller = places.length > 0 && labelled((label) => placeRank(label) > 1, all).length < all.length / 2;
  const suspects = [...(named.length < all.length ? named : []), ...(amongSmaller ? places : [])];
  if (suspects.length > 0) {
    doubts.push(
      `kept ${namesOf(view, suspects)}: no other ${axis.noun}s add up to it. If it includes any of them, leave it out.`,
    );
  }
}

const MOST_PASSES = 12;

/** Leaves out totals and subtotals. Their labels can disguise the dimensions, so each find means looking afresh. */
export function leaveOutTotals(draft: Draft, axis: Axis): void {
  for (let pass = 0; ; pass++) {
    const views = viewsOf(draft, axis);
    const doubts: string[] = [];
    const found = (): boolean =>
      views.some((view) => leaveOutSums(draft, axis, view, doubts)) ||
      views.some((view) => leaveOutPartialTotal(draft, axis, view));
    if (pass < MOST_PASSES && found()) continue;
    for (const view of views) checkWhatStays(draft, axis, view, doubts);
    return doubts.forEach((doubt) => draft.grid.note(doubt));
  }
}

/** The totals of a pivot table lack some labels, so they must go before blank labels are filled in. */
export function partlyLabelledTotals(draft: Draft, axis: Axis): number[] {
  const isPartial = (line: number): boolean => axis.labels.some(({ labels }) => labels[line] === '');
  const last = axis.labels.at(-1)?.labels;
  if (!last || !axis.labels.some(({ labels }) => labels.includes(''))) return [];
  const says = axis.lines.map((_, line) => labelsAt(axis, line).some(namesTotal));
  return searchTotals({
    lines: ownLines(draft, axis),
    says,
    eligible: (line) =>
      last[line] === '' ||
      (says[line] && isPartial(line) && !last.includes(last[line], line + 1) && last.indexOf(last[line]) === line),
    claim: (line) => (says[line] ? 'says' : 'hints'),
  }).totals;
}
