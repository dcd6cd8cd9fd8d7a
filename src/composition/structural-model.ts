import { addScaled, copyColumns, inner, largestColumn, rowShares, zeroColumns, type Columns } from '../numeric/columns';
import { dot, sum } from '../numeric/vectors';
import { blendProxies } from './blend';
import { cellTerm, intercepts } from './design';
import type { CompositionModel, Failure, ModelFit } from './model';
import { MultinomialSolver, TOLERANCE } from './multinomial';
import type { Slopes } from './problem';
import { applySlopes, describeSlopes, effectiveSlopes, identitySlopes, slopeTerms, type Coefficient } from './slopes';
import { effectDegrees, estimateVariances, setVariances } from './variance-components';

/** No random effects, their variances estimated, or their variances given. */
export type Effects = 'none' | 'category' | 'common' | number[];

const MOST_BLEND_ROUNDS = 50;

/**
 * The GSPREE family (Zhang and Chambers 2004): a multinomial logit whose interactions are slopes times a blend of the
 * proxies' interactions, with or without a random effect per cell.
 */
export class StructuralModel implements CompositionModel {
  readonly solver: MultinomialSolver;
  variances?: number[];
  weights: number[];
  private readonly slopes: Slopes;
  private readonly blended: Columns;
  /** How the predictor moves as weight shifts to another proxy. All zero while the weights are held. */
  private readonly shifts: Columns[];
  private readonly firstSlope: number;
  private readonly firstShift: number;
  private readonly reference: number;
  private warm = false;

  /** `typical` counts choose the category that has no intercept. */
  constructor(
    private readonly associations: Columns[],
    slopes: Slopes,
    private readonly effects: Effects,
    typical: Columns,
  ) {
    const [categories, areas] = [associations[0].length, associations[0][0].length];
    this.reference = largestColumn(typical);
    this.slopes = effectiveSlopes(slopes, categories);
    this.blended = associations.length > 1 ? copyColumns(associations[0]) : associations[0];
    this.weights = associations.map((_, k) => +(k === 0));
    this.shifts = associations.slice(1).map(() => zeroColumns(areas, categories));
    const terms = [...intercepts(areas, categories, this.reference), ...slopeTerms(this.slopes, this.blended)];
    [this.firstSlope, this.firstShift] = [categories - 1, terms.length];
    const offset = this.slopes === '1' ? this.blended : undefined;
    this.solver = new MultinomialSolver({ areas, categories, offset, terms: [...terms, ...this.shifts.map(cellTerm)] });
  }

  fit(counts: Columns, tolerance = TOLERANCE): Failure | undefined {
    this.solver.observe(counts);
    if (!this.solver.seen.includes(true)) return 'no sample';
    const fromLast = this.warm && this.fitFromHere(tolerance) === undefined;
    if (!fromLast) this.restart();
    const failure = fromLast ? undefined : this.fitFromHere(tolerance);
    this.warm = failure === undefined;
    return failure;
  }

  proportions(): Columns {
    const { seen, proportions } = this.solver;
    return seen.includes(false) ? this.withUnseen(proportions) : proportions;
  }

  /** The proportions that the slopes give, without the random effects. */
  fixedPart(): Columns {
    const { proportions, effects } = this.solver;
    return this.withUnseen(
      rowShares(proportions.map((column, j) => column.map((p, a) => p * Math.exp(-effects[j][a])))),
    );
  }

  report(names: string[]): ModelFit {
    const { solver, firstSlope, firstShift, variances, weights } = this;
    solver.settle();
    const covariance = solver.information.covariance();
    const at = (s: number, t: number): number => covariance[s * solver.coefficients.length + t];
    const slopes = Array.from(solver.coefficients.subarray(firstSlope, firstShift));
    const sampled = solver.sizes.filter((size) => size > 0).length;
    const parameters = slopes.length + this.shifts.length + (variances ? effectDegrees(solver) : 0);
    return {
      proportions: copyColumns(this.proportions()),
      coefficients: [
        ...describeSlopes(this.slopes, slopes, (s, t) => at(firstSlope + s, firstSlope + t), names),
        ...this.describeWeights((s, t) => at(firstShift + s, firstShift + t)),
        ...(variances ?? []).map((estimate, j) => ({ term: `variance: ${names[j]}`, estimate })),
      ],
      deviance: solver.deviance(),
      degrees: Math.max(0, (sampled - 1) * (names.length - 1) - parameters),
      steps: solver.steps,
      weights: weights.length > 1 ? weights : undefined,
      variances,
      notes: [],
    };
  }

  /** Starts from SPREE: the first proxy's association, with intercepts that roughly match the survey. */
  private restart(): void {
    const { solver, firstSlope, reference } = this;
    const start = new Float64Array(solver.coefficients.length);
    start.set(identitySlopes(this.slopes, firstSlope + 1), firstSlope);
    if (this.shifts.length > 0)
      this.setBlend(
        this.weights.map((_, k) => +(k === 0)),
        [],
      );
    this.variances = undefined;
    solver.forgetInformation();
    solver.startFrom(start);
    const { counts, proportions } = solver;
    // Mantel and Haenszel's odds ratio of survey to proxy, for each category against the reference.
    const gaps = counts.map((own, j) =>
      Math.log(inner(own, proportions[reference]) / inner(counts[reference], proportions[j])),
    );
    start.set(gaps.filter((_, j) => j !== reference).map((gap) => (Number.isFinite(gap) ? gap : 0)));
    solver.startFrom(start);
  }

  private fitFromHere(tolerance: number): Failure | undefined {
    const { solver, effects } = this;
    // The last survey's random effects say nothing about this one's.
    if (effects !== 'none' && this.warm) solver.startFrom(solver.coefficients);
    if (Array.isArray(effects)) setVariances(solver, (this.variances = effects));
    const converged = this.shifts.length > 0 ? this.fitBlend(tolerance) : this.fitAtPresentBlend(tolerance);
    const aliased = solver.information.aliased.some((term) => term >= this.firstSlope && term < this.firstShift);
    if (aliased) return 'undetermined';
    return converged ? undefined : 'not converged';
  }

  private fitAtPresentBlend(tolerance: number): boolean {
    const { solver, effects } = this;
    if (effects === 'none' || Array.isArray(effects)) return solver.solve(tolerance);
    this.variances = estimateVariances(solver, effects === 'common', Math.max(tolerance, 1e-7), this.variances);
    return this.variances !== undefined;
  }

  /** Weights and variances are each estimated given the other, until the weights stay put. */
  private fitBlend(tolerance: number): boolean {
    const estimated = this.effects === 'category' || this.effects === 'common';
    const blendable = {
      fitAt: (weights: number[], moving: number[]) => this.fitAt(weights, moving, tolerance),
      objective: () => this.solver.penalisedDeviance(),
    };
    for (let round = 0; round < MOST_BLEND_ROUNDS; round++) {
      const before = this.weights;
      if (estimated) {
        this.setBlend(before, []);
        if (!this.fitAtPresentBlend(tolerance)) return false;
      }
      const after = blendProxies(blendable, before.length, 10 * tolerance);
      if (!after) return false;
      if (!estimated || after.every((weight, k) => Math.abs(weight - before[k]) <= Math.max(10 * tolerance, 1e-6)))
        return true;
    }
    return false;
  }

  private fitAt(weights: number[], moving: number[], tolerance: number): number[] | undefined {
    const { solver, firstSlope, firstShift } = this;
    this.setBlend(weights, moving);
    const start = solver.coefficients.slice();
    if (!solver.solve(tolerance)) {
      solver.startFrom(start);
      return undefined;
    }
    const shifts = moving.slice(1).map((_, i) => firstShift + i);
    if (shifts.some((term) => solver.information.aliased.includes(term))) return undefined;
    // With one β the model is linear in β times each weight, so this step is exact.
    const scale = this.slopes === 'common' ? start[firstSlope] / solver.coefficients[firstSlope] : 1;
    return shifts.map((term) => solver.coefficients[term] * scale);
  }

  private setBlend(weights: number[], moving: number[]): void {
    const { solver, associations } = this;
    this.weights = [...weights];
    this.blended.forEach((column, j) => {
      column.fill(0);
      weights.forEach((weight, k) => addScaled(column, associations[k][j], weight));
    });
    const slopes = solver.coefficients.subarray(this.firstSlope);
    const carried = moving.map((k) => applySlopes(this.slopes, slopes, associations[k]));
    this.shifts.forEach((shift, i) =>
      shift.forEach((column, j) => {
        if (i + 1 >= moving.length) return void column.fill(0);
        column.set(carried[i + 1][j]);
        addScaled(column, carried[0][j], -1);
      }),
    );
    solver.startFrom(solver.coefficients.fill(0, this.firstShift), solver.effects);
    solver.forgetInformation();
  }

  /** δ is the first proxy's weight. A weight held at 0 or 1 has no standard error. */
  private describeWeights(covariance: (s: number, t: number) => number): Coefficient[] {
    const { weights } = this;
    const used = weights.flatMap((weight, k) => (weight > 0 ? [k] : []));
    return weights.slice(0, weights.length > 2 ? undefined : weights.length - 1).map((estimate, k) => {
      const loadings = used.slice(1).map((other) => (k === used[0] ? -1 : +(k === other)));
      const variance = dot(
        loadings,
        loadings.map((_, s) =>
          dot(
            loadings,
            loadings.map((__, t) => covariance(s, t)),
          ),
        ),
      );
      return {
        term: k === 0 ? 'delta' : `delta: proxy${k + 1}`,
        estimate,
        standardError: Math.sqrt(variance) || undefined,
      };
    });
  }

  /** Maximum likelihood would rule out a category that the sample missed. It gets half a respondent, spread as in the proxy. */
  private withUnseen(proportions: Columns): Columns {
    const { seen, sizes } = this.solver;
    const beta = this.slopes === 'common' ? this.solver.coefficients[this.firstSlope] : 1;
    const anchor = seen[this.reference] ? this.reference : seen.indexOf(true);
    return rowShares(
      proportions.map((column, j) => {
        if (seen[j]) return column;
        const pattern = proportions[anchor].map(
          (p, a) => p * Math.exp(beta * (this.blended[j][a] - this.blended[anchor][a])),
        );
        const scale = Math.min(0.5, sum(sizes) / 100) / inner(pattern, sizes);
        return pattern.map((value) => value * scale);
      }),
    );
  }
}
