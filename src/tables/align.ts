import { count, list } from '../errors';
import { indices } from './cells';
import { labelKey } from './labels';
import { refuseDimension, refuseLevels } from './mismatch';
import { dimensionName, levelLabel, levelName, quoteLabel } from './names';
import { defaultPosition, isBare, pairByLabels, pairUnlabelled, refuseShape, type Pair } from './pair-dimensions';
import { slice } from './reshape';
import { acrossCount, product, scatter, sizesOf, stridesOf } from './shape';
import type { Table } from './table';

export interface AlignOptions {
  /** The reference's dimensions that are meant when either side is bare, or when labels tie. */
  position?: readonly number[];
  /** Levels that the other table lacks are zeros, with a note. */
  mayLack?: boolean;
  /** Dimensions that the reference lacks are summed away, with a note. */
  sumExtra?: boolean;
}

export interface Alignment {
  /** The reference's dimensions that the other table covers, ascending. */
  dimensions: number[];
  /** In the reference's order of levels, the last dimension fastest. */
  values: Float64Array;
  /** For each covered dimension, the reference's levels that the other table lacks. */
  lacking: number[][];
  notes: string[];
}

/** A table's values as they lay in its range, which is what "by position" means. */
function inRangeOrder(table: Table): Float64Array {
  const { rows } = table.layout;
  if (!rows) return table.values;
  const width = product(sizesOf(table.dimensions).slice(table.dimensions.length - acrossCount(table)));
  return new Float64Array(rows.length * width).map(
    (_, i) => table.values[rows[Math.floor(i / width)] * width + (i % width)],
  );
}

function alignByPosition(reference: Table, other: Table, position: readonly number[]): Alignment {
  const dimensions = position.filter((d) => d < reference.dimensions.length).sort((a, b) => a - b);
  const wanted = dimensions.map((d) => reference.dimensions[d].size);
  const offered = sizesOf(other.dimensions);
  const given = inRangeOrder(other);
  const down = reference.dimensions.length - acrossCount(reference);
  const coversSide = down > 0 && dimensions[down - 1] === down - 1;
  const rows = coversSide ? reference.layout.rows : undefined;
  const width = product(wanted.slice(down));
  const beside = coversSide ? [rows?.length ?? product(wanted.slice(0, down)), width] : wanted;
  const significant = (sizes: number[]): string => sizes.filter((size) => size > 1).join();
  const fitsBeside = significant(offered) === significant(beside) && given.length === product(beside);
  const fitsInOrder = significant(offered) === significant(wanted) && given.length === product(wanted);
  if (!fitsBeside && !fitsInOrder) refuseShape(reference, other, dimensions);

  const values = new Float64Array(product(wanted));
  if (fitsBeside && rows)
    given.forEach((value, i) => (values[rows[Math.floor(i / width)] * width + (i % width)] = value));
  else values.set(given);
  const bare = isBare(other) ? other : reference;
  const notes =
    isBare(reference) === isBare(other)
      ? []
      : [`${other.argument} was matched to ${reference.argument} by position, since ${bare.argument} has no labels.`];
  return { dimensions, values, lacking: dimensions.map(() => []), notes };
}

/** Census files list "Does not apply" even when no one is in it, and other tables need not. */
function isPlaceholder(table: Table, dimension: number, level: number): boolean {
  if (labelKey(levelLabel(table.dimensions[dimension], level)) !== 'doesnotapply') return false;
  return slice(table, dimension, level).values.every((value) => value === 0);
}

/** The reference's levels that a pair lacks. Refuses any label that is not allowed to be unmatched. */
function checkLevels(reference: Table, other: Table, pair: Pair, mayLack: boolean, notes: string[]): number[] {
  const [wanted, offered] = [reference.dimensions[pair.reference], other.dimensions[pair.other]];
  const found = new Set(pair.matched < wanted.size ? pair.levels : []);
  const lacking = pair.matched < wanted.size ? indices(wanted.size).filter((level) => !found.has(level)) : [];
  const extra = indices(offered.size).filter((level) => pair.levels[level] < 0);
  const needed = lacking.filter((level) => !isPlaceholder(reference, pair.reference, level));
  const surplus = extra.filter((level) => !isPlaceholder(other, pair.other, level));
  if (surplus.length > 0 || (needed.length > 0 && !mayLack)) {
    refuseLevels([reference, wanted, needed], [other, offered, surplus]);
  }
  for (const level of extra)
    notes.push(`${other.argument}: left out ${quoteLabel(levelName(offered, level))}, which is empty.`);
  if (lacking.length > 0) {
    const names = lacking.map((level) => levelName(wanted, level));
    notes.push(
      `${other.argument} lacks ${count(lacking.length, 'label')} of ${reference.argument}: ${list(names, 10)}.`,
    );
  }
  if (pair.indirect.length > 0) {
    const names = pair.indirect.map(
      (level) => `${quoteLabel(levelName(offered, level))} as ${quoteLabel(levelName(wanted, pair.levels[level]))}`,
    );
    notes.push(`${other.argument}: matched to ${reference.argument} although labels differ: ${list(names, 10)}.`);
  }
  return needed;
}

/** Puts another table's values in the reference's order. Dimensions pair up by their labels; bare numbers by position. */
export function align(reference: Table, other: Table, options: AlignOptions = {}): Alignment {
  const { position, mayLack = false, sumExtra = false } = options;
  if (isBare(reference) || isBare(other)) {
    return alignByPosition(reference, other, position ?? defaultPosition(reference, other));
  }
  const labelled = pairByLabels(reference, other, position);
  const unlabelled = pairUnlabelled(reference, other, labelled, position);
  const pairs = [...labelled, ...unlabelled].sort((left, right) => left.reference - right.reference);
  const free = reference.dimensions.filter((_, d) => pairs.every((pair) => pair.reference !== d));
  const notes = unlabelled.map(
    (pair) =>
      `${other.argument} was matched to ${dimensionName(reference.dimensions[pair.reference])} of ${reference.argument} ` +
      'by position, since one of them has no labels there.',
  );
  other.dimensions.forEach((dimension, d) => {
    if (pairs.some((pair) => pair.other === d)) return;
    // One level, such as the "Population" beside a row of totals, classifies nothing.
    if (dimension.size === 1 && pairs.length > 0) return;
    if (!sumExtra || pairs.length === 0) refuseDimension(reference, free, other, dimension);
    notes.push(`${other.argument} was summed over ${dimensionName(dimension)}, which ${reference.argument} lacks.`);
  });
  const lacking = pairs.map((pair) => checkLevels(reference, other, pair, mayLack, notes));

  const sizes = pairs.map((pair) => reference.dimensions[pair.reference].size);
  const strides = stridesOf(sizes);
  const offsets = other.dimensions.map(({ size }, d) => {
    const index = pairs.findIndex((pair) => pair.other === d);
    return index < 0 ? new Int32Array(size) : pairs[index].levels.map((level) => level * strides[index]);
  });
  const values = scatter(other.values, offsets, product(sizes));
  return { dimensions: pairs.map((pair) => pair.reference), values, lacking, notes };
}
