import { addScaled, type Columns } from '../numeric/columns';

/** A covariate's values in one category, for every area. */
export interface Segment {
  category: number;
  values: Float64Array;
}

/** A covariate with one coefficient. It is zero in the categories that it has no segment for. */
export type Term = Segment[];

/** The linear predictor of a multinomial logit: offset + Σ coefficient × term. Areas need no terms of their own. */
export interface Design {
  areas: number;
  categories: number;
  terms: Term[];
  offset?: Columns;
}

/** One slope across all categories. */
export const cellTerm = (columns: Columns): Term => columns.map((values, category) => ({ category, values }));

/** An intercept for every category but the reference. */
export function intercepts(areas: number, categories: number, reference: number): Term[] {
  const values = new Float64Array(areas).fill(1);
  return Array.from({ length: categories - 1 }, (_, index) => [{ category: index + +(index >= reference), values }]);
}

/** target += Σ coefficient × term */
export function addTerms(target: Columns, terms: Term[], coefficients: ArrayLike<number>): void {
  for (let t = 0; t < terms.length; t++) {
    for (const { category, values } of terms[t]) addScaled(target[category], values, coefficients[t]);
  }
}
