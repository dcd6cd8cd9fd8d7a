import { indices } from '../cells';
import { checkSize, product, sizesOf, stridesOf } from '../shape';
import type { Dimension } from '../table';
import { classifyAxis, combine, type Classification } from './dimensions';
import { crossAxis, type Axis, type Draft } from './draft';
import { makeLines, type Lines } from './sums';

/** One dimension of an axis, as lines to add up. */
export interface View {
  dimension: Dimension;
  lines: Lines;
  /** The rows or columns at some levels. */
  linesAt(levels: readonly number[]): number[];
  /** Whether a level's label occurs once among labels that repeat, as a subtotal's does in a compact pivot table. */
  standsOut(level: number): boolean;
}

export const ownLines = (draft: Draft, axis: Axis): Lines =>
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

export function viewsOf(draft: Draft, axis: Axis): View[] {
  if (axis.labels.length === 0 || axis.lines.length < 2) return [];
  const classification = classifyAxis(axis);
  if (classification.dimensions.length === 1) return [viewOfLines(draft, axis, classification)];
  return viewsOfLevels(draft, axis, classification);
}
