import { addScaled, zeroColumns, type Columns } from '../numeric/columns';
import { cellTerm, type Term } from './design';
import type { Slopes } from './problem';

/** A row of the `coefficients` output. */
export interface Coefficient {
  term: string;
  estimate: number;
  standardError?: number;
}

/** Two categories have one log odds between them, so every structure comes to a single β. */
export const effectiveSlopes = (slopes: Slopes, categories: number): Slopes =>
  categories < 3 && slopes !== '1' ? 'common' : slopes;

/** The covariates that carry an association structure into the model. They refer to it, and follow it if it changes. */
export function slopeTerms(slopes: Slopes, association: Columns): Term[] {
  if (slopes === '1') return [];
  if (slopes === 'common') return [cellTerm(association)];
  if (slopes === 'category') return association.map((values, category) => [{ category, values }]);
  // Rows and columns of B sum to zero, so the first of each is implied by the rest.
  const free = association.slice(1);
  return free.flatMap((_, target) => free.map((values) => [{ category: target + 1, values }]));
}

/** The slopes that leave the association as it is. */
export function identitySlopes(slopes: Slopes, categories: number): number[] {
  if (slopes !== 'matrix') return new Array<number>({ 1: 0, common: 1, category: categories }[slopes]).fill(1);
  const free = categories - 1;
  return Array.from({ length: free * free }, (_, index) => (Math.floor(index / free) === index % free ? 2 : 1));
}

/** What given slopes make of an association structure. */
export function applySlopes(slopes: Slopes, coefficients: ArrayLike<number>, association: Columns): Columns {
  if (slopes === '1') return association;
  const result = zeroColumns(association[0].length, association.length);
  slopeTerms(slopes, association).forEach((term, t) =>
    term.forEach(({ category, values }) => addScaled(result[category], values, coefficients[t])),
  );
  return result;
}

/** The whole matrix B from its free block: padded with zeros, then centred both ways. */
function completeMatrix(free: ArrayLike<number>, categories: number): number[] {
  const padded = (j: number, k: number): number => (j && k ? free[(j - 1) * (categories - 1) + k - 1] : 0);
  const all = Array.from({ length: categories }, (_, j) => j);
  const meanOf = (value: (index: number) => number): number =>
    all.reduce((total, i) => total + value(i), 0) / categories;
  const rows = all.map((j) => meanOf((k) => padded(j, k)));
  const columns = all.map((k) => meanOf((j) => padded(j, k)));
  const grand = meanOf((j) => rows[j]);
  return all.flatMap((j) => all.map((k) => padded(j, k) - rows[j] - columns[k] + grand));
}

/** Names the slopes. `covariance(s, t)` is that of slopes s and t. */
export function describeSlopes(
  slopes: Slopes,
  estimates: number[],
  covariance: (s: number, t: number) => number,
  names: string[],
): Coefficient[] {
  if (slopes === '1') return [{ term: 'beta', estimate: 1 }];
  if (slopes !== 'matrix') {
    return estimates.map((estimate, s) => ({
      term: slopes === 'common' ? 'beta' : `beta: ${names[s]}`,
      estimate,
      standardError: Math.sqrt(covariance(s, s)),
    }));
  }
  const size = names.length;
  const halfway = estimates.map((_, s) =>
    completeMatrix(
      estimates.map((_, t) => covariance(s, t)),
      size,
    ),
  );
  return completeMatrix(estimates, size).map((estimate, entry) => ({
    term: `beta: ${names[Math.floor(entry / size)]} from ${names[entry % size]}`,
    estimate,
    standardError: Math.sqrt(
      completeMatrix(
        halfway.map((row) => row[entry]),
        size,
      )[entry],
    ),
  }));
}
