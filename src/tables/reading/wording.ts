import { formatNumber, list } from '../../errors';

/** A note names this many rows or columns, and counts the rest. */
export const MOST_NAMED = 100;

/** "row 4" or "rows 1 to 3 and 9", from ascending positions counted from 0. */
export function positions(noun: string, lines: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run?.[1] === line - 1) run[1] = line;
    else runs.push([line, line]);
  }
  const named = runs.map(([first, last]) => (first === last ? `${first + 1}` : `${first + 1} to ${last + 1}`));
  return `${noun}${lines.length > 1 ? 's' : ''} ${list(named, MOST_NAMED)}`;
}

/** "the total row" or "3 total rows". */
export const several = (number: number, noun: string): string =>
  number === 1 ? `the ${noun}` : `${formatNumber(number)} ${noun}s`;
