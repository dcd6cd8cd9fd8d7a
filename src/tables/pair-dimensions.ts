import { SaeError, count, formatNumber } from '../errors';
import { indices } from './cells';
import { labelKey } from './labels';
import { matchLevels, type LevelMatch } from './match-levels';
import { sizesOf } from './shape';
import type { Dimension, Table } from './table';

/** A dimension of the other table, the reference's dimension that it stands for, and how their levels correspond. */
export interface Pair extends LevelMatch {
  other: number;
  reference: number;
}

export const isBare = ({ dimensions }: Table): boolean =>
  dimensions.every(({ identifiers }) => identifiers.length === 0);

export const shareHeader = (left: Dimension, right: Dimension): boolean =>
  left.identifiers.some(
    ({ header }) => header !== '' && right.identifiers.some((column) => labelKey(column.header) === labelKey(header)),
  );

/** Pairs the dimensions that share most labels. Headers break ties, then `position`, then order. */
export function pairByLabels(reference: Table, other: Table, position: readonly number[] = []): Pair[] {
  const candidates = other.dimensions.flatMap((offered, o) =>
    reference.dimensions.map((wanted, r) => {
      const match = matchLevels(wanted, offered);
      const overlap = match.matched / (wanted.size + offered.size - match.matched);
      const rank = [overlap, +shareHeader(wanted, offered), +(position[o] === r), +position.includes(r)];
      return { pair: { ...match, other: o, reference: r }, rank };
    }),
  );
  candidates.sort((a, b) => b.rank.map((value, i) => value - a.rank[i]).find((difference) => difference !== 0) ?? 0);
  const pairs: Pair[] = [];
  for (const { pair } of candidates) {
    const free = pairs.every((earlier) => earlier.other !== pair.other && earlier.reference !== pair.reference);
    if (free && pair.matched > 0) pairs.push(pair);
  }
  return pairs;
}

/** A table may label its rows and not its columns, or the reverse. Those without labels go by position. */
export function pairUnlabelled(
  reference: Table,
  other: Table,
  pairs: readonly Pair[],
  position: readonly number[] = [],
): Pair[] {
  const found: Pair[] = [];
  other.dimensions.forEach((offered, o) => {
    if (pairs.some((pair) => pair.other === o)) return;
    const fits = (r: number): boolean => {
      const wanted = reference.dimensions[r];
      const free = [...pairs, ...found].every((pair) => pair.reference !== r);
      return free && wanted?.size === offered.size && wanted.identifiers.length * offered.identifiers.length === 0;
    };
    const r = [...position, ...indices(reference.dimensions.length)].find(fits);
    if (r === undefined) return;
    found.push({
      other: o,
      reference: r,
      levels: Int32Array.from(indices(offered.size)),
      matched: offered.size,
      indirect: [],
    });
  });
  return found;
}

/** The dimensions that numbers without labels stand for, where the caller does not say. */
export function defaultPosition(reference: Table, other: Table): number[] {
  if (other.dimensions.length === 1 && reference.dimensions.length > 1) {
    return [Math.max(0, sizesOf(reference.dimensions).indexOf(other.dimensions[0].size))];
  }
  return indices(reference.dimensions.length);
}

export function refuseShape(reference: Table, other: Table, position: readonly number[]): never {
  const shape = (sizes: number[]): string =>
    sizes.length === 1 ? count(sizes[0], 'number') : `${sizes.map(formatNumber).join(' × ')} numbers`;
  throw new SaeError(
    `${other.argument} has ${shape(sizesOf(other.dimensions))}, but ${reference.argument} needs ` +
      `${shape(position.map((d) => reference.dimensions[d].size))}. Numbers without labels go by position: ` +
      'check both selections, or include the labels in both.',
  );
}
