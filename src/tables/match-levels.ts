import type { Value } from './cells';
import { labelKey } from './labels';
import type { Dimension, LabelColumn } from './table';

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

/** Codes come first, except for plain numbers: each census numbers its categories afresh. */
function inOrderOfTrust({ identifiers }: Dimension): LabelColumn[] {
  const numbered = ({ labels }: LabelColumn): number => Number(labels.every((label) => /^-?\d{1,2}$/.test(`${label}`)));
  return [...identifiers].sort((left, right) => numbered(left) - numbered(right));
}

/** Pairs levels by their labels: by code where both sides have one, then by name. */
export function matchLevels(reference: Dimension, other: Dimension): LevelMatch {
  const match: LevelMatch = { levels: new Int32Array(other.size).fill(-1), matched: 0, indirect: [] };
  const taken = new Uint8Array(reference.size);
  for (const wanted of inOrderOfTrust(reference)) {
    const targets = levelsByKey(wanted.labels);
    for (const offered of inOrderOfTrust(other)) {
      const first = match.matched === 0;
      for (const [key, level] of levelsByKey(offered.labels)) {
        const target = targets.get(key) ?? REPEATED;
        if (level === REPEATED || target === REPEATED || match.levels[level] >= 0 || taken[target]) continue;
        match.levels[level] = target;
        taken[target] = 1;
        match.matched++;
        if (!first) match.indirect.push(level);
      }
      if (match.matched === Math.min(reference.size, other.size)) return match;
    }
  }
  return match;
}
