// Figures beside the counts that are not counts: percentages, confidence limits and sample sizes.
import { sum } from '../../numeric/vectors';
import { indices, remembering, type Value } from '../cells';
import { crossAxis, leaveOut, removeLines, type Axis, type Draft } from './draft';
import { roundingUnit } from './sums';
import { namesPercentage, namesSampleSize, namesStatistic, suggestsRatio } from './vocabulary';

/** Comparing each column with every other is worth it only in a table of ordinary width. */
const MOST_COMPARED = 60;

function figuresOf(draft: Draft, axis: Axis, line: number): number[] {
  return crossAxis(draft, axis).offsets.map((offset) => draft.figures.values[axis.offsets[line] + offset] || 0);
}

const areFractions = (figures: readonly number[]): boolean =>
  figures.every((value) => value >= 0 && value <= 100) && !figures.every(Number.isInteger);

function labelled(axis: Axis, test: (label: Value) => boolean): number[] {
  const found = axis.labels.flatMap(({ labels }) => {
    const passes = remembering(test);
    const lines = indices(labels.length).filter((line) => passes(labels[line]));
    // A label over every line, such as "Number and per cent", singles none out.
    return lines.length < labels.length ? lines : [];
  });
  return [...new Set(found)];
}

function leaveOutBesideCounts(draft: Draft, axis: Axis, lines: number[], kind: string): void {
  // A table of nothing but percentages is a table of shares.
  if (lines.length < axis.lines.length) leaveOut(draft, axis, lines, kind, ', as not counts');
}

/** Leaves out the lines whose labels say that they are percentages or other statistics. */
export function leaveOutNamedMeasures(draft: Draft, axis: Axis): void {
  const any = labelled(axis, (label) => namesStatistic(label) || namesPercentage(label) || suggestsRatio(label));
  if (any.length === 0) return;
  leaveOutBesideCounts(draft, axis, labelled(axis, namesStatistic), 'extra');
  const ratios = labelled(axis, suggestsRatio).filter((line) => areFractions(figuresOf(draft, axis, line)));
  const named = labelled(axis, namesPercentage).filter((line) => {
    const figures = figuresOf(draft, axis, line);
    return figures.every((value) => value <= 100) || !figures.every(Number.isInteger);
  });
  leaveOutBesideCounts(draft, axis, [...new Set([...named, ...ratios])], 'percentage');
}

/** Whether one column is another as a share of its row's or its own total, to the rounding shown. */
function isShareOf(shares: number[], column: number[], counts: number[][]): boolean {
  const tolerance = 0.6 * Math.min(1, roundingUnit(shares));
  const inRow = (row: number): number[] => counts.map((each) => each[row]);
  const largest = (figures: number[]): number => figures.reduce((a, b) => Math.max(a, b));
  // Where the table still holds a total, it is the largest figure of its row or column.
  const [own, ownLargest] = [sum(column), largest(column)];
  const bases = [(row: number) => sum(inRow(row)), (row: number) => largest(inRow(row)), () => own, () => ownLargest];
  const fits = (base: (row: number) => number, scale: number): boolean =>
    shares.every((share, row) => Math.abs(share - ((scale * column[row]) / base(row) || 0)) <= tolerance);
  return bases.some((base) => fits(base, 100) || (tolerance < 0.5 && fits(base, 1)));
}

/** The columns that could be percentages: fractions beside whole numbers, or a last few that make 100 in every row. */
function possiblePercentages(draft: Draft): number[] {
  const { side, top, figures } = draft;
  const all = indices(top.lines.length);
  const at = (row: number, line: number): number => figures.values[row + top.offsets[line]] || 0;
  const fractional = all.filter((line) => side.offsets.some((row) => !Number.isInteger(at(row, line))));
  if (fractional.length > 0) return fractional.length < all.length ? fractional : [];
  const makeHundred = (lines: number[]): boolean =>
    side.offsets.every((row) => Math.abs(sum(lines.map((line) => at(row, line))) - 100) <= lines.length / 2);
  const lastFew = all.slice(Math.ceil(all.length / 2), -1).map((first) => all.slice(first));
  return lastFew.find(makeHundred) ?? [];
}

/** Leaves out columns written with a per cent sign, or that work out as a count over its row's or column's total. */
export function leaveOutPercentages(draft: Draft): void {
  const { grid, side, top } = draft;
  const isSigned = (line: number): boolean => /%\s*$/.test(`${grid.range[side.lines[0]][top.lines[line]]}`);
  leaveOutBesideCounts(draft, top, indices(top.lines.length).filter(isSigned), 'percentage');

  const possible = top.lines.length <= MOST_COMPARED && side.lines.length > 1 ? possiblePercentages(draft) : [];
  if (possible.length === 0) return;
  const columns = indices(top.lines.length).map((line) => figuresOf(draft, top, line));
  const counts = columns.filter((_, line) => !possible.includes(line));
  const shares = possible.filter((line) => counts.some((column) => isShareOf(columns[line], column, counts)));
  leaveOutBesideCounts(draft, top, shares, 'percentage');
}

/** Sets a survey's "Sample size" aside, or leaves it out where it has no use. */
export function setSampleSizeAside(draft: Draft, axis: Axis, wanted: boolean): void {
  if (draft.sampleSize || axis.lines.length < 2) return;
  const lines = labelled(axis, namesSampleSize);
  if (!wanted || lines.length !== 1) return leaveOutBesideCounts(draft, axis, lines, 'extra');
  draft.sampleSize = { axis, line: axis.lines[lines[0]], offset: axis.offsets[lines[0]] };
  removeLines(axis, lines);
}
