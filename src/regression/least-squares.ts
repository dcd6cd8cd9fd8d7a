// Least squares from cross-products. Matrices are flat, row by row, and only their lower triangles are filled.
import { SaeError, list, quote } from '../errors';
import { factor, invert, logDeterminant, solve } from '../numeric/cholesky';
import { dot } from '../numeric/vectors';
import type { Design } from './design';

export interface LinearFit {
  coefficients: Float64Array;
  covariance: Float64Array;
}

/** Copies one row of the design to the start of `into`. */
export function designRow(design: Design, row: number, into: Float64Array): Float64Array {
  for (let j = 0; j < design.length; j++) into[j] = design[j].values[row];
  return into;
}

/** Adds weight × vv′ to `matrix`. */
export function addOuterProduct(matrix: Float64Array, vector: Float64Array, weight: number): void {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    const scaled = weight * vector[i];
    if (scaled !== 0) for (let j = 0, cell = i * size; j <= i; j++) matrix[cell++] += scaled * vector[j];
  }
}

/** v′Mv for a symmetric M. */
export function quadraticForm(matrix: Float64Array, vector: Float64Array): number {
  const size = vector.length;
  let total = 0;
  for (let i = 0; i < size; i++) {
    if (vector[i] === 0) continue;
    let row = 0;
    for (let j = 0, cell = i * size; j < i; j++) row += matrix[cell++] * vector[j];
    total += vector[i] * (2 * row + matrix[i * size + i] * vector[i]);
  }
  return total;
}

/** x′β for every row. */
export function predict(design: Design, coefficients: Float64Array): Float64Array {
  const fitted = new Float64Array(design[0].values.length);
  design.forEach(({ values }, j) => {
    const coefficient = coefficients[j];
    for (let row = 0; row < fitted.length; row++) fitted[row] += coefficient * values[row];
  });
  return fitted;
}

/** x′Var(β)x for every row. */
export function predictionVariances(design: Design, covariance: Float64Array): Float64Array {
  const variances = new Float64Array(design[0].values.length);
  const x = new Float64Array(design.length);
  for (let row = 0; row < variances.length; row++)
    variances[row] = quadraticForm(covariance, designRow(design, row, x));
  return variances;
}

function leadingBlock(matrix: Float64Array, size: number, kept: number): Float64Array {
  const block = new Float64Array(kept * kept);
  for (let i = 0; i < kept; i++) block.set(matrix.subarray(i * size, i * size + i + 1), i * kept);
  return block;
}

/** Names the column that repeats earlier ones, and those that it repeats. */
function refuseCollinear(design: readonly { name: string }[], products: Float64Array, column: number): never {
  const size = design.length + 1;
  const name = quote(design[column].name);
  const length = (j: number): number => Math.sqrt(products[j * size + j]);
  if (!Number.isFinite(length(column))) throw new SaeError(`model: ${name} has numbers too large to fit. Rescale it.`);
  const lower = leadingBlock(products, size, column);
  const weights = products.slice(column * size, column * size + column);
  factor(lower, column);
  solve(lower, column, weights);
  const others = design.filter(
    (_, j) => j > 0 && j < column && Math.abs(weights[j]) * length(j) > 1e-4 * length(column),
  );
  throw new SaeError(
    others.length === 0
      ? `model: ${name} does not vary in the sample, so its effect cannot be estimated. Take it out of the model.`
      : `model: ${name} can be worked out from ${list(others.map((other) => quote(other.name)))} in the sample, ` +
          'so their effects cannot be told apart. Take one of them out of the model.',
  );
}

/** The solution of a regression, given the cross-products of its design with the response as one more column. */
export class NormalEquations {
  readonly coefficients: Float64Array;
  readonly residualSquares: number;
  private readonly lower: Float64Array;
  private readonly size: number;

  constructor(design: readonly { name: string }[], products: Float64Array) {
    const size = (this.size = design.length);
    this.lower = leadingBlock(products, size + 1, size);
    const dependent = factor(this.lower, size);
    if (dependent >= 0) refuseCollinear(design, products, dependent);
    const withResponse = products.subarray(size * (size + 1));
    this.coefficients = withResponse.slice(0, size);
    solve(this.lower, size, this.coefficients);
    this.residualSquares = withResponse[size] - dot(this.coefficients, withResponse);
  }

  logDeterminant(): number {
    return logDeterminant(this.lower, this.size);
  }

  /** (X′WX)⁻¹. */
  inverse(): Float64Array {
    return invert(this.lower, this.size);
  }

  /** How the log determinant and the residual squares move when the cross-products move by `change`. */
  derivatives(change: Float64Array): { logDeterminant: number; residualSquares: number } {
    const inverse = this.inverse();
    let trace = 0;
    for (let i = 0; i < this.size; i++) {
      for (let j = 0; j <= i; j++)
        trace += (i === j ? 1 : 2) * inverse[i * this.size + j] * change[i * (this.size + 1) + j];
    }
    return { logDeterminant: trace, residualSquares: quadraticForm(change, Float64Array.of(...this.coefficients, -1)) };
  }
}
