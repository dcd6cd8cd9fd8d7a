import { SaeError, count, formatNumber, list, nearest, quote } from '../errors';
import { indices } from './cells';
import type { Coding, Lookup } from './lookup';
import type { LevelMatch } from './match-levels';
import { levelLabel, levelName, quoteLabel } from './names';
import type { Dimension } from './table';

/** The new levels that one old level goes to, with the share of it that each gets. */
export type Moves = Map<number, number>;

/** Shares typed to two decimals, such as three times 0.33, are near enough. */
const SHARE_TOLERANCE = 0.0101;

/** Where each of the lookup's old levels goes. A repeated row counts once, unless it carries a share. */
export function collectMoves({ shares }: Lookup, from: Coding, to: Coding): Moves[] {
  const moves = indices(from.dimension.size).map((): Moves => new Map());
  from.levels.forEach((old, row) => {
    const target = to.levels[row];
    if (old >= 0 && target >= 0) moves[old].set(target, (moves[old].get(target) ?? 0) + (shares?.[row] ?? NaN));
  });
  return moves;
}

/** Makes the shares of one old label sum to exactly 1, so that no one is lost or counted twice. Says if they did not. */
export function settleShares(moves: Moves, name: () => string, rescale: boolean): boolean {
  // A blank share, which may arrive as 0, is the whole of a label that is not split.
  const sum = [...moves.values()].reduce((total, share) => total + share, 0) || 0;
  const near = (whole: number): boolean => Math.abs(sum / whole - 1) <= SHARE_TOLERANCE;
  if (sum === 0 && moves.size > 1) {
    throw new SaeError(
      `lookup splits ${name()} between ${moves.size} new labels, but has no shares for some or all. Give each its share, in a last column.`,
    );
  }
  if (sum > 0 && !rescale && !near(1) && !near(100)) {
    throw new SaeError(
      `The shares of ${name()} in lookup sum to ${formatNumber(sum)}, not 1. ` +
        'Correct them, or use rescale=TRUE if they are weights.',
    );
  }
  for (const [target, share] of moves) moves.set(target, sum === 0 ? 1 : share / sum);
  return sum > 0 && Math.abs(sum - 1) > 1e-9;
}

/** Refuses the table's labels that the lookup lacks, with the nearest spelling that it has to spare. */
export function refuseUnlisted(dimension: Dimension, unlisted: number[], from: Coding, match: LevelMatch): never {
  const used = new Set(match.levels);
  const spare = indices(from.dimension.size).filter((level) => !used.has(level));
  const spellings = spare.map((level) => String(levelLabel(from.dimension, level)));
  const near = nearest(String(levelLabel(dimension, unlisted[0])), spellings);
  const names = unlisted.map((level) => quoteLabel(levelName(dimension, level)));
  throw new SaeError(
    `lookup gives no new label for ${list(names, 3, 'or')}${near === undefined ? '' : `, but lists ${quote(near)}`}. ` +
      `Add ${unlisted.length === 1 ? 'it' : count(unlisted.length, 'row')} to lookup, or use unlisted=keep.`,
  );
}
