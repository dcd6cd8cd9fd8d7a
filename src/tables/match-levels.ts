import type { Value } from './cells';
import { labelKey, plainForms } from './labels';
import type { Dimension } from './table';

/** How the levels of one dimension correspond to those of a reference. */
export interface LevelMatch {
  /** The reference's level for each level, or -1. */
  levels: Int32Array;
  matched: number;
  /** Levels that matched only after their first label, or their label as written, had failed. */
  indirect: number[];
}

const REPEATED = -1;

/** The level of each key. A key that several levels share, as wards share names, identifies none. */
function levelsByKey(labels: readonly Value[]): Map<string, number> {
  const levels = new Map<string, number>();
  labels.forEach((label, level) => {
    const key = labelKey(label);
    if (key !== '') levels.set(key, levels.has(key) ? REPEATED : level);
  });
  return levels;
}

/** Codes come first, except for small numbers: each census numbers its categories afresh. */
function inOrderOfTrust({ identifiers }: Dimension): Value[][] {
  const numbered = (labels: Value[]): number => Number(labels.every((label) => /^-?\d{1,2}$/.test(`${label}`)));
  return identifiers.map(({ labels }) => labels).sort((left, right) => numbered(left) - numbered(right));
}

function pairLevels(
  match: LevelMatch,
  taken: Uint8Array,
  wanted: Value[][],
  offered: Value[][],
  asWritten: boolean,
): void {
  const complete = (): boolean => match.matched === Math.min(taken.length, match.levels.length);
  const offeredKeys: Map<string, number>[] = [];
  for (const labels of wanted) {
    const targets = levelsByKey(labels);
    for (let i = 0; i < offered.length && !complete(); i++) {
      const direct = asWritten && match.matched === 0;
      for (const [key, level] of (offeredKeys[i] ??= levelsByKey(offered[i]))) {
        const target = targets.get(key) ?? REPEATED;
        if (level === REPEATED || target === REPEATED || match.levels[level] >= 0 || taken[target]) continue;
        match.levels[level] = target;
        taken[target] = 1;
        match.matched++;
        if (!direct) match.indirect.push(level);
      }
    }
    if (complete()) return;
  }
}

const sameLabels = (left: Value[], right: Value[]): boolean =>
  left.length === right.length && left.every((label, level) => label === right[level]);

/** Pairs levels by their labels: by code where both sides have one, then by name, then by name without its trimmings. */
export function matchLevels(reference: Dimension, other: Dimension): LevelMatch {
  const [wanted, offered] = [inOrderOfTrust(reference), inOrderOfTrust(other)];
  const levels = new Int32Array(other.size).fill(-1);
  if (wanted.length === 0 || offered.length === 0) return { levels, matched: 0, indirect: [] };
  if (sameLabels(wanted[0], offered[0]))
    return { levels: levels.map((_, level) => level), matched: other.size, indirect: [] };

  const match: LevelMatch = { levels, matched: 0, indirect: [] };
  const taken = new Uint8Array(reference.size);
  pairLevels(match, taken, wanted, offered, true);
  if (match.matched === Math.min(reference.size, other.size)) return match;
  const [plainWanted, plainOffered] = [wanted.flatMap(plainForms), offered.flatMap(plainForms)];
  if (plainWanted.length + plainOffered.length > 0) {
    pairLevels(match, taken, [...plainWanted, ...wanted], [...plainOffered, ...offered], false);
  }
  return match;
}
