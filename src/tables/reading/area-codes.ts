// Official area codes say what kind of area each is, so larger areas can be found however the rows are sorted.
import type { Value } from '../cells';
import type { Dimension } from '../table';
import { judge } from './judge-total';
import { compare, type Lines } from './sums';

const MOST_KINDS = 30;

/** The lines of each kind of area, by the first three characters of their codes: E07 are districts. */
function kindsOfArea(labels: readonly Value[] = []): Map<string, number[]> {
  const kinds = new Map<string, number[]>();
  labels.forEach((label, line) => {
    const kind = /^\s*([EWSNK]\d\d)\d{6}\b/.exec(`${label}`)?.[1];
    if (kind) (kinds.get(kind) ?? kinds.set(kind, []).get(kind))?.push(line);
  });
  return kinds;
}

/** K02, K03 and K04 are the UK, Great Britain, and England and Wales. E92, W92, S92 and N92 are single countries. */
function contains(kind: string, other: string): boolean {
  if (kind === other) return false;
  const countries = { K02: 'EWSN', K03: 'EWS', K04: 'EW' }[kind];
  if (countries) return other[0] === 'K' ? other > kind : countries.includes(other[0]);
  return kind.endsWith('92') && other[0] === kind[0];
}

/** The first country or region (E12) among the codes of areas within it, for lists that have no counts to add up. */
export function enclosingArea(labels: readonly Value[]): number | undefined {
  const kinds = kindsOfArea(labels);
  const names = [...kinds.keys()];
  const larger = names.find((kind) =>
    names.some((other) => contains(kind, other) || (kind === 'E12' && /^E0/.test(other))),
  );
  return larger === undefined ? undefined : kinds.get(larger)?.[0];
}

/** Countries that stand beside areas within them, and kinds of area that add up to the same as smaller ones. */
export function largerAreas(dimension: Dimension, lines: Lines): number[] {
  const kinds = kindsOfArea(dimension.identifiers[0]?.labels);
  if (kinds.size < 2 || kinds.size > MOST_KINDS) return [];
  const names = [...kinds.keys()];
  const larger = names.filter((kind) => names.some((other) => contains(kind, other)));
  const linesOf = (some: string[]): number[] => some.flatMap((kind) => kinds.get(kind) ?? []);
  const addsUp = (kind: string, others: string[]): boolean => {
    const [totals, parts] = [linesOf([kind]), linesOf(others)];
    const agreement = parts.length > totals.length ? compare(lines, totals, parts) : undefined;
    return judge(agreement, 'hints', parts.length, kinds.size) === 'certain';
  };
  for (;;) {
    const open = names.filter((kind) => !larger.includes(kind));
    const next = open.find((kind) => {
      const others = open.filter((other) => other !== kind && other[0] === kind[0]);
      return others.some((other) => addsUp(kind, [other])) || addsUp(kind, others);
    });
    if (next === undefined) return linesOf(larger);
    larger.push(next);
  }
}
