// The design of a model whose terms all classify the groups. A group has at most one column of each term, so the
// design is held as those columns and never as a matrix, which is what allows a term for each of hundreds of areas.
import { SaeError, count, formatNumber, quote, suggest } from '../errors';
import { EnvelopeMatrix } from '../numeric/envelope-matrix';
import { writeTerm, type Term } from '../regression/formula';
import { findColumn, labelKey, levelLabel, sizesOf, type Table, type Value } from '../tables';
import { stridesOf } from '../tables/shape';
import { combine, type Codes, type Combination } from './codes';

export const MOST_PARAMETERS = 3000;

/** A label column of the proxy, as each group's level. */
export interface Classification extends Codes {
  name: string;
  labels: Value[];
}

/** A term, and each group's combination of its levels. */
export interface CodedTerm extends Combination {
  parts: Classification[];
  key: string;
}

export interface GroupDesign {
  /** The model's terms with all that they contain, from the intercept up. */
  terms: CodedTerm[];
  /** Each column's term, its name, and its place in the order in which the terms were written. */
  columns: { term: CodedTerm; name: string; place: number }[];
  /** Each group's columns, ascending. */
  rows: number[][];
}

export function classify(groups: Table, name: string, argument: string): Classification {
  const found = findColumn(groups, name);
  if (!found) {
    const headers = groups.dimensions
      .flatMap(({ identifiers, attributes }) => [...identifiers, ...attributes])
      .map(({ header }) => header);
    throw new SaeError(
      `${argument} names ${quote(name)}, but no column of groups in ${groups.argument} has that header. ${suggest(name, headers.filter(Boolean))}`,
    );
  }
  const { attribute } = found;
  const dimension = groups.dimensions[found.dimension];
  const header = (attribute ?? dimension.identifiers.find((each) => labelKey(each.header) === labelKey(name)))!.header;
  const labels: Value[] = [];
  const known = new Map<string | number, number>();
  const levels = Array.from({ length: dimension.size }, (_, level) => {
    const key = attribute ? labelKey(attribute.labels[level]) : level;
    if (!known.has(key))
      known.set(key, labels.push(attribute ? attribute.labels[level] : levelLabel(dimension, level)) - 1);
    return known.get(key)!;
  });
  const stride = stridesOf(sizesOf(groups.dimensions))[found.dimension];
  const codes = Int32Array.from(groups.values, (_, group) => levels[Math.floor(group / stride) % dimension.size]);
  return { name: header, labels, codes, count: labels.length };
}

/** "Sex=Female:Age=16 to 24", for a group. */
export const levelsName = ({ parts }: CodedTerm, group: number): string =>
  parts.map(({ name, labels, codes }) => `${name}=${labels[codes[group]]}`).join(':') || 'Intercept';

function codeTerms(groups: Table, terms: readonly Term[], argument: string): CodedTerm[] {
  const found = new Map<string, Classification[]>([['[]', []]]);
  for (const term of terms) {
    if (term.some(({ transform }) => transform && transform !== 'factor')) {
      throw new SaeError(
        `${argument} has ${quote(writeTerm(term))}, but its terms can only be label columns of ${groups.argument}. Give the name alone.`,
      );
    }
    const parts = term.map(({ name }) => classify(groups, name, argument));
    const subsets = parts.reduce<Classification[][]>(
      (sets, part) => [...sets, ...sets.map((set) => [...set, part])],
      [[]],
    );
    for (const subset of subsets) {
      const key = JSON.stringify(subset.map(({ name }) => name).sort());
      if (!found.has(key)) found.set(key, subset);
    }
  }
  return [...found]
    .sort(([, a], [, b]) => a.length - b.length)
    .map(([key, parts]) => ({ key, parts, ...combine(parts, groups.values.length) }));
}

/**
 * Each level is measured against the first, as in R. The columns of the largest classification come first, level by
 * level, which makes the information matrix a chain of small blocks with a narrow border.
 */
export function buildGroupDesign(
  groups: Table,
  given: readonly Term[],
  argument: string,
  categories: number,
): GroupDesign {
  const terms = codeTerms(groups, given, argument);
  const largest = terms.flatMap(({ parts }) => parts).sort((a, b) => b.count - a.count)[0];
  const columns = terms
    .flatMap((term) => term.examples.map((group, code) => ({ term, group, code })))
    .filter(({ term, group }) => term.parts.every(({ codes }) => codes[group] > 0))
    .map((column, place) => {
      const block = column.term.parts.find(({ name }) => name === largest.name)?.codes[column.group];
      return { ...column, place, block: block ?? Number.MAX_SAFE_INTEGER };
    })
    .sort((a, b) => a.block - b.block);
  if (columns.length * (categories - 1) > MOST_PARAMETERS) {
    throw new SaeError(
      `${argument} needs ${count(columns.length * (categories - 1), 'parameter')}, and the limit is ${formatNumber(MOST_PARAMETERS)}. ` +
        'Use fewer interactions, or a coarser column such as a region.',
    );
  }
  const lookups = terms.map((term) => new Int32Array(term.count).fill(-1));
  columns.forEach(({ term, code }, column) => (lookups[terms.indexOf(term)][code] = column));
  const rows = Array.from(groups.values, (_, group) =>
    terms
      .map(({ codes }, t) => lookups[t][codes[group]])
      .filter((column) => column >= 0)
      .sort((a, b) => a - b),
  );
  return {
    terms,
    rows,
    columns: columns.map(({ term, group, place }) => ({ term, place, name: levelsName(term, group) })),
  };
}

/** An empty matrix for Z′WZ, with `width` parameters to a column. */
export function emptyInformation({ columns, rows }: GroupDesign, width: number): EnvelopeMatrix {
  const firsts = [...columns.keys()];
  for (const row of rows) for (const column of row) firsts[column] = Math.min(firsts[column], row[0]);
  return new EnvelopeMatrix(
    new Int32Array(columns.length * width).map((_, i) => firsts[Math.floor(i / width)] * width),
  );
}

/** Which columns add something to those before them, among the groups that have a positive weight. */
export function independentColumns(design: GroupDesign, weights: ArrayLike<number>): boolean[] {
  const products = emptyInformation(design, 1);
  design.rows.forEach((row, group) => {
    if (weights[group] > 0) for (const i of row) for (const j of row) if (j <= i) products.add(i, j, 1);
  });
  products.factor();
  return design.columns.map((_, column) => !products.isLeftOut(column));
}

export function keepColumns(design: GroupDesign, keep: readonly boolean[]): GroupDesign {
  let next = 0;
  const moved = keep.map((kept) => (kept ? next++ : -1));
  return {
    terms: design.terms,
    columns: design.columns.filter((_, column) => keep[column]),
    rows: design.rows.map((row) => row.map((column) => moved[column]).filter((column) => column >= 0)),
  };
}
