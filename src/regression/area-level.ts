import { SaeError, count } from '../errors';
import { mean, sum } from '../numeric/vectors';
import type { Design } from './design';
import { NormalEquations, addOuterProduct, designRow, type LinearFit } from './least-squares';
import { searchVariance } from './variance-search';

/** Direct estimates with known sampling variances, and their rows in the design. */
export interface AreaSample {
  response: Float64Array;
  variances: Float64Array;
  rows: Int32Array;
}

export interface AreaLevelFit extends LinearFit {
  between: number;
  /** The large-sample variance of `between`. */
  uncertainty: number;
}

/** Fits y = x′β + (area effect) + (sampling error) by REML (Fay and Herriot 1979), or at a known variance `between`. */
export function fitAreaLevel(
  design: Design,
  { response, variances, rows }: AreaSample,
  between?: number,
): AreaLevelFit {
  if (rows.length <= design.length) {
    throw new SaeError(
      `areas has ${count(rows.length, 'usable direct estimate')}, too few for a model with ` +
        `${count(design.length, 'coefficient')}. Use fewer terms, or more areas.`,
    );
  }
  const centre = mean(response);
  const x = new Float64Array(design.length + 1);
  const crossProducts = (weightOf: (variance: number) => number): Float64Array => {
    const products = new Float64Array(x.length ** 2);
    for (let area = 0; area < rows.length; area++) {
      x[design.length] = response[area] - centre;
      addOuterProduct(products, designRow(design, rows[area], x), weightOf(variances[area]));
    }
    return products;
  };
  const overAreas = (term: (variance: number) => number): number => sum(variances.map(term));
  const solveAt = (trial: number): NormalEquations =>
    new NormalEquations(
      design,
      crossProducts((v) => 1 / (trial + v)),
    );
  const value = (trial: number): number => {
    const equations = solveAt(trial);
    return equations.residualSquares + equations.logDeterminant() + overAreas((v) => Math.log(trial + v));
  };
  const slope = (trial: number): number => {
    const { residualSquares, logDeterminant } = solveAt(trial).derivatives(crossProducts((v) => -((trial + v) ** -2)));
    return residualSquares + logDeterminant + overAreas((v) => 1 / (trial + v));
  };

  // The variance between areas cannot be much above that of the direct estimates, so the grid reaches mostly below it.
  const spread = mean(response.map((y) => (y - centre) ** 2));
  const estimate = between ?? (spread > 0 ? searchVariance({ value, slope }, spread / 4096) : 0);
  if (!Number.isFinite(estimate)) {
    throw new SaeError(
      'The variance between areas could not be estimated. Check areas for extremely large or small numbers.',
    );
  }
  const equations = solveAt(estimate);
  equations.coefficients[0] += centre;
  return {
    coefficients: equations.coefficients,
    covariance: equations.inverse(),
    between: estimate,
    uncertainty: 2 / overAreas((v) => (estimate + v) ** -2),
  };
}
