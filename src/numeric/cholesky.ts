// Small symmetric systems on flat arrays, in place. Inner loops solve thousands of them, and allocating
// an ml-matrix object for each would cost more than the arithmetic.

/** A pivot this small beside its diagonal entry means that the column repeats earlier ones. */
const SINGULAR = 1e-11;

/**
 * Replaces the lower triangle of a symmetric matrix by L, where LL′ is the matrix, and lists the columns that depend
 * on earlier ones. Those get an infinite pivot, so that solutions and the inverse are zero there.
 * `scale` gives the size of each diagonal entry before any cancellation.
 */
export function factorSkipping(matrix: Float64Array, size: number, scale?: Float64Array): number[] {
  const dependent: number[] = [];
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[other + k];
      if (j < i) matrix[row + j] = rest / matrix[other + j];
      else if (rest > SINGULAR * (scale ? scale[i] : matrix[row + i])) matrix[row + i] = Math.sqrt(rest);
      else {
        matrix[row + i] = Infinity;
        dependent.push(i);
      }
    }
  }
  return dependent;
}

/** Factors a positive definite matrix in place. Returns −1, or else the first column that depends on earlier ones. */
export const factor = (matrix: Float64Array, size: number): number => factorSkipping(matrix, size)[0] ?? -1;

/** Replaces `vector` by the solution of LL′x = vector. */
export function solve(lower: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let rest = vector[i];
    for (let k = 0; k < i; k++) rest -= lower[i * size + k] * vector[k];
    vector[i] = rest / lower[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const value = (vector[i] /= lower[i * size + i]);
    for (let k = 0; k < i; k++) vector[k] -= lower[i * size + k] * value;
  }
}

/** The inverse of LL′. */
export function invert(lower: Float64Array, size: number): Float64Array {
  // Row j holds column j of L⁻¹, which is zero above the diagonal.
  const half = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      let rest = +(i === j);
      for (let k = j; k < i; k++) rest -= lower[i * size + k] * half[j * size + k];
      half[j * size + i] = rest / lower[i * size + i];
    }
  }
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = i; k < size; k++) total += half[i * size + k] * half[j * size + k];
      inverse[i * size + j] = inverse[j * size + i] = total;
    }
  }
  return inverse;
}

/** The logarithm of the determinant of LL′. */
export function logDeterminant(lower: Float64Array, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += 2 * Math.log(lower[i * size + i]);
  return total;
}
