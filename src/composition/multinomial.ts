import {
  acrossColumns,
  addScaled,
  inner,
  invertPositive,
  largestMagnitude,
  multiply,
  normaliseRows,
  zeroColumns,
  type Columns,
} from '../numeric/columns';
import { exponentiate } from '../numeric/elementary';
import { sum } from '../numeric/vectors';
import { addTerms, type Design } from './design';
import { Information } from './information';

/** A fit has converged when no cell's log odds have further than this to go. */
export const TOLERANCE = 1e-9;
const MOST_STEPS = 100;
/** Up to this change in log odds, a whole Newton step is sure to raise the likelihood. */
const SAFE_STEP = 0.8;
/** An old information matrix serves while each step is at most this share of the one before. */
const CONTRACTION = 0.3;

/**
 * Newton's method for a multinomial logit with an offset, ridge penalties and a random effect per cell, whose variances
 * it takes as known. Call `startFrom` first. It keeps its state, so a fit to new counts starts from the last.
 */
export class MultinomialSolver {
  readonly coefficients: Float64Array;
  /** The prior precision of each coefficient: 0 leaves it free. */
  readonly precisions: Float64Array;
  readonly information: Information;
  /** Each cell's random-effect variance; none for fixed effects alone. */
  variances?: Columns;
  readonly effects: Columns;
  /** Offset, terms and effects together. */
  readonly predictor: Columns;
  readonly proportions: Columns;
  /** The precision of each cell's working response, and 1 / their total in each area. */
  readonly weights: Columns;
  readonly inverseTotals: Float64Array;
  /** Working residuals times their weights. At convergence, counts less their fitted values. */
  readonly residuals: Columns;
  readonly sizes: Float64Array;
  /** A category that nobody in the sample belongs to says nothing about the slopes, and is fitted as zero. */
  readonly seen: boolean[];
  counts: Columns = [];
  steps = 0;

  private readonly change: Columns;
  private readonly direction: Float64Array;
  private readonly scratch: Float64Array;
  private informed = false;

  constructor(readonly design: Design) {
    const { areas, categories, terms } = design;
    const cells = (): Columns => zeroColumns(areas, categories);
    [this.effects, this.predictor, this.proportions] = [cells(), cells(), cells()];
    [this.weights, this.residuals, this.change] = [cells(), cells(), cells()];
    [this.inverseTotals, this.sizes, this.scratch] = zeroColumns(areas, 3);
    [this.coefficients, this.precisions, this.direction] = zeroColumns(terms.length, 3);
    this.information = new Information(design);
    this.seen = new Array<boolean>(categories).fill(true);
  }

  startFrom(coefficients: ArrayLike<number>, effects?: Columns): void {
    const { offset, terms } = this.design;
    this.coefficients.set(coefficients);
    this.predictor.forEach((predictor, j) => {
      if (effects) this.effects[j].set(effects[j]);
      else this.effects[j].fill(0);
      predictor.set(this.effects[j]);
      if (offset) addScaled(predictor, offset[j], 1);
    });
    addTerms(this.predictor, terms, coefficients);
    this.updateProportions();
  }

  /** Call this after changing the terms or the penalties, so that the next step does not rely on the old ones. */
  forgetInformation(): void {
    this.informed = false;
  }

  /** With `keepUnseen`, an empty category stays in the model, whose penalties must then keep it finite. */
  observe(counts: Columns, keepUnseen = false): void {
    this.counts = counts;
    acrossColumns(counts, this.sizes);
    const seen = counts.map((column) => keepUnseen || column.some((count) => count > 0));
    if (seen.every((is, j) => is === this.seen[j])) return;
    seen.forEach((is, j) => (this.seen[j] = is));
    this.informed = false;
    this.updateProportions();
  }

  /** Steps until nothing moves. False if the likelihood has no maximum, as when a slope runs off to infinity. */
  solve(tolerance = TOLERANCE): boolean {
    const cheap = this.design.terms.length < 4 * this.design.categories;
    for (let step = 0, previous = Infinity; step < MOST_STEPS; step++) {
      // Far from the goal, a cheap information matrix repays its cost in fewer steps.
      const refresh = cheap && previous > Math.max(0.02, 1000 * tolerance) && step > 0;
      const size = this.step(refresh ? 0 : Math.min(CONTRACTION * previous, SAFE_STEP));
      // Steps shrink at least geometrically, so the last two say how far is left.
      const left = step > 0 && size < SAFE_STEP ? size * Math.min(1, (2 * size) / previous) : size;
      if (!(left > tolerance)) return left <= tolerance;
      previous = size;
    }
    return false;
  }

  /** One step, whose size it returns. It reuses the last information matrix if that gives a step under `trusted`. */
  step(trusted = 0): number {
    this.linearise();
    let size = this.informed && trusted > 0 ? this.propose() : Infinity;
    if (!(size < trusted)) {
      if (size !== Infinity) this.linearise();
      this.inform();
      size = this.propose();
    }
    // The damping that guarantees progress on a logistic likelihood (Bach 2010), without evaluating it.
    this.advance(size > SAFE_STEP ? Math.log1p(2 * size) / (2 * size) : 1);
    this.steps++;
    return size;
  }

  /** Brings weights, residuals and the information matrix up to the present estimates. */
  settle(): void {
    this.linearise();
    this.inform();
  }

  /** Twice the log-likelihood lost against fitting every count exactly. */
  deviance(): number {
    let total = 0;
    this.counts.forEach((counts, j) => {
      const proportions = this.proportions[j];
      for (let a = 0; a < counts.length; a++) {
        if (counts[a] > 0) total += counts[a] * Math.log(counts[a] / (this.sizes[a] * proportions[a]));
      }
    });
    return Math.max(0, 2 * total);
  }

  /** The deviance plus the effects' penalty: what a fit with given variances minimises. */
  penalisedDeviance(): number {
    const penalties = this.variances?.map((variances, j) =>
      sum(this.effects[j].map((effect, a) => (variances[a] > 0 ? effect ** 2 / variances[a] : 0))),
    );
    return this.deviance() + sum(penalties ?? []);
  }

  private inform(): void {
    this.information.update(this.weights, this.inverseTotals, this.precisions);
    this.informed = true;
  }

  private updateProportions(): void {
    const { proportions, scratch } = this;
    for (let j = 0; j < proportions.length; j++) {
      const odds = proportions[j];
      const predictor = this.predictor[j];
      if (!this.seen[j]) odds.fill(0);
      else exponentiate(odds, predictor);
    }
    normaliseRows(proportions, scratch);
  }

  /** A random effect only adds its variance to that of the working response, so it changes the weights and no more. */
  private linearise(): void {
    const { sizes, variances } = this;
    for (let j = 0; j < this.counts.length; j++) {
      const counts = this.counts[j];
      const weights = this.weights[j];
      const residuals = this.residuals[j];
      const proportions = this.proportions[j];
      for (let a = 0; a < sizes.length; a++) {
        weights[a] = sizes[a] * proportions[a];
        residuals[a] = counts[a] - weights[a];
      }
      if (!variances) continue;
      const variance = variances[j];
      const effects = this.effects[j];
      for (let a = 0; a < sizes.length; a++) {
        const shrinkage = 1 / (1 + variance[a] * weights[a]);
        residuals[a] = (residuals[a] + weights[a] * effects[a]) * shrinkage;
        weights[a] *= shrinkage;
      }
    }
    if (variances) acrossColumns(this.weights, this.inverseTotals);
    else this.inverseTotals.set(sizes);
    invertPositive(this.inverseTotals);
    if (variances) this.centreResiduals();
  }

  /** Takes out what an effect for the whole area would explain. */
  private centreResiduals(): void {
    const level = acrossColumns(this.residuals, this.scratch);
    multiply(level, level, this.inverseTotals);
    this.residuals.forEach((residuals, j) => {
      const weights = this.weights[j];
      for (let a = 0; a < level.length; a++) residuals[a] -= weights[a] * level[a];
    });
  }

  /** Finds the Newton step, and the largest change that it makes to a cell's log odds. */
  private propose(): number {
    const { change, direction, variances } = this;
    const { terms } = this.design;
    for (let t = 0; t < terms.length; t++) {
      direction[t] = -this.precisions[t] * this.coefficients[t];
      for (const { category, values } of terms[t]) direction[t] += inner(values, this.residuals[category]);
    }
    this.information.solve(direction);
    for (const column of change) column.fill(0);
    addTerms(change, terms, direction);
    const size = largestMagnitude(change);
    if (!variances) return size;

    this.residuals.forEach((residuals, j) => {
      const weights = this.weights[j];
      const fixed = change[j];
      for (let a = 0; a < fixed.length; a++) residuals[a] -= weights[a] * fixed[a];
    });
    this.centreResiduals();
    change.forEach((total, j) => {
      const variance = variances[j];
      const residuals = this.residuals[j];
      const effects = this.effects[j];
      for (let a = 0; a < total.length; a++) total[a] += variance[a] * residuals[a] - effects[a];
    });
    return Math.max(size, largestMagnitude(change));
  }

  private advance(share: number): void {
    addScaled(this.coefficients, this.direction, share);
    this.predictor.forEach((predictor, j) => addScaled(predictor, this.change[j], share));
    this.variances?.forEach((variance, j) => {
      const residuals = this.residuals[j];
      const effects = this.effects[j];
      for (let a = 0; a < effects.length; a++) effects[a] += share * (variance[a] * residuals[a] - effects[a]);
    });
    this.updateProportions();
  }
}
