import { copyColumns, poolRows, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import type { CompositionModel, Failure, ModelFit } from '../model';
import type { Classification, Sample } from '../problem';
import type { Coefficient } from '../slopes';
import { PRIOR_BETA, buildRecipe } from './recipe';
import { Stage, type FittedStage } from './stage';

const TOLERANCE = 1e-7;

/** The classes of whole areas, and those that tell the parts of an area apart. */
function splitClassifications(
  { classifications }: Sample,
  areas: Int32Array,
  count: number,
): [Classification[], Classification[]] {
  const between: Classification[] = [];
  const within: Classification[] = [];
  for (const { name, classes } of classifications) {
    const ofArea = new Int32Array(count);
    areas.forEach((area, unit) => (ofArea[area] = classes[unit]));
    if (areas.every((area, unit) => ofArea[area] === classes[unit])) between.push({ name, classes: ofArea });
    else within.push({ name, classes });
  }
  return [between, within];
}

/** target = base + the change of each unit's area */
export function passOn(target: Columns, base: Columns, change: Columns, areas: Int32Array): void {
  target.forEach((column, j) => {
    for (let unit = 0; unit < areas.length; unit++) column[unit] = base[j][unit] + change[j][areas[unit]];
  });
}

/**
 * GSPREE with everything that it leaves out, each part shrunk as far as the survey warrants: slopes by category,
 * change shared by like areas, and change in single cells. Where areas are split, say by age, a first stage fits
 * whole areas, so that every part borrows from the others.
 */
export class AdaptiveModel implements CompositionModel {
  private constructor(
    private readonly stages: Stage[],
    private readonly areas: Int32Array | undefined,
  ) {}

  static forSample(sample: Sample): AdaptiveModel {
    const { areas } = sample;
    if (!areas) return new AdaptiveModel([new Stage(buildRecipe(sample, false))], undefined);
    const [sizes] = poolRows([sample.sizes], areas);
    const [between, within] = splitClassifications(sample, areas, sizes.length);
    const whole = {
      proxies: sample.proxies.map((proxy) => poolRows(proxy, areas)),
      counts: poolRows(sample.counts, areas),
      sizes,
      categoryTotals: sample.categoryTotals,
      classifications: between,
    };
    const recipes = [buildRecipe(whole, false), buildRecipe({ ...sample, classifications: within }, true)];
    return new AdaptiveModel(
      recipes.map((recipe) => new Stage(recipe)),
      areas,
    );
  }

  /** The same model with the variances that it has learnt, for other surveys. */
  static resume(stages: FittedStage[], areas: Int32Array | undefined): AdaptiveModel {
    return new AdaptiveModel(
      stages.map((fitted) => new Stage(fitted.recipe, fitted)),
      areas,
    );
  }

  fit(counts: Columns, tolerance = TOLERANCE): Failure | undefined {
    const [first, second] = this.stages;
    if (!first.fit(this.areas ? poolRows(counts, this.areas) : counts, tolerance)) return 'not converged';
    if (!this.areas) return undefined;
    passOn(second.offset, second.recipe.design.offset, first.change(), this.areas);
    return second.fit(counts, tolerance) ? undefined : 'not converged';
  }

  proportions(): Columns {
    return this.stages[this.stages.length - 1].solver.proportions;
  }

  report(names: string[]): ModelFit {
    const stages = this.stages.map((stage) => stage.snapshot());
    const used = this.stages.map((stage, s) => stage.degrees(stages[s].covariance));
    const { solver } = this.stages[this.stages.length - 1];
    const sampled = solver.sizes.filter((size) => size > 0).length;
    return {
      proportions: copyColumns(this.proportions()),
      coefficients: describe(stages[0], names),
      deviance: solver.deviance(),
      degrees: Math.max(0, sampled * (names.length - 1) - sum(used)),
      steps: sum(this.stages.map((stage) => stage.solver.steps)),
      stages,
      notes: stages.flatMap(({ recipe }) => recipe.notes),
    };
  }
}

/** β, the weights of the proxies, and the variance of each category's median cell. */
function describe({ recipe, coefficients, covariance, tuning }: FittedStage, names: string[]): Coefficient[] {
  const termsOf = (name: string): number[] => recipe.blocks.find((block) => block.name === name)?.terms ?? [];
  const combination = (term: string, start: number, sign: number, terms: number[]): Coefficient => ({
    term,
    estimate: start + sign * sum(terms.map((t) => coefficients[t])),
    standardError: Math.sqrt(sum(terms.flatMap((s) => terms.map((t) => covariance[s * coefficients.length + t])))),
  });
  const others = termsOf('proxies');
  return [
    combination('beta', PRIOR_BETA, 1, termsOf('beta')),
    ...(others.length > 0 ? [combination('delta', 1, -1, others)] : []),
    ...(others.length > 1 ? others.map((t, k) => combination(`delta: proxy${k + 2}`, 0, 1, [t])) : []),
    ...recipe.shapes.map((shape, j) => ({
      term: `variance: ${names[j]}`,
      estimate: shape.slice().sort()[shape.length >> 1] * Math.exp(tuning.cells[j]),
    })),
  ];
}
