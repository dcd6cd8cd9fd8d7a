import { combine, inner, largestColumn, toColumns, zeroColumns, type Columns } from '../../numeric/columns';
import { intercepts } from '../design';
import { Information } from '../information';
import type { Totals } from '../problem';

/** Far below the error that any survey leaves. */
const TOLERANCE = 5e-6;
const MOST_STEPS = 200;

/**
 * Rakes one table after another to row and column totals. The tables are alike, so Newton's method on the column
 * factors starts from the last ones and keeps its information matrix for as long as that serves.
 */
class RepeatedRaking {
  private readonly factors: Float64Array;
  /** The logarithm of each column's total over its present sum. */
  private readonly gaps: Float64Array;
  private readonly step: Float64Array;
  private readonly rowFactors: Float64Array;
  private readonly information: Information;
  private readonly weights: Columns;
  private informed = false;

  /** `reference` is the column whose factor stays 1. */
  constructor(
    private readonly rowTotals: Float64Array,
    categories: number,
    private readonly reference: number,
  ) {
    const areas = rowTotals.length;
    this.factors = new Float64Array(categories).fill(1);
    this.gaps = new Float64Array(categories);
    this.step = new Float64Array(categories - 1);
    [this.rowFactors, ...this.weights] = zeroColumns(areas, categories + 1);
    this.information = new Information({ areas, categories, terms: intercepts(areas, categories, reference) });
  }

  /** Scales the table in place. False if its zeros put the totals out of reach. */
  rake(table: Columns, columnTotals: ArrayLike<number>): boolean {
    const { factors, gaps } = this;
    factors.forEach((factor, j) => (factors[j] = columnTotals[j] > 0 ? factor || 1 : 0));
    for (let round = 0, previous = Infinity; round < MOST_STEPS; round++) {
      this.fitRows(table);
      let error = 0;
      for (let j = 0; j < table.length; j++) {
        gaps[j] = factors[j] > 0 ? Math.log(columnTotals[j] / (factors[j] * inner(table[j], this.rowFactors))) : 0;
        error = Math.max(error, Math.abs(gaps[j]));
      }
      if (error <= TOLERANCE) return this.scale(table, table);
      if (!Number.isFinite(error)) break;
      if (error > 0.5) {
        // A plain sweep is safe at any distance.
        gaps.forEach((gap, j) => (factors[j] *= Math.exp(gap)));
        continue;
      }
      if (!this.informed || error > previous / 4) this.inform(table);
      previous = error;
      this.newtonStep(columnTotals);
    }
    factors.fill(1);
    this.informed = false;
    return false;
  }

  private newtonStep(columnTotals: ArrayLike<number>): void {
    const { factors, gaps, step, reference } = this;
    const free = (i: number): number => (i < reference ? i : i + 1);
    for (let i = 0; i < step.length; i++) step[i] = -columnTotals[free(i)] * Math.expm1(-gaps[free(i)]);
    this.information.solve(step);
    let longest = 1;
    for (const change of step) longest = Math.max(longest, Math.abs(change));
    for (let i = 0; i < step.length; i++) factors[free(i)] *= Math.exp(step[i] / longest);
  }

  private fitRows(table: Columns): void {
    const { rowFactors, rowTotals } = this;
    combine(rowFactors, table, this.factors);
    for (let a = 0; a < rowTotals.length; a++) rowFactors[a] = rowTotals[a] > 0 ? rowTotals[a] / rowFactors[a] : 0;
  }

  private scale(table: Columns, target: Columns): true {
    const { rowFactors } = this;
    for (let j = 0; j < table.length; j++) {
      const from = table[j];
      const to = target[j];
      const factor = this.factors[j];
      for (let a = 0; a < from.length; a++) to[a] = from[a] * factor * rowFactors[a];
    }
    return true;
  }

  private inform(table: Columns): void {
    this.scale(table, this.weights);
    const inverseTotals = this.rowTotals.map((total) => (total > 0 ? 1 / total : 0));
    this.information.update(this.weights, inverseTotals, new Float64Array(this.step.length));
    this.informed = true;
  }
}

type Rake = (table: Columns, columnTotals: Float64Array) => boolean;

/** Rakes each block of rows to its own category totals. */
export function blockRaking({ rows, blocks, columns }: Totals, categories: number): Rake {
  const reference = largestColumn(toColumns(columns, categories));
  if (columns.length === categories) {
    const raking = new RepeatedRaking(rows, categories, reference);
    return (table, totals) => raking.rake(table, totals);
  }
  const members = Array.from({ length: columns.length / categories }, (): number[] => []);
  blocks.forEach((block, row) => members[block].push(row));
  const parts = members.map((chosen, block) => ({
    chosen,
    cells: zeroColumns(chosen.length, categories),
    raking: new RepeatedRaking(
      Float64Array.from(chosen, (row) => rows[row]),
      categories,
      largestColumn(toColumns(columns.subarray(block * categories, (block + 1) * categories), categories)),
    ),
  }));
  return (table, totals) =>
    parts.every(({ chosen, cells, raking }, block) => {
      cells.forEach((column, j) => chosen.forEach((row, i) => (column[i] = table[j][row])));
      const raked = raking.rake(cells, totals.subarray(block * categories, (block + 1) * categories));
      cells.forEach((column, j) => chosen.forEach((row, i) => (table[j][row] = column[i])));
      return raked;
    });
}
