import { factorSkipping, invert, solve } from '../../numeric/cholesky';
import { addScaled, copyColumns, inner, multiply, zeroColumns, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import { MultinomialSolver } from '../multinomial';
import { effectDegrees, residualVariances, varianceInformation } from '../variance-components';
import type { Recipe } from './recipe';

/** The logarithms of the variances: one for each block of terms, and one for each category's cell effects. */
export interface Tuning {
  blocks: number[];
  cells: number[];
}

/** A stage after its fit, with the uncertainty of what it learnt. Plain data. */
export interface FittedStage {
  recipe: Recipe;
  tuning: Tuning;
  coefficients: Float64Array;
  covariance: Float64Array;
  /** The covariance of `tuning.cells`. */
  cellCovariance: Float64Array;
}

// Log-normal priors on the variances: how far a block's may stray, all categories' together, and each from the rest.
const SPREAD = { block: 1.2, together: 1.2, apart: 1.25 };
/** The estimates barely depend on the variances' last digits, so a set number of scoring rounds is part of the recipe. */
const ROUNDS = 4;
/** The costliest part of a round is a small correction, which is worked out in this round and then kept. */
const CORRECTED_ROUND = 1;
const LARGEST_MOVE = 1.5;

const limit = (move: number): number => Math.max(-LARGEST_MOVE, Math.min(LARGEST_MOVE, move));

/** One penalised multinomial fit, whose variances it learns from the survey by Fisher scoring on their posterior. */
export class Stage {
  readonly solver: MultinomialSolver;
  /** The recipe's offset, plus whatever an earlier stage passes on. */
  readonly offset: Columns;
  private readonly tuning: Tuning;
  private ofFixedPart: Columns;
  private cellCovariance: Float64Array = new Float64Array();

  /** A stage that was `fitted` before keeps its variances. */
  constructor(
    readonly recipe: Recipe,
    private readonly fitted?: FittedStage,
  ) {
    this.offset = copyColumns(recipe.design.offset);
    this.ofFixedPart = zeroColumns(recipe.design.areas, recipe.design.categories);
    this.solver = new MultinomialSolver({ ...recipe.design, offset: this.offset });
    this.tuning = fitted?.tuning ?? {
      blocks: recipe.blocks.map(({ deviation }) => 2 * Math.log(deviation)),
      cells: recipe.shapes.map(() => 2 * Math.log(recipe.cellDeviation)),
    };
    this.applyTuning();
  }

  fit(counts: Columns, tolerance: number): boolean {
    const { solver, fitted } = this;
    solver.observe(counts, true);
    solver.startFrom(fitted?.coefficients ?? solver.coefficients);
    for (let round = 0; round < ROUNDS && !fitted; round++) {
      // Scoring needs residuals from near the optimum, but not from the optimum itself.
      if (!solver.solve(0.3)) return false;
      this.score(round === CORRECTED_ROUND);
    }
    return solver.solve(tolerance);
  }

  /** What the fit added to the recipe's offset. */
  change(): Columns {
    const change = copyColumns(this.solver.predictor);
    change.forEach((column, j) => addScaled(column, this.recipe.design.offset[j], -1));
    return change;
  }

  snapshot(): FittedStage {
    const { recipe, tuning, solver, cellCovariance } = this;
    return {
      recipe,
      tuning,
      coefficients: solver.coefficients.slice(),
      covariance: solver.information.covariance(),
      cellCovariance,
    };
  }

  /** The degrees of freedom that the fit uses up, given its coefficients' covariance. */
  degrees(covariance: Float64Array): number {
    const { precisions } = this.solver;
    const used = precisions.map((precision, t) => 1 - precision * covariance[t * precisions.length + t]);
    return sum(used) + effectDegrees(this.solver, this.ofFixedPart);
  }

  private applyTuning(): void {
    const { recipe, tuning, solver } = this;
    recipe.blocks.forEach(({ terms, scales }, b) =>
      terms.forEach((term, i) => (solver.precisions[term] = Math.exp(-tuning.blocks[b]) / scales[i])),
    );
    solver.variances = cellVariances(recipe, tuning.cells);
  }

  private score(correct: boolean): void {
    const { information, inverseTotals } = this.solver;
    const covariance = information.covariance();
    if (correct) this.ofFixedPart = information.predictionVariances(inverseTotals, covariance);
    this.scoreCells();
    this.scoreBlocks(covariance);
    this.applyTuning();
    this.solver.forgetInformation();
  }

  private scoreBlocks(covariance: Float64Array): void {
    const { coefficients, precisions } = this.solver;
    this.recipe.blocks.forEach(({ terms, deviation, learnt }, b) => {
      if (!learnt) return;
      const observed = sum(terms.map((t) => coefficients[t] ** 2 * precisions[t]));
      const used = terms.map((t) => 1 - covariance[t * coefficients.length + t] * precisions[t]);
      const pull = (this.tuning.blocks[b] - 2 * Math.log(deviation)) / SPREAD.block ** 2;
      const curvature = (sum(used.map((share) => share * share)) + Math.max(observed, sum(used))) / 4;
      this.tuning.blocks[b] += limit(((observed - sum(used)) / 2 - pull) / (curvature + 1 / SPREAD.block ** 2));
    });
  }

  private scoreCells(): void {
    const { solver, recipe } = this;
    const { cells } = this.tuning;
    const size = cells.length;
    const expected = residualVariances(solver, this.ofFixedPart);
    const learnt = recipe.shapes.map((shape, j) => shape.map((value) => value * Math.exp(cells[j])));
    const information = varianceInformation(solver, learnt);
    const prior = (j: number, k: number): number =>
      (+(j === k) - SPREAD.together ** 2 / (SPREAD.apart ** 2 + size * SPREAD.together ** 2)) / SPREAD.apart ** 2;
    const curvature = Float64Array.from(
      information.flatMap((row, j) => row.map((entry, k) => entry / 2 + prior(j, k))),
    );
    const cautious = curvature.slice();
    const scratch = zeroColumns(recipe.design.areas, 1)[0];
    const step = Float64Array.from(learnt, (variances, j) => {
      multiply(scratch, variances, solver.residuals[j]);
      const score = (inner(scratch, solver.residuals[j]) - inner(variances, expected[j])) / 2;
      cautious[j * size + j] += Math.abs(score) / 2;
      return score - sum(cells.map((cell, k) => prior(j, k) * (cell - 2 * Math.log(recipe.cellDeviation))));
    });
    factorSkipping(cautious, size);
    solve(cautious, size, step);
    step.forEach((move, j) => (cells[j] += limit(move)));
    factorSkipping(curvature, size);
    this.cellCovariance = invert(curvature, size);
  }
}

/** Each cell's variance, from the logarithm of its category's. */
export function cellVariances({ shapes, noise }: Recipe, logVariances: ArrayLike<number>): Columns {
  const variances = copyColumns(noise);
  variances.forEach((column, j) => addScaled(column, shapes[j], Math.exp(logVariances[j])));
  return variances;
}
