import { sizeOf } from './margin';

/**
 * Maps the cells of a table to the totals over some of its dimensions. Cells are taken in runs that either all
 * belong to one total or step through neighbouring totals, so that no index is stored for each cell.
 */
export class Projection {
  /** The number of totals. */
  readonly size: number;
  private readonly run: number;
  private readonly step: 0 | 1;
  /** The total to which each run's first cell belongs. */
  private readonly starts: Int32Array;

  /** The table has the dimensions `from`, and the totals those in `to`. Either may be in any order. */
  constructor(sizes: readonly number[], to: readonly number[], from: readonly number[] = [...sizes.keys()]) {
    const stride = (dimension: number): number =>
      to.includes(dimension) ? sizeOf(sizes, to.slice(to.indexOf(dimension) + 1)) : 0;
    const outer = from.filter((dimension) => sizes[dimension] > 1);
    this.size = sizeOf(sizes, to);
    this.step = outer.length > 0 && stride(outer[outer.length - 1]) === 1 ? 1 : 0;
    this.run = 1;
    while (outer.length > 0 && stride(outer[outer.length - 1]) === this.step * this.run) {
      this.run *= sizes[outer.pop()!];
    }
    this.starts = new Int32Array(sizeOf(sizes, outer));
    let filled = 1;
    for (const dimension of outer.reverse()) {
      const [end, distance] = [filled * sizes[dimension], stride(dimension)];
      for (let i = filled; i < end; i++) this.starts[i] = this.starts[i - filled] + distance;
      filled = end;
    }
  }

  sum(cells: Float64Array, totals: Float64Array = new Float64Array(this.size)): Float64Array {
    const { run, step, starts } = this;
    totals.fill(0);
    for (let i = 0, cell = 0; i < starts.length; i++) {
      for (let k = 0, total = starts[i]; k < run; k++, total += step) totals[total] += cells[cell++];
    }
    return totals;
  }

  /** The largest value of `cells` in each total, among cells where `weights` is positive. Never below zero. */
  largest(cells: Float64Array, weights: Float64Array): Float64Array {
    const { run, step, starts } = this;
    const most = new Float64Array(this.size);
    for (let i = 0, cell = 0; i < starts.length; i++) {
      for (let k = 0, total = starts[i]; k < run; k++, cell++, total += step) {
        if (weights[cell] > 0 && cells[cell] > most[total]) most[total] = cells[cell];
      }
    }
    return most;
  }

  /** Multiplies each cell by the factor of its total. */
  multiply(cells: Float64Array, factors: Float64Array): void {
    const { run, step, starts } = this;
    for (let i = 0, cell = 0; i < starts.length; i++) {
      for (let k = 0, total = starts[i]; k < run; k++, total += step) cells[cell++] *= factors[total];
    }
  }

  /** Adds to each cell the term of its total. */
  add(cells: Float64Array, terms: Float64Array): Float64Array {
    const { run, step, starts } = this;
    for (let i = 0, cell = 0; i < starts.length; i++) {
      for (let k = 0, total = starts[i]; k < run; k++, total += step) cells[cell++] += terms[total];
    }
    return cells;
  }
}
