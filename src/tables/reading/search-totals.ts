import { indices } from '../cells';
import { judge, type Verdict } from './judge-total';
import {
  afterItsParts,
  amongItsParts,
  awayFromItsParts,
  beforeItsParts,
  listedApart,
  type Rule,
  type Search,
} from './parts-of-totals';
import { compare } from './sums';

interface Find {
  verdict: Verdict;
  /** The lines that its parts span. */
  first: number;
  last: number;
}

type Found = Map<number, Find>;

const MOST_ROUNDS = 8;

/** Applies the rules until none finds more, going back to the first after each find. Says if any was unproven. */
function exhaust(search: Search, rules: Rule[], found: Found, onTrial: boolean): boolean {
  const { lines, says, eligible = () => true } = search;
  let open = indices(says.length).filter((line) => lines.sizes[line] !== 0 && !found.has(line));
  let sawUnproven = false;
  for (let rule = 0, rounds = 0; rule < rules.length && rounds < MOST_ROUNDS * rules.length; rounds++) {
    const before = found.size;
    rules[rule](search, open, (totals, parts, tries = open.length) => {
      if (!totals.every(eligible) || (found.size > before && parts.some((line) => found.has(line)))) return false;
      const agreement = compare(lines, totals, parts);
      if (!agreement) return false;
      const claims = totals.map((line) => search.claim(line, parts));
      const claim = claims.includes('none') ? 'none' : claims.includes('hints') ? 'hints' : 'says';
      // Among all the stretches of a table, some match any one figure.
      const byChance = tries > open.length && claim === 'hints' && agreement.sizeEvidence + agreement.shapeEvidence < 4;
      const verdict = judge(agreement, byChance ? 'none' : claim, parts.length, tries);
      sawUnproven ||= verdict !== 'no' && verdict !== 'certain';
      if (verdict === 'no' || (verdict !== 'certain' && !onTrial)) return false;
      const ends = [parts[0], parts[parts.length - 1]];
      for (const line of totals) found.set(line, { verdict, first: Math.min(...ends), last: Math.max(...ends) });
      return true;
    });
    if (found.size > before) open = open.filter((line) => !found.has(line));
    rule = found.size > before && rule > 0 ? 0 : rule + 1;
  }
  return sawUnproven;
}

/**
 * Small subtotals cannot prove themselves. They are proved when a total around them adds up only without them, or
 * when they copy one line in a table that has other subtotals. Gives those that remain in doubt.
 */
function proveSmallTotals(search: Search, found: Found): Found {
  const finds = [...found];
  const mostlyAfter = 2 * finds.filter(([line, { last }]) => line > last).length > finds.length;
  const sides = mostlyAfter ? [afterItsParts, beforeItsParts] : [beforeItsParts, afterItsParts];
  const trial: Found = new Map(found);
  exhaust(search, [...sides, amongItsParts], trial, true);

  const more = [...trial].filter(([line]) => !found.has(line));
  const certain = more.map(([, find]) => find).filter(({ verdict }) => verdict === 'certain');
  const enclosed = new Uint8Array(search.says.length);
  for (const { first, last } of certain) enclosed.fill(1, first, last + 1);
  const hasSubtotals = finds.some(([, { first, last }]) => last > first && last - first < search.says.length - 3);
  for (const [line, find] of more) {
    if ((enclosed[find.first] && enclosed[find.last]) || (find.verdict === 'copy' && hasSubtotals))
      found.set(line, find);
  }
  return new Map(more.filter(([line]) => !found.has(line)));
}

/** The lines that are totals or subtotals of others, and any that is kept although it equals the sum of all the rest. */
export function searchTotals(search: Search): { totals: number[]; doubtful: number[] } {
  const nearby = [beforeItsParts, afterItsParts, amongItsParts];
  const found: Found = new Map();
  const unproven = exhaust(search, nearby, found, false) ? proveSmallTotals(search, found) : [];
  const before = found.size;
  exhaust(search, [awayFromItsParts, listedApart], found, false);
  if (found.size > before) exhaust(search, nearby, found, false);

  const spansAll = ([line, { first, last }]: [number, Find]): boolean =>
    last > first && Math.min(line, first) === 0 && Math.max(line, last) === search.says.length - 1;
  const doubtful = [...unproven].filter(spansAll).map(([line]) => line);
  return { totals: [...found.keys()], doubtful: doubtful.filter((line) => !found.has(line)) };
}
