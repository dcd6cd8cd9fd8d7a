import { rowShares, toColumns, toRows, type Columns } from '../../numeric/columns';
import { rake } from '../../raking';

/** A table in which some people's category is unknown. Counts are divided by the design effect. */
export interface Incomplete {
  /** The proxy's interactions. */
  association: Columns;
  observed: Columns;
  /** How many are missing from each area, and from each category if that is known. */
  missing: Float64Array;
  missingByCategory?: Float64Array;
  /** Areas that the register does not reach at all, and which say nothing about response elsewhere. */
  unreached: boolean[];
}

/**
 * Where each parameter stands in vectors and matrices. The first `effects` of them vary by area: the categories' log
 * odds λ, then the response level b. The response log odds ξ and the slope β follow, and last come the logarithms of the
 * raking factors that hold the missing people to the category totals.
 */
export interface Positions {
  categories: number;
  level: number;
  effects: number;
  response: number;
  slope: number;
  factors: number;
  size: number;
}

export const positionsFor = (categories: number): Positions => ({
  categories,
  level: categories,
  effects: categories + 1,
  response: categories + 1,
  slope: 2 * categories + 1,
  factors: 2 * categories + 2,
  size: 3 * categories + 2,
});

/** The double mixed model of Zhang (2009): log θ = λ + βα + u, up to a constant for each area, and logit p = ξ + b. */
export interface Parameters {
  /** Everything before the raking factors. The level's own entry stays zero, since ξ carries it. */
  coefficients: Float64Array;
  /** A column of u for each category, then one of b; and the variance of each column. */
  effects: Columns;
  variances: number[];
}

/** What the parameters say of every cell. */
export interface Completion {
  /** θ and p */
  shares: Columns;
  response: Columns;
  /** The missing people expected in it. */
  imputed: Columns;
}

/** Shares out each area's missing people in proportion to `odds`, and to the category totals where they are known. */
export function impute(odds: Columns, { missing, missingByCategory }: Incomplete): Columns {
  if (!missingByCategory) return rowShares(odds).map((column) => column.map((share, a) => share * missing[a]));
  const dimensions = [missing.length, odds.length].map((size) => ({ size, identifiers: [], attributes: [] }));
  const margins = [missing, missingByCategory].map((values, d) => ({ argument: 'totals', dimensions: [d], values }));
  return toColumns(rake({ argument: 'observed', dimensions, values: toRows(odds) }, margins).values, odds.length);
}

/** The E-step. */
export function complete(data: Incomplete, { coefficients, effects }: Parameters): Completion {
  const at = positionsFor(data.observed.length);
  const shares = rowShares(
    data.association.map((column, j) =>
      column.map((value, a) => Math.exp(coefficients[j] + coefficients[at.slope] * value + effects[j][a])),
    ),
  );
  const odds = shares.map((_, j) =>
    effects[at.level].map((level, a) => (data.unreached[a] ? 0 : Math.exp(coefficients[at.response + j] + level))),
  );
  const unobserved = shares.map((column, j) => column.map((share, a) => share / (1 + odds[j][a])));
  return {
    shares,
    response: odds.map((column) => column.map((value) => value / (1 + value))),
    imputed: impute(unobserved, data),
  };
}

/** The observed people and the imputed ones together. */
export const completedTable = (observed: Columns, imputed: Columns): Columns =>
  observed.map((column, j) => column.map((count, a) => count + imputed[j][a]));
