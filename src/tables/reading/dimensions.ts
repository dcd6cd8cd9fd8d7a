import type { Value } from '../cells';
import { labelKey, looksLikeCode } from '../labels';
import type { Dimension, LabelColumn } from '../table';

/** A label column with a number for each distinct label, in order of first appearance. */
export interface Factor {
  column: LabelColumn;
  levels: Int32Array;
  /** The first row of each level. */
  firsts: number[];
}

export function factorise(column: LabelColumn): Factor {
  const byLabel = new Map<Value, number>();
  const byKey = new Map<string, number>();
  const firsts: number[] = [];
  const levels = new Int32Array(column.labels.length);
  column.labels.forEach((label, row) => {
    let level = byLabel.get(label);
    if (level === undefined) {
      const key = labelKey(label);
      level = byKey.get(key);
      if (level === undefined) byKey.set(key, (level = firsts.push(row) - 1));
      byLabel.set(label, level);
    }
    levels[row] = level;
  });
  return { column, levels, firsts };
}

/** Whether knowing the first column's label settles the second's, as a district settles its region. */
export const determines = (fine: Factor, coarse: Factor): boolean =>
  fine.levels.every((level, row) => coarse.levels[row] === coarse.levels[fine.firsts[level]]);

export interface Classification {
  dimensions: Dimension[];
  /** For each dimension, the level of each row. */
  levels: Int32Array[];
}

const isCodes = ({ labels }: LabelColumn): number => Number(labels.every(looksLikeCode));

/** Groups label columns into dimensions: code and name are one, and a coarser column is an attribute. */
export function classify(factors: readonly Factor[]): Classification {
  const groups: Factor[][] = [];
  for (const factor of [...factors].sort((left, right) => right.firsts.length - left.firsts.length)) {
    const group = groups.find(([finest]) => determines(finest, factor));
    if (group) group.push(factor);
    else groups.push([factor]);
  }
  const leftmost = ([finest]: Factor[]): number => factors.indexOf(finest);
  groups.sort((left, right) => leftmost(left) - leftmost(right));
  const dimensions = groups.map((group) => {
    const { firsts } = group[0];
    const byLevel = ({ column }: Factor): LabelColumn => ({
      ...column,
      labels: firsts.map((row) => column.labels[row]),
    });
    // Names stay names although a few repeat, as those of wards do.
    const names = (factor: Factor): boolean => factor.firsts.length > 0.75 * firsts.length;
    const identifiers = group.filter(names).map(byLevel);
    return {
      size: firsts.length,
      identifiers: identifiers.sort((left, right) => isCodes(right) - isCodes(left)),
      attributes: group.filter((factor) => !names(factor)).map(byLevel),
    };
  });
  return { dimensions, levels: groups.map(([finest]) => finest.levels) };
}
