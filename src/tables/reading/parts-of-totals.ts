// Where the parts of a total may stand: beside it, all around it, or elsewhere in the table.
import type { Claim } from './judge-total';
import { allowance, sizeOf, type Lines } from './sums';

export interface Search {
  lines: Lines;
  /** Whether a line's label says that it is a total, so that it is no part of another. */
  says: readonly boolean[];
  claim(line: number, parts: readonly number[]): Claim;
  /** Limits which lines may be totals. */
  eligible?(line: number): boolean;
  /** Sets of lines that could each hold their own total, such as the districts of each region. */
  groups?: number[][];
}

/** Offers some lines as the totals of others, and learns whether they are. `tries` is how many sums could have matched. */
type Accept = (totals: number[], parts: number[], tries?: number) => boolean;

/** Looks for totals among the lines that are still `open`. */
export type Rule = (search: Search, open: number[], accept: Accept) => void;

/** Only the largest lines are tried against every stretch of the others, which keeps the search linear. */
const MOST_DISTANT = 30;
const MOST_STRETCHES = 20;
/** Many large lines that match nothing would take quadratic time, so failures on long stretches are rationed. */
const LONG_STRETCH = 50;

/** The first place in ascending sums that reaches a target. */
function reach(sums: readonly number[], target: number): number {
  let [low, high] = [0, sums.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sums[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

function runningSums(terms: readonly number[]): number[] {
  const sums = [0];
  for (const term of terms) sums.push(sums[sums.length - 1] + term);
  return sums;
}

/** A total straight after its parts. Inner totals are met first, and so are no part of outer ones. */
export const afterItsParts: Rule = ({ lines, says }, open, accept) => {
  const { sizes } = lines;
  const largest = open.reduce((most, line) => Math.max(most, sizes[line]), 0);
  // The largest line is no part of anything: it may be the grand total, standing among a subtotal's parts.
  const skipLargest = !open.some((line) => says[line] && sizes[line] === largest);
  const leaves: number[] = [];
  const sums = [0];
  let wasted = 0;
  const fits = (line: number, start: number): boolean => {
    if (start < 0 || start >= leaves.length) return false;
    const gap = Math.abs(sums[leaves.length] - sums[start] - sizes[line]);
    const near = says[line] || gap <= (lines.hasSuppressed ? 0.1 : 0.02) * sizes[line];
    const parts = leaves.length - start;
    if (!near || (parts > LONG_STRETCH && wasted > LONG_STRETCH * open.length)) return false;
    if (accept([line], leaves.slice(start))) return true;
    wasted += parts;
    return false;
  };
  for (const line of open) {
    const target = sums[leaves.length] - sizes[line];
    const above = Math.min(reach(sums, target), leaves.length);
    const nearer = above > 0 && target - sums[above - 1] < sums[above] - target ? above - 1 : above;
    if (fits(line, nearer) || fits(line, nearer === above ? above - 1 : above)) continue;
    if (says[line] || (skipLargest && sizes[line] === largest)) continue;
    sums.push(sums[leaves.length] + sizes[line]);
    leaves.push(line);
  }
};

export const beforeItsParts: Rule = (search, open, accept) => afterItsParts(search, [...open].reverse(), accept);

/** The total of a whole table or group, wherever it stands and however often. */
export const amongItsParts: Rule = ({ lines, says, groups = [] }, open, accept) => {
  const { sizes } = lines;
  const isOpen = new Set(groups.length > 0 ? open : []);
  for (const group of [...groups.map((each) => each.filter((line) => isOpen.has(line))), open]) {
    const largest = group.reduce((most, line) => Math.max(most, sizes[line]), 0);
    const isTotal = (line: number): boolean => sizes[line] >= 0.999 * largest;
    const totals = group.filter(isTotal);
    const parts = group.filter((line) => !isTotal(line) && !says[line]);
    if (parts.length > 1 && totals.length < MOST_DISTANT) for (const line of totals) accept([line], parts);
  }
};

/** A subtotal of a stretch that stands elsewhere, as "Aged 16 to 64" does after the single years. */
export const awayFromItsParts: Rule = ({ lines, says }, open, accept) => {
  const { sizes, values, starts, cells } = lines;
  const leaves = open.filter((line) => !says[line]);
  const sums = runningSums(leaves.map((line) => sizes[line]));
  const firsts = runningSums(leaves.map((line) => values[starts[line] + cells[0]] || 0));
  const least =
    Float64Array.from(open, (line) => sizes[line])
      .sort()
      .at(-MOST_DISTANT) ?? 0;
  const largest = open.filter((line) => sizes[line] > least);
  for (const line of largest.sort((a, b) => sizes[a] - sizes[b])) {
    const first = values[starts[line] + cells[0]] || 0;
    for (let start = 0, end = 0, tried = 0; start < leaves.length && tried < MOST_STRETCHES; start++) {
      const target = sums[start] + sizes[line];
      while (end < leaves.length && sums[end + 1] - target <= target - sums[end]) end++;
      const noise = allowance(lines, end - start + 1);
      if (end - start < 2 || Math.abs(firsts[end] - firsts[start] - first) > noise) continue;
      if (Math.abs(sums[end] - target) > noise * Math.sqrt(cells.length)) continue;
      tried++;
      const parts = leaves.slice(start, end);
      if (!parts.includes(line) && accept([line], parts, open.length ** 2)) break;
    }
  }
};

/** A list of subtotals before or after all their parts, as of the regions above the districts. */
export const listedApart: Rule = ({ lines }, open, accept) => {
  const sums = runningSums(open.map((line) => lines.sizes[line]));
  const half = sizeOf(lines, open) / 2;
  const above = reach(sums, half);
  const cut = sums[above] - half < half - sums[above - 1] ? above : above - 1;
  const [totals, parts] = [open.slice(0, cut), open.slice(cut)].sort((a, b) => a.length - b.length);
  if (totals.length > 1 && parts.length >= 1.5 * totals.length) accept(totals, parts);
};
