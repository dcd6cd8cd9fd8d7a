// Figures beside the counts that are not counts: percentages, confidence limits and sample sizes.
import { indices, remembering, type Value } from '../cells';
import { crossAxis, leaveOut, removeLines, type Axis, type Draft } from './draft';
import { roundingUnit } from './sums';
import { namesPercentage, namesSampleSize, namesStatistic, suggestsRatio } from './vocabulary';

/** Comparing each column with every other is worth it only in a table of ordinary width. */
const MOST_COMPARED = 400;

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

/** Leaves out columns written with a per cent sign, or that work out as a count over its row's or column's total. */
export function leaveOutPercentages(draft: Draft): void {
  const { grid, side, top } = draft;
  const all = indices(top.lines.length);
  const signed = all.filter((line) => /%\s*$/.test(`${grid.range[side.lines[0]][top.lines[line]]}`));
  leaveOutBesideCounts(draft, top, signed, 'percentage');

  const { values } = draft.figures;
  const isWhole = (offset: number): boolean => side.offsets.every((row) => Number.isInteger(values[row + offset] || 0));
  const whole = top.offsets.map(isWhole);
  if (!whole.includes(true) || !whole.includes(false) || whole.length > MOST_COMPARED || side.lines.length < 2) return;
  const columns = indices(whole.length).map((line) => figuresOf(draft, top, line));
  const counts = columns.filter((_, line) => whole[line]);
  const rowSums = side.lines.map((_, row) => counts.reduce((sum, column) => sum + column[row], 0));
  const rowMaxima = side.lines.map((_, row) => counts.reduce((most, column) => Math.max(most, column[row]), 0));
  const isShareOf = (shares: number[], column: number[]): boolean => {
    const tolerance = 0.6 * roundingUnit(shares);
    const [sum, most] = [column.reduce((a, b) => a + b), column.reduce((a, b) => Math.max(a, b))];
    const bases = [(row: number) => rowSums[row], (row: number) => rowMaxima[row], () => sum, () => most];
    return bases.some((base) =>
      [1, 100].some((scale) =>
        shares.every((share, row) => Math.abs(share - ((scale * column[row]) / base(row) || 0)) <= tolerance),
      ),
    );
  };
  const shares = indices(whole.length).filter(
    (line) => areFractions(columns[line]) && counts.some((column) => isShareOf(columns[line], column)),
  );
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
