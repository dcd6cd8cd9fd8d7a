// Newton's method on the logarithms of the raking factors, for tables on which sweeps crawl. The first margin is
// always met exactly, so only the factors of the others are unknown. No matrix is formed.
import { dot } from '../numeric/vectors';
import { largestError, scaleTo, type Constraint, type Progress } from './sweeps';

const MOST_STEPS = 200;
const MOST_INNER_STEPS = 400;
/** Damping in proportion to the error keeps steps finite where the likelihood is flat, and fades near the solution. */
const DAMPING = 0.02;
/** A cell whose logarithm still falls by this much in the last step is heading for zero. */
const VANISHING = -0.1;

/** Solves (H + damping · diag(scale)) x = right by preconditioned conjugate gradients, as roughly as will do. */
function conjugateGradients(
  multiply: (vector: Float64Array) => Float64Array,
  right: Float64Array,
  scale: Float64Array,
  damping: number,
): Float64Array {
  const precondition = (vector: Float64Array): Float64Array =>
    vector.map((value, i) => (scale[i] > 0 ? value / scale[i] : 0));
  const solution = new Float64Array(right.length);
  const residual = right.slice();
  const direction = precondition(residual);
  let size = dot(residual, direction);
  const enough = 1e-6 * size;
  for (let step = 0; step < MOST_INNER_STEPS && size > enough; step++) {
    const image = multiply(direction);
    for (let i = 0; i < image.length; i++) image[i] += damping * scale[i] * direction[i];
    const length = size / dot(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    for (let i = 0; i < image.length; i++) {
      solution[i] += length * direction[i];
      residual[i] -= length * image[i];
    }
    const next = precondition(residual);
    const previous = size;
    size = dot(residual, next);
    for (let i = 0; i < next.length; i++) direction[i] = next[i] + (size / previous) * direction[i];
  }
  return solution;
}

export class NewtonRaking {
  private readonly first: Constraint;
  private readonly others: readonly Constraint[];
  /** The totals of the other margins, end to end. Gradients and steps lie the same way. */
  private readonly targets: Float64Array;
  /** The change in each cell's logarithm along the latest direction. */
  private readonly change: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly cells: Float64Array,
    constraints: readonly Constraint[],
  ) {
    [this.first, ...this.others] = constraints;
    this.targets = Float64Array.from(this.others.flatMap(({ targets }) => [...targets]));
    this.change = new Float64Array(cells.length);
    this.work = new Float64Array(cells.length);
  }

  /** Moves the cells towards the margins until they hold, or plainly cannot. */
  solve(tolerance: number): Progress {
    for (let iterations = 0; ; iterations++) {
      scaleTo(this.cells, this.first);
      const sums = this.sumToOthers(this.cells);
      const error = largestError(sums, this.targets);
      if (!(error > tolerance) || iterations === MOST_STEPS || !this.step(sums, error)) return { iterations, error };
    }
  }

  /** A copy of the cells, with zero for those that were still shrinking when the margins were met. */
  limit(): Float64Array {
    return this.cells.map((value, cell) => (this.change[cell] > VANISHING ? value : 0));
  }

  private step(sums: Float64Array, error: number): boolean {
    const { cells, change, first, targets } = this;
    const gradient = targets.map((target, i) => target - sums[i]);
    const scale = targets.map((target, i) => Math.max(target, sums[i]));
    const damping = DAMPING * Math.min(error, 1);
    const direction = conjugateGradients((vector) => this.curvature(vector), gradient, scale, damping);
    this.spread(direction);
    const slope = dot(gradient, direction);
    // Farkas's lemma: a likelihood that rises for ever along some direction means that no table has these margins.
    if (error > 1e-6 && slope > 1.001 * dot(first.targets, first.projection.largest(change, cells))) return false;
    for (let length = 1; length > 1e-9; length /= 2) {
      if (!(this.shortfall(length) < 0.9 * length * slope)) continue;
      for (let cell = 0; cell < cells.length; cell++) {
        if (cells[cell] > 0) cells[cell] *= Math.exp(length * change[cell]);
      }
      return true;
    }
    return false;
  }

  /** How far the likelihood falls below its tangent after a step, computed so that tiny steps keep their digits. */
  private shortfall(length: number): number {
    const { cells, change, work, first } = this;
    for (let cell = 0; cell < cells.length; cell++) {
      work[cell] = cells[cell] > 0 ? cells[cell] * (Math.expm1(length * change[cell]) - length * change[cell]) : 0;
    }
    const excess = first.projection.sum(work);
    return first.targets.reduce((sum, total, i) => (total > 0 ? sum + total * Math.log1p(excess[i] / total) : sum), 0);
  }

  /** The Hessian times `direction`. */
  private curvature(direction: Float64Array): Float64Array {
    this.spread(direction);
    return this.sumToOthers(this.weightedChange());
  }

  /** Sets `change` to the effect of `direction` on the cells, with the first margin held. */
  private spread(direction: Float64Array): void {
    const { change, first } = this;
    change.fill(0);
    let start = 0;
    for (const { projection } of this.others)
      projection.add(change, direction.subarray(start, (start += projection.size)));
    const shifts = first.projection.sum(this.weightedChange());
    for (let i = 0; i < shifts.length; i++) shifts[i] = first.targets[i] > 0 ? -shifts[i] / first.targets[i] : 0;
    first.projection.add(change, shifts);
  }

  private weightedChange(): Float64Array {
    const { cells, change, work } = this;
    for (let cell = 0; cell < cells.length; cell++) work[cell] = cells[cell] * change[cell];
    return work;
  }

  private sumToOthers(cells: Float64Array): Float64Array {
    const sums = new Float64Array(this.targets.length);
    let start = 0;
    for (const { projection } of this.others) projection.sum(cells, sums.subarray(start, (start += projection.size)));
    return sums;
  }
}
