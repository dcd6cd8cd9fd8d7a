import { count } from '../errors';
import { sizesOf } from '../tables';
import { checkEmptyTotals, checkPairs, notConverged } from './feasibility';
import { totalName, type Margin, type Seed } from './margin';
import { NewtonRaking } from './newton';
import { Projection } from './projection';
import { sweep, sweepTwoWay, type Constraint, type Progress } from './sweeps';

export const DEFAULT_TOLERANCE = 1e-10;
/** Sums of many cells are not exact to much more than this. */
export const FINEST_TOLERANCE = 1e-12;

export interface RakeSettings {
  /** The largest relative error allowed in any total. */
  tolerance?: number;
}

export interface Raked extends Progress {
  /** Laid out like the seed's. */
  values: Float64Array;
  notes: string[];
}

/**
 * Scales a seed until it has the given margins, keeping its odds ratios and its zeros (Deming and Stephan 1940).
 * The margins must agree with each other, as `reconcileMargins` makes them. Margins out of reach are refused by name.
 */
export function rake(seed: Seed, margins: readonly Margin[], settings: RakeSettings = {}): Raked {
  const { tolerance = DEFAULT_TOLERANCE } = settings;
  const values = seed.values.slice();
  if (areRowsAndColumns(seed, margins)) {
    const progress = sweepTwoWay(values, margins[0].values, margins[1].values, tolerance);
    if (progress.error <= tolerance) return { values, ...progress, notes: [] };
  }
  const sizes = sizesOf(seed.dimensions);
  const constraints = margins.map((margin) => ({
    projection: new Projection(sizes, margin.dimensions),
    targets: margin.values,
  }));
  for (const { projection, targets } of constraints) projection.multiply(values, targets.map(Math.sign));
  margins.forEach((margin, i) => checkEmptyTotals(seed, values, margin, constraints[i]));
  const swept = sweep(values, constraints, tolerance);
  if (swept.error <= tolerance) return { values, ...swept, notes: [] };

  checkPairs(seed, values, margins, tolerance);
  const finished = finishByNewton(seed, values, constraints, tolerance);
  if (!(finished.error <= tolerance)) throw notConverged(seed, values, margins, constraints);
  return { ...finished, iterations: swept.iterations + finished.iterations };
}

/** Whether there are two margins, one over the leading dimensions and one over the rest. */
function areRowsAndColumns(seed: Seed, margins: readonly Margin[]): boolean {
  const covered = margins.flatMap(({ dimensions }) => dimensions);
  return margins.length === 2 && covered.length === seed.dimensions.length && covered.every((d, i) => d === i);
}

/** Where the margins can hold only if some cells are zero, those cells become exactly zero. */
function finishByNewton(seed: Seed, values: Float64Array, constraints: Constraint[], tolerance: number): Raked {
  const aim = Math.min(tolerance, DEFAULT_TOLERANCE);
  const positive = Uint8Array.from(values, Math.sign);
  const newton = new NewtonRaking(values, constraints);
  const inside = { values, ...newton.solve(aim), notes: [] };
  // Two margins can force a cell to zero only with the help of a zero in the seed.
  if (!(inside.error <= aim) || (constraints.length < 3 && !seed.values.includes(0))) return inside;
  const cells = newton.limit();
  const vanished = [...cells.keys()].filter((cell) => positive[cell] && cells[cell] === 0);
  if (vanished.length === 0) return inside;
  const { iterations, error } = new NewtonRaking(cells, constraints).solve(aim);
  if (!(error <= aim)) return inside;
  const example = totalName(seed.dimensions, [...seed.dimensions.keys()], vanished[0]);
  const note =
    `The totals leave no room for ${count(vanished.length, 'positive cell')} of ${seed.argument}, ` +
    `which became zero (${vanished.length > 1 ? 'the first is ' : ''}${example}).`;
  return { values: cells, iterations: inside.iterations + iterations, error, notes: [note] };
}
