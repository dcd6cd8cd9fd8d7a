/** A long vector that is mostly zero. It remembers what has been touched, so clearing it costs no more than filling it. */
export class SparseVector {
  readonly values: Float64Array;
  /** The first `count` are the positions touched. */
  readonly positions: Int32Array;
  count = 0;
  private readonly touched: Uint8Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.positions = new Int32Array(length);
    this.touched = new Uint8Array(length);
  }

  add(position: number, amount: number): void {
    if (!this.touched[position]) {
      this.touched[position] = 1;
      this.positions[this.count++] = position;
    }
    this.values[position] += amount;
  }

  clear(): void {
    while (this.count > 0) {
      const position = this.positions[--this.count];
      this.values[position] = this.touched[position] = 0;
    }
  }

  /** this′ × matrix × other, for a square matrix stored row by row. */
  product(matrix: Float64Array, other: SparseVector): number {
    const { values, positions, count } = other;
    let total = 0;
    for (let i = 0; i < this.count; i++) {
      const row = this.positions[i] * values.length;
      let inner = 0;
      for (let k = 0; k < count; k++) inner += matrix[row + positions[k]] * values[positions[k]];
      total += this.values[this.positions[i]] * inner;
    }
    return total;
  }
}
