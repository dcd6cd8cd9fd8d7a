import { dot } from '../numeric/vectors';

/** A column must keep this share of its variation once the model is allowed for, or it is as good as a repeat. */
const LEAST_NEW_VARIATION = 1e-4;
const ENTRY_T = 2;

export interface Candidate<Label> {
  label: Label;
  values: Float64Array;
}

export interface Entry<Label> {
  label: Label;
  t: number;
  /** The share of the response's variation that the model now explains. */
  rSquared: number;
}

/** A candidate's sum of squares and its product with the response, both after allowing for the model so far. */
interface Tracked<Label> extends Candidate<Label> {
  floor: number;
  squares: number;
  product: number;
}

function subtract(from: Float64Array, multiple: number, values: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= multiple * values[i];
}

/**
 * Forward selection in ordinary least squares. The model is kept as an orthonormal basis, so a step costs one
 * product for each candidate and no refit.
 */
export class ForwardSearch {
  private readonly basis: Float64Array[] = [];
  private readonly residuals: Float64Array;
  private readonly totalSquares: number;

  /** Where a row stands for the mean of several units, `withinSquares` is their variation about those means. */
  constructor(
    [intercept, ...forced]: Float64Array[],
    response: Float64Array,
    private readonly units: number,
    private readonly withinSquares: number,
  ) {
    this.residuals = response.slice();
    this.include(intercept);
    this.totalSquares = this.residualSquares();
    for (const values of forced) this.include(values);
  }

  /** Adds the candidate with the largest |t| while that exceeds 2, at most `most` times. */
  run<Label>(candidates: Candidate<Label>[], most: number): Entry<Label>[] {
    const tracked = candidates.map((candidate) => this.track(candidate));
    const entries: Entry<Label>[] = [];
    while (entries.length < most) {
      const open = tracked.filter(({ squares, floor }) => squares > floor);
      if (open.length === 0) break;
      const gain = ({ product, squares }: Tracked<Label>): number => (product * product) / squares;
      const best = open.reduce((leader, other) => (gain(other) > gain(leader) ? other : leader));
      const left = Math.max(this.residualSquares() - gain(best), 1e-14 * this.totalSquares);
      const t = Math.sign(best.product) * Math.sqrt((gain(best) * (this.units - this.basis.length - 1)) / left);
      if (!(Math.abs(t) > ENTRY_T)) break;
      const along = this.include(best.values);
      const direction = this.basis.at(-1)!;
      for (const candidate of open) {
        const shared = dot(candidate.values, direction);
        candidate.squares -= shared * shared;
        candidate.product -= shared * along;
      }
      entries.push({ label: best.label, t, rSquared: 1 - left / this.totalSquares });
    }
    return entries;
  }

  private residualSquares(): number {
    return dot(this.residuals, this.residuals) + this.withinSquares;
  }

  private track<Label>({ label, values }: Candidate<Label>): Tracked<Label> {
    const whole = dot(values, values);
    const explained = this.basis.map((direction) => dot(values, direction) ** 2);
    const floor = LEAST_NEW_VARIATION * (whole - explained[0]) + 1e-9 * whole;
    const squares = explained.reduce((rest, part) => rest - part, whole);
    return { label, values, floor, squares, product: dot(values, this.residuals) };
  }

  /** Puts a column in the model, and returns how far the residuals reached along its new direction. */
  private include(values: Float64Array): number {
    const direction = values.slice();
    for (const earlier of this.basis) subtract(direction, dot(direction, earlier), earlier);
    const squares = dot(direction, direction);
    // A forced term that repeats others is named by the fit that follows.
    if (!(squares > 1e-12 * dot(values, values))) return 0;
    const length = Math.sqrt(squares);
    for (let i = 0; i < direction.length; i++) direction[i] /= length;
    const along = dot(direction, this.residuals);
    subtract(this.residuals, along, direction);
    this.basis.push(direction);
    return along;
  }
}
