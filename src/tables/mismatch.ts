import { SaeError, list, nearest } from '../errors';
import { indices } from './cells';
import { labelKey } from './labels';
import { dimensionName, levelLabel, levelName, quoteLabel } from './names';
import type { Dimension, Table } from './table';

/** Looking for misspellings compares every pair, so only the first few labels get the search. */
const MOST_SEARCHED = 20;

const names = (dimension: Dimension, levels: readonly number[]): string[] =>
  levels.map((level, i) => (i < MOST_SEARCHED ? quoteLabel(levelName(dimension, level)) : ''));

/** Moves the likeliest misspelling to the front of both lists. Says whether there is one. */
function bringMisspellingForward(wanted: Dimension, lacking: number[], offered: Dimension, extra: number[]): boolean {
  const spellings = extra.map((level) => String(levelLabel(offered, level)));
  for (const [i, level] of lacking.slice(0, MOST_SEARCHED).entries()) {
    const near = nearest(String(levelLabel(wanted, level)), spellings);
    if (near === undefined) continue;
    lacking.unshift(...lacking.splice(i, 1));
    extra.unshift(...extra.splice(spellings.indexOf(near), 1));
    return true;
  }
  return false;
}

const absentRows = (table: Table): string =>
  table.layout.kind === 'long' && table.dimensions.length > 1 ? ' (a row with a count of 0 will do)' : '';

/** Refuses labels that only one side has, listing both sides. */
export function refuseLevels(
  [reference, wanted, lacking]: [Table, Dimension, number[]],
  [other, offered, extra]: [Table, Dimension, number[]],
): never {
  const misspelt = bringMisspellingForward(wanted, lacking, offered, extra);
  const [missing, surplus] = [list(names(wanted, lacking), 3, 'or'), list(names(offered, extra))];
  const [ours, theirs] = [reference.argument, other.argument];
  const them = lacking.length + extra.length === 1 ? 'it' : 'them';
  if (extra.length === 0) {
    throw new SaeError(
      `${theirs} has no ${missing}, which ${ours} has. Add ${them} to ${theirs}${absentRows(other)}, ` +
        `or leave ${them} out of ${ours}.`,
    );
  }
  if (lacking.length === 0) {
    throw new SaeError(
      `${theirs} has ${surplus}, which ${ours} lacks. Add ${them} to ${ours}${absentRows(reference)}, ` +
        `or leave ${them} out of ${theirs}.`,
    );
  }
  const namesakes = lacking.filter(
    (level) => labelKey(levelLabel(wanted, level)) === labelKey(levelLabel(offered, extra[0])),
  );
  const remedy =
    namesakes.length > 1
      ? 'Several areas have that name: include their codes in both.'
      : misspelt && lacking.length === extra.length
        ? 'Correct the spelling in one of them.'
        : 'Make the labels agree; where areas or categories have changed, convert one table with REGROUP.';
  throw new SaeError(`${theirs} has no ${missing}, but has ${surplus}, which ${ours} lacks. ${remedy}`);
}

const firstLevels = (dimension: Dimension): string => list(names(dimension, indices(dimension.size)), 2);

/** Refuses a dimension that shares no label with any that is left in the reference. */
export function refuseDimension(reference: Table, free: Dimension[], other: Table, offered: Dimension): never {
  const [ours, theirs] = [reference.argument, other.argument];
  const key = labelKey(levelLabel(offered, 0));
  const coarser = free.some(({ attributes }) =>
    attributes.some(({ labels }) => labels.some((l) => labelKey(l) === key)),
  );
  if (coarser) {
    throw new SaeError(
      `${theirs} is given for ${firstLevels(offered)}, which are groups of the rows of ${ours}. ` +
        `Give it for the rows themselves, or merge those with REGROUP.`,
    );
  }
  if (free.length === 0) {
    throw new SaeError(
      `${theirs} is also classified by ${dimensionName(offered)} (${firstLevels(offered)}), which ${ours} is not. ` +
        `Sum ${theirs} over it, or select only the columns that you need.`,
    );
  }
  const likeliest = [...free].sort((a, b) => Math.abs(a.size - offered.size) - Math.abs(b.size - offered.size))[0];
  throw new SaeError(
    `${theirs} has ${firstLevels(offered)}, which ${ours} lacks: its labels are ${firstLevels(likeliest)}. ` +
      'Use the same codes or names in both, or convert one table with REGROUP.',
  );
}
