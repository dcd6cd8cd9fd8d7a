import { SaeError, count, formatNumber } from '../errors';
import { rowSums, sum } from '../numeric/vectors';
import { sizesOf } from '../tables';
import { totalName, union, without, type Margin, type Seed } from './margin';
import { blockOf, pair } from './pairing';
import { Projection } from './projection';
import { largestRemainder, roundToTotals, roundWithTotals } from './round-two-way';

/** Counts over some of a table's dimensions. */
type Counts = Pick<Margin, 'dimensions' | 'values'>;

/**
 * Controlled rounding: every cell of `values`, which has the given margins, moves to its floor or ceiling. Two margins
 * always hold, fractional ones being rounded first. Further ones hold where they can, and a note names any that do not.
 */
export function roundTable(
  seed: Pick<Seed, 'dimensions'>,
  values: Float64Array,
  margins: readonly Margin[],
): { values: Float64Array; notes: string[] } {
  const sizes = sizesOf(seed.dimensions);
  const total = Math.round(sum(margins[0].values));
  if (total > Number.MAX_SAFE_INTEGER) {
    throw new SaeError(`${margins[0].argument} is too large to count in whole numbers. Remove the option round.`);
  }
  const [first, ...later] = margins;
  const start = later.length > 0 ? first : { ...first, values: largestRemainder(first.values, total) };
  const rounded = later.reduce<Counts>((coarse, margin, i) => refine(sizes, values, coarse, margin, i === 0), start);
  const whole = splitAmongCells(sizes, values, rounded);
  return { values: whole, notes: margins.flatMap((margin) => describeChange(seed, whole, margin)) };
}

/** Splits `coarse` into whole counts by the further dimensions of `margin`. With `mayRevise`, it is not yet whole itself. */
function refine(sizes: number[], values: Float64Array, coarse: Counts, margin: Margin, mayRevise: boolean): Counts {
  if (!mayRevise && without(margin.dimensions, coarse.dimensions).length === 0) return coarse;
  const { rows, columns, cellOrder, rowOrder, columnOrder } = pair(sizes, coarse.dimensions, margin.dimensions);
  const cells = new Projection(sizes, cellOrder).sum(values);
  const rowTotals = new Projection(sizes, rowOrder, coarse.dimensions).sum(coarse.values);
  const columnTotals = new Projection(sizes, columnOrder, margin.dimensions).sum(margin.values);
  const blockTotals = largestRemainder(rowSums(rowTotals, rows), Math.round(sum(rowTotals)));
  blockTotals.forEach((total, block) => {
    const part = blockOf(cells, block, rows * columns);
    const down = largestRemainder(blockOf(rowTotals, block, rows), total);
    const { whole, exact } = roundToTotals(part, down, largestRemainder(blockOf(columnTotals, block, columns), total));
    // Zeros in the table can make totals that were rounded separately impossible together.
    part.set(exact || !mayRevise ? whole : roundWithTotals(part, columns, total));
  });
  const dimensions = union(coarse.dimensions, margin.dimensions);
  return { dimensions, values: new Projection(sizes, dimensions, cellOrder).sum(cells) };
}

/** Shares each whole count among the dimensions that no margin covers. */
function splitAmongCells(sizes: number[], values: Float64Array, coarse: Counts): Float64Array {
  const all = [...sizes.keys()];
  if (coarse.dimensions.length === all.length) return coarse.values;
  const order = [...coarse.dimensions, ...without(all, coarse.dimensions)];
  const cells = new Projection(sizes, order).sum(values);
  coarse.values.forEach((total, index) => {
    const part = blockOf(cells, index, cells.length / coarse.values.length);
    part.set(largestRemainder(part, total));
  });
  return new Projection(sizes, all, order).sum(cells);
}

function describeChange(seed: Pick<Seed, 'dimensions'>, whole: Float64Array, margin: Margin): string[] {
  const sums = new Projection(sizesOf(seed.dimensions), margin.dimensions).sum(whole);
  const gaps = sums.map((found, i) => Math.abs(found - margin.values[i]));
  const changed = gaps.filter((gap) => gap > 1e-6).length;
  if (changed === 0) return [];
  const worst = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  if (gaps[worst] < 1 - 1e-6) return [`${count(changed, 'fractional total')} in ${margin.argument} had to be rounded.`];
  return [
    `Whole counts miss ${count(changed, 'total')} in ${margin.argument}, by at most ${formatNumber(gaps[worst])} ` +
      `(${totalName(seed.dimensions, margin.dimensions, worst)}). Rounding can promise only two sets of totals.`,
  ];
}
