import { remembering, type Value } from '../cells';
import { labelKey, looksLikeCode } from '../labels';
import type { Dimension, LabelColumn } from '../table';
import type { Axis } from './draft';

/** A label column with a number for each distinct label, in order of first appearance. */
interface Factor {
  column: LabelColumn;
  levels: Int32Array;
  /** The first row of each level. */
  firsts: number[];
}

/** Several rules classify the same labels. Those that change labels replace their array. */
const known = new WeakMap<Value[], Factor>();

function factorise(column: LabelColumn): Factor {
  const earlier = known.get(column.labels);
  if (earlier) return earlier;
  const byKey = new Map<string, number>();
  const firsts: number[] = [];
  const levels = new Int32Array(column.labels.length);
  let row = 0;
  const levelOf = remembering((label) => {
    const key = labelKey(label);
    let level = byKey.get(key);
    if (level === undefined) byKey.set(key, (level = firsts.push(row) - 1));
    return level;
  });
  for (; row < levels.length; row++) levels[row] = levelOf(column.labels[row]);
  known.set(column.labels, { column, levels, firsts });
  return { column, levels, firsts };
}

/** Whether knowing the first column's label settles the second's, as a district settles its region. */
const determines = (fine: Factor, coarse: Factor): boolean =>
  fine.levels.every((level, row) => coarse.levels[row] === coarse.levels[fine.firsts[level]]);

export interface Classification {
  dimensions: Dimension[];
  /** For each dimension, the level of each row. */
  levels: Int32Array[];
}

const isCodes = ({ labels }: LabelColumn): number => Number(labels.every(looksLikeCode));

/** Groups label columns into dimensions: code and name are one, and a coarser column is an attribute. */
export function classifyAxis({ labels }: Axis): Classification {
  const factors = labels.map(factorise);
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

/** The combination of levels in each line, as an index with the last dimension fastest. */
export function combine({ dimensions, levels }: Classification, lines: number): Int32Array {
  const combined = new Int32Array(lines);
  dimensions.forEach(({ size }, d) => {
    for (let line = 0; line < lines; line++) combined[line] = combined[line] * size + levels[d][line];
  });
  return combined;
}
