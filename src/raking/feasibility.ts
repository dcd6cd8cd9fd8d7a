// Finds and names the totals that a seed's zeros put out of reach.
import { SaeError, count, formatNumber, list } from '../errors';
import { sizesOf } from '../tables';
import { TableFlow } from './flow';
import { totalName, type Margin, type Seed } from './margin';
import { blockOf, pair } from './pairing';
import { Projection } from './projection';
import type { Constraint } from './sweeps';

const REMEDY = 'Correct the totals, or give zero cells a small value with the option zeros=0.5.';

/** Refuses a positive total with no positive cell under it. `cells` is the seed, less the cells under zero totals. */
export function checkEmptyTotals(seed: Seed, cells: Float64Array, margin: Margin, { projection }: Constraint): void {
  const sums = projection.sum(cells);
  const empty = [...sums.keys()].filter((i) => sums[i] === 0 && margin.values[i] > 0);
  if (empty.length === 0) return;
  const name = totalName(seed.dimensions, margin.dimensions, empty[0]);
  const cause = projection.sum(seed.values)[empty[0]] > 0 ? ' or falls under another total that is zero' : '';
  const others = empty.length > 1 ? ` (as for ${count(empty.length - 1, 'other total')})` : '';
  throw new SaeError(
    `${margin.argument} gives ${formatNumber(margin.values[empty[0]])} for ${name}, but every cell of ` +
      `${seed.argument} for it is zero${cause}${others}. ${REMEDY}`,
  );
}

/** One of two margins, laid out for a block. */
interface Side {
  argument: string;
  totals: Float64Array;
  name(index: number): string;
}

interface Conflict {
  size: number;
  message: string;
}

/** Hall's condition fails: the `needy` totals can draw only on the `supplying` ones, which hold less. */
function describeConflict(
  seed: Seed,
  [needy, supplying]: { side: Side; members: number[] }[],
  tolerance: number,
): Conflict[] {
  const [needed, held] = [needy, supplying].map(({ side, members }) =>
    members.reduce((total, member) => total + side.totals[member], 0),
  );
  if (needed - held <= tolerance * needed) return [];
  const [who, where] = [needy, supplying].map(({ side, members }) => list(members.map(side.name)));
  const message =
    `${needy.side.argument} gives ${formatNumber(needed)} for ${who}, but the zeros in ${seed.argument} leave only ` +
    `${where} to hold them, for which ${supplying.side.argument} gives ${formatNumber(held)}. ${REMEDY}`;
  return [{ size: needy.members.length + supplying.members.length, message }];
}

function checkBlock(seed: Seed, cells: Float64Array, rows: Side, columns: Side, tolerance: number): void {
  const height = rows.totals.length;
  const flow = new TableFlow(height, columns.totals.length);
  cells.forEach((value, cell) => (flow.raise[cell] = value > 0 ? Infinity : 0));
  flow.excess.set(rows.totals);
  flow.excess.set(
    columns.totals.map((total) => -total),
    height,
  );
  if (flow.maximise()) return;
  // A conflict can be told from the rows or from the columns, and the shorter telling is the more useful.
  const conflicts = [1, -1].flatMap((sign) => {
    const worst = flow.excess.reduce((best, amount, node, all) => (sign * amount > sign * all[best] ? node : best), 0);
    const distances = flow.distances([worst], sign < 0);
    const sides = [
      { side: rows, members: [...rows.totals.keys()].filter((row) => distances[row] >= 0) },
      { side: columns, members: [...columns.totals.keys()].filter((column) => distances[height + column] >= 0) },
    ];
    return describeConflict(seed, sign > 0 ? sides : sides.reverse(), tolerance);
  });
  if (conflicts.length > 0) throw new SaeError(conflicts.sort((a, b) => a.size - b.size)[0].message);
}

/** Refuses any two margins that no table with the zeros of `cells` can have together. */
export function checkPairs(seed: Seed, cells: Float64Array, margins: readonly Margin[], tolerance: number): void {
  const sizes = sizesOf(seed.dimensions);
  const sideOf = (margin: Margin, order: number[], length: number): ((block: number) => Side) => {
    const totals = new Projection(sizes, order, margin.dimensions).sum(margin.values);
    return (block) => ({
      argument: margin.argument,
      totals: blockOf(totals, block, length),
      name: (index) => totalName(seed.dimensions, order, block * length + index),
    });
  };
  margins.forEach((second, position) => {
    for (const first of margins.slice(0, position)) {
      const { blocks, rows, columns, cellOrder, rowOrder, columnOrder } = pair(
        sizes,
        first.dimensions,
        second.dimensions,
      );
      const table = new Projection(sizes, cellOrder).sum(cells);
      const [down, across] = [sideOf(first, rowOrder, rows), sideOf(second, columnOrder, columns)];
      for (let block = 0; block < blocks; block++) {
        const part = blockOf(table, block, rows * columns);
        if (part.includes(0)) checkBlock(seed, part, down(block), across(block), tolerance);
      }
    }
  });
}

/** The refusal for margins that were not met although no two of them conflict. It names the total missed by most. */
export function notConverged(
  seed: Seed,
  cells: Float64Array,
  margins: readonly Margin[],
  constraints: readonly Constraint[],
): SaeError {
  let worst = { gap: 0, text: '' };
  margins.forEach(({ argument, dimensions, values }, position) => {
    const sums = constraints[position].projection.sum(cells);
    const gaps = sums.map((found, i) => Math.abs(found - values[i]));
    const index = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
    if (!(gaps[index] > worst.gap)) return;
    const name = totalName(seed.dimensions, dimensions, index);
    worst = { gap: gaps[index], text: `${name} in ${argument} is still out by ${formatNumber(gaps[index])}` };
  });
  if (worst.text === '' || !cells.every(Number.isFinite)) {
    return new SaeError(`${seed.argument} could not be raked. Check it for extremely large or small numbers.`);
  }
  const names = list(
    margins.map(({ argument }) => argument),
    4,
  );
  const remedy = seed.values.includes(0) ? REMEDY : 'Check that they describe the same people, or raise tolerance.';
  return new SaeError(`Raking ${seed.argument} did not converge to ${names} together: ${worst.text}. ${remedy}`);
}
