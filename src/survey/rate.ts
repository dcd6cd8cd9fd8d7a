import { SaeError, quote, suggest } from '../errors';
import { SparseVector } from '../numeric/sparse-vector';
import { labelKey, labelRows, levelLabel, type Dimension, type Value } from '../tables';
import { combine, listMembers, splitNames } from './codes';
import { presentGroups, type Groups } from './groups';
import { logInterval, logitInterval, withoutError, type Interval } from './intervals';
import { addGradient, type Sandwich } from './sandwich';
import { classify } from './terms';

/** The categories above and below the line. */
export interface Rate {
  numerator: number[];
  denominator: number[];
}

export interface Rates {
  header: Value[];
  rows: { labels: Value[]; rate: Interval }[];
}

const EXAMPLE =
  'as in rate=Unemployed/(Employed+Unemployed), with square brackets around a name that has "/" or "+" in it';

/** Reads "Unemployed/(Employed+Unemployed)". Without a "/", the rate is out of everyone. */
export function parseRate(text: string, category: Dimension): Rate {
  const all = Array.from({ length: category.size }, (_, j) => j);
  const find = (name: string): number =>
    all.findIndex((j) => category.identifiers.some(({ labels }) => labelKey(labels[j]) === labelKey(name)));
  const readSide = (side: string): number[] => {
    if (find(side) >= 0) return [find(side)];
    const found = splitNames(side.trim().replace(/^\((.*)\)$/, '$1'), '+', 'rate').map((name) => {
      if (find(name) >= 0) return find(name);
      throw new SaeError(
        `rate names ${quote(name)}, which is not a category. ${suggest(
          name,
          all.map((j) => String(levelLabel(category, j))),
        )}`,
      );
    });
    if (new Set(found).size < found.length) throw new SaeError('rate adds the same category twice. Remove one.');
    return found;
  };
  const slashes =
    find(text) >= 0 ? [] : [...text.matchAll(/\[(?:[^\]]|\]\])*\]|\//g)].filter(([token]) => token === '/');
  if (slashes.length === 0) return { numerator: readSide(text), denominator: all };
  const sides = [text.slice(0, slashes[0].index), text.slice(slashes[0].index + 1)];
  if (slashes.length > 1 || sides.some((side) => side.trim() === ''))
    throw new SaeError(`rate must divide one sum of categories by another, ${EXAMPLE}.`);
  const [numerator, denominator] = sides.map(readSide);
  return { numerator, denominator };
}

/** The groups one by one, or gathered by the columns that `aggregate` names. */
function gather(
  groups: Groups,
  aggregate: string | undefined,
): { header: Value[]; sets: { labels: Value[]; members: number[] }[] } {
  const { table } = groups;
  const present = presentGroups(groups);
  if (aggregate === undefined) {
    const { header, rows } = labelRows(table, [...table.dimensions.keys()]);
    return { header, sets: present.map((group) => ({ labels: rows[group], members: [group] })) };
  }
  const by = splitNames(aggregate, ',', 'aggregate').map((name) => classify(table, name, 'aggregate'));
  const listed = new Int32Array(table.values.length).fill(-1);
  for (const group of present) listed[group] = 0;
  const combined = combine([...by, { codes: listed, count: 1 }], listed.length);
  const { starts, members } = listMembers(combined);
  const sets = combined.examples.map((group, set) => ({
    labels: by.map(({ labels, codes }) => labels[codes[group]]),
    members: Array.from(members.subarray(starts[set], starts[set + 1])),
  }));
  return { header: by.map(({ name }) => name), sets };
}

/** Each rate with its error by the delta method. */
export function estimateRates(
  groups: Groups,
  fit: Sandwich,
  { numerator, denominator }: Rate,
  aggregate: string | undefined,
  critical: number,
): Rates {
  const sizes = groups.table.values;
  const { header, sets } = gather(groups, aggregate);
  const interval = numerator.every((j) => denominator.includes(j)) ? logitInterval : logInterval;
  const gradient = new SparseVector(fit.model.parameters);
  const rows = sets.map(({ labels, members }) => {
    const people = (categories: number[]): number =>
      members.reduce(
        (total, group) =>
          categories.reduce(
            (more, j) => more + sizes[group] * fit.proportions[group * groups.category.size + j],
            total,
          ),
        0,
      );
    const base = people(denominator);
    if (base === 0) return { labels, rate: withoutError(null) };
    const rate = people(numerator) / base;
    gradient.clear();
    for (const group of members) {
      for (const j of numerator) addGradient(gradient, fit, group, j, sizes[group] / base);
      for (const j of denominator) addGradient(gradient, fit, group, j, (-rate * sizes[group]) / base);
    }
    return {
      labels,
      rate: interval(rate, Math.sqrt(Math.max(0, gradient.product(fit.covariance, gradient))), critical),
    };
  });
  return { header, rows };
}
