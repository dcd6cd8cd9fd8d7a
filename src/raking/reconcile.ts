import { SaeError, formatNumber, list } from '../errors';
import { sizesOf } from '../tables';
import { shared, totalName, type Margin, type Seed } from './margin';
import { Projection } from './projection';
import { FINEST_TOLERANCE, rake } from './rake';

/** Totals that differ by less than this share are taken to differ by rounding alone. */
const ROUNDING = 1e-4;
/** And by less than this, by the computer's arithmetic. */
const ARITHMETIC = 1e-11;

/** What an earlier margin and a later one each say of the subtotals that both imply. */
interface Overlap {
  earlier: Margin;
  dimensions: number[];
  wanted: Float64Array;
  found: Float64Array;
  /** The subtotal on which they differ most, and by what share of the larger. */
  worst: number;
  gap: number;
}

function overlap(sizes: readonly number[], earlier: Margin, later: Margin): Overlap {
  const dimensions = shared(earlier.dimensions, later.dimensions);
  const [wanted, found] = [earlier, later].map((margin) =>
    new Projection(sizes, dimensions, margin.dimensions).sum(margin.values),
  );
  const gaps = wanted.map((total, i) =>
    total === found[i] ? 0 : Math.abs(total - found[i]) / Math.max(total, found[i]),
  );
  const worst = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  return { earlier, dimensions, wanted, found, worst, gap: gaps[worst] };
}

function describe(seed: Pick<Seed, 'dimensions'>, later: Margin, both: Overlap, index = both.worst): string {
  const where = both.dimensions.length > 0 ? ` for ${totalName(seed.dimensions, both.dimensions, index)}` : '';
  return (
    `${later.argument} adds up to ${formatNumber(both.found[index])}${where}, ` +
    `but ${both.earlier.argument} to ${formatNumber(both.wanted[index])}`
  );
}

/** Rakes a margin to the subtotals that earlier ones fix. */
function scaleToOverlaps(seed: Pick<Seed, 'dimensions'>, later: Margin, overlaps: Overlap[]): Float64Array {
  const table = { ...later, dimensions: later.dimensions.map((dimension) => seed.dimensions[dimension]) };
  const subtotals = overlaps.map(({ earlier, dimensions, wanted }) => ({
    argument: earlier.argument,
    dimensions: dimensions.map((dimension) => later.dimensions.indexOf(dimension)),
    values: wanted,
  }));
  try {
    return rake(table, subtotals, { tolerance: FINEST_TOLERANCE }).values;
  } catch (error) {
    if (!(error instanceof SaeError)) throw error;
    const names = list(subtotals.map(({ argument }) => argument));
    throw new SaeError(
      `${describe(seed, later, widest(overlaps))}, and no scaling makes it agree with ${names}. Correct the totals.`,
    );
  }
}

const widest = (overlaps: Overlap[]): Overlap => overlaps.reduce((best, next) => (next.gap > best.gap ? next : best));

/**
 * Scales each margin to agree with those before it: on the grand total, and on the subtotals of any dimensions that
 * they share. Without `rescale`, a difference of more than 0.01% is refused.
 */
export function reconcileMargins(
  seed: Pick<Seed, 'dimensions'>,
  margins: readonly Margin[],
  { rescale }: { rescale: boolean },
): { margins: Margin[]; notes: string[] } {
  const sizes = sizesOf(seed.dimensions);
  const agreed = margins.slice(0, 1);
  const notes: string[] = [];
  for (const later of margins.slice(1)) {
    const overlaps = agreed.map((earlier) => overlap(sizes, earlier, later));
    for (const both of overlaps) {
      const empty = both.found.findIndex((total, i) => total === 0 && both.wanted[i] > 0);
      if (empty >= 0) throw new SaeError(`${describe(seed, later, both, empty)}. Correct one of them.`);
    }
    const worst = widest(overlaps);
    if (worst.gap > ROUNDING && !rescale) {
      throw new SaeError(
        `${describe(seed, later, worst)}. Correct one of them, or scale ${later.argument} to agree with the option rescale=TRUE.`,
      );
    }
    if (worst.gap > ARITHMETIC) {
      const extent = worst.dimensions.length > 0 ? ' there and wherever else they differ' : '';
      notes.push(`${describe(seed, later, worst)}, so ${later.argument} was scaled to agree${extent}.`);
    }
    agreed.push(worst.gap > 0 ? { ...later, values: scaleToOverlaps(seed, later, overlaps) } : later);
  }
  return { margins: agreed, notes };
}
