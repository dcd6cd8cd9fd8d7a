import { factorSkipping, invert, solve } from '../numeric/cholesky';
import { addInners, addScaled, combine, inner, multiply, zeroColumns, type Columns } from '../numeric/columns';
import type { Design } from './design';

/**
 * The information matrix of a design's coefficients, with area effects profiled out. An area whose cells weigh m adds
 * Z′(diag m − m m′ / Σm)Z, so no matrix ever has a column per area.
 */
export class Information {
  /** The terms that the data cannot tell from earlier ones. Their coefficients are left where they are. */
  aliased: number[] = [];
  private readonly size: number;
  private readonly lower: Float64Array;
  private readonly uncentred: Float64Array;
  /** For each term, its weighted sum within each area. */
  private readonly sums: Columns;
  private readonly scratch: Float64Array;
  private readonly byCategory: { term: number; values: Float64Array }[][];

  constructor(private readonly design: Design) {
    this.size = design.terms.length;
    this.lower = new Float64Array(this.size ** 2);
    this.uncentred = new Float64Array(this.size);
    this.sums = zeroColumns(design.areas, this.size);
    this.scratch = new Float64Array(design.areas);
    this.byCategory = Array.from({ length: design.categories }, () => []);
    design.terms.forEach((segments, term) =>
      segments.forEach(({ category, values }) => this.byCategory[category].push({ term, values })),
    );
  }

  /** `inverseTotals` is 1 / Σm for each area, or 0 where it has no sample. */
  update(weights: Columns, inverseTotals: Float64Array, precisions: Float64Array): void {
    const { size, lower, sums, scratch } = this;
    lower.fill(0);
    for (const sum of sums) sum.fill(0);
    this.byCategory.forEach((segments, category) => {
      for (let s = 0; s < segments.length; s++) {
        const { term, values } = segments[s];
        multiply(scratch, weights[category], values);
        addScaled(sums[term], scratch, 1);
        for (let other = 0; other <= s; other++) {
          lower[term * size + segments[other].term] += inner(scratch, segments[other].values);
        }
      }
    });
    for (let term = 0; term < size; term++) {
      this.uncentred[term] = lower[term * size + term] += precisions[term];
      multiply(scratch, sums[term], inverseTotals);
      addInners(lower, term * size, -1, scratch, sums, term + 1);
    }
    this.aliased = factorSkipping(lower, size, this.uncentred);
  }

  /** Replaces a gradient by its Newton step. */
  solve(gradient: Float64Array): void {
    solve(this.lower, this.size, gradient);
  }

  covariance(): Float64Array {
    return invert(this.lower, this.size);
  }

  /** The variance of each cell's fixed part, measured from its area's weighted mean. */
  predictionVariances(inverseTotals: Float64Array, covariance = this.covariance()): Columns {
    const { size, sums, scratch } = this;
    const { areas, categories, terms } = this.design;
    const variances = zeroColumns(areas, categories);
    const ofMean = new Float64Array(areas);
    const withMean = new Float64Array(areas);
    for (let term = 0; term < size; term++) {
      combine(withMean, sums, covariance, term * size);
      multiply(withMean, withMean, inverseTotals);
      for (let a = 0; a < areas; a++) ofMean[a] += withMean[a] * sums[term][a] * inverseTotals[a];
      for (const { category, values } of terms[term]) {
        scratch.fill(0);
        for (const other of this.byCategory[category])
          addScaled(scratch, other.values, covariance[term * size + other.term]);
        const variance = variances[category];
        for (let a = 0; a < areas; a++) variance[a] += values[a] * (scratch[a] - 2 * withMean[a]);
      }
    }
    for (const variance of variances) addScaled(variance, ofMean, 1);
    return variances;
  }
}
