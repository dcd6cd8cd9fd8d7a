/** A pivot this small beside its diagonal entry means that the column repeats earlier ones. */
const SINGULAR = 1e-10;

/**
 * A positive semi-definite matrix whose rows are zero up to a known column. Its Cholesky factor has the same
 * envelope, so a matrix of small blocks with a narrow border is factored in time proportional to its size.
 */
export class EnvelopeMatrix {
  readonly size: number;
  /** The lower triangle within the envelope, and after `factor` the factor. */
  readonly entries: Float64Array;
  /** Entry (i, j) is at offsets[i] + j. */
  private readonly offsets: Int32Array;
  /** 1 / the factor's diagonal, or 0 for a column that is left out. */
  private readonly inversePivots: Float64Array;

  /** `firsts` holds the first column of each row that may be other than zero. */
  constructor(private readonly firsts: Int32Array) {
    this.size = firsts.length;
    let length = 0;
    this.offsets = firsts.map((first, row) => (length += row - first + 1) - row - 1);
    this.entries = new Float64Array(length);
    this.inversePivots = new Float64Array(this.size);
  }

  /** For `column` at most `row`. */
  add(row: number, column: number, amount: number): void {
    this.entries[this.offsets[row] + column] += amount;
  }

  /** Factors in place, leaving out columns that depend on earlier ones. Solutions are zero in those. Returns the rank. */
  factor(): number {
    const { entries, firsts, offsets, inversePivots } = this;
    let rank = 0;
    for (let i = 0; i < this.size; i++) {
      const row = offsets[i];
      let pivot = entries[row + i];
      for (let j = firsts[i]; j < i; j++) {
        let rest = entries[row + j];
        for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) rest -= entries[row + k] * entries[offsets[j] + k];
        pivot -= (entries[row + j] = rest * inversePivots[j]) ** 2;
      }
      inversePivots[i] = pivot > SINGULAR * entries[row + i] ? 1 / Math.sqrt(pivot) : 0;
      if (inversePivots[i] > 0) rank++;
    }
    return rank;
  }

  isLeftOut(column: number): boolean {
    return this.inversePivots[column] === 0;
  }

  /** Replaces `vector` by L⁻¹ × vector, whose squared length is the quadratic form in the inverse. */
  forward(vector: Float64Array): Float64Array {
    const { entries, firsts, offsets, inversePivots } = this;
    for (let i = 0; i < this.size; i++) {
      let rest = vector[i];
      for (let k = firsts[i], row = offsets[i]; k < i; k++) rest -= entries[row + k] * vector[k];
      vector[i] = rest * inversePivots[i];
    }
    return vector;
  }

  /** Replaces `vector` by the solution of matrix × x = vector. */
  solve(vector: Float64Array): Float64Array {
    return this.backward(this.forward(vector));
  }

  /** Replaces each row of a square matrix by its solution. */
  solveRows(matrix: Float64Array): Float64Array {
    for (let start = 0; start < matrix.length; start += this.size)
      this.solve(matrix.subarray(start, start + this.size));
    return matrix;
  }

  inverse(): Float64Array {
    const identity = new Float64Array(this.size ** 2);
    for (let i = 0; i < this.size; i++) identity[i * this.size + i] = 1;
    return this.solveRows(identity);
  }

  /** Which unknowns the matrix fails to fix: those left out, and those that they depend on. */
  undetermined(): Uint8Array {
    const { entries, firsts, offsets } = this;
    const loose = new Uint8Array(this.size);
    for (let i = 0; i < this.size; i++) {
      if (!this.isLeftOut(i)) continue;
      const row = new Float64Array(this.size);
      row.set(entries.subarray(offsets[i] + firsts[i], offsets[i] + i), firsts[i]);
      this.backward(row).forEach((share, j) => (loose[j] |= +(j === i || Math.abs(share) > 1e-6)));
    }
    return loose;
  }

  private backward(vector: Float64Array): Float64Array {
    const { entries, firsts, offsets, inversePivots } = this;
    for (let i = this.size - 1; i >= 0; i--) {
      const value = (vector[i] *= inversePivots[i]);
      for (let k = firsts[i], row = offsets[i]; k < i; k++) vector[k] -= entries[row + k] * value;
    }
    return vector;
  }
}
