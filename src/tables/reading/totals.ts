import { formatNumber, list } from '../../errors';
import { indices } from '../cells';
import { levelName, quoteLabel } from '../names';
import { largerAreas } from './area-codes';
import { labelsAt, leaveOut, type Axis, type Draft } from './draft';
import { viewsOf, type View } from './level-views';
import { searchTotals } from './search-totals';
import { allowance, sizeOf } from './sums';
import { searchOf } from './total-claims';
import { namesGrandTotal, namesTotal, placeRank } from './vocabulary';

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
