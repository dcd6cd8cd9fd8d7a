import { factorSkipping } from '../../numeric/cholesky';
import { addScaled, multiply, normaliseRows, zeroColumns, type Columns } from '../../numeric/columns';
import { exponentiate } from '../../numeric/elementary';
import type { Random } from '../../numeric/random';
import { passOn } from '../adaptive/model';
import { cellVariances, type FittedStage } from '../adaptive/stage';
import { addTerms } from '../design';
import type { VarianceDraws } from './variance-posterior';

/** The model that a group's true table is drawn from. Plain data. */
export type Population =
  { fixedPart: Columns; variances: VarianceDraws[] } | { stages: FittedStage[]; areas?: Int32Array };

/** Each call gives the proportions of a new true table, in the same arrays. */
export type DrawPopulation = (random: Random) => Columns;

function mixedPopulation(fixedPart: Columns, variances: VarianceDraws[]): DrawPopulation {
  const [scratch, ...odds] = zeroColumns(fixedPart[0].length, fixedPart.length + 1);
  return (random) => {
    for (let j = 0; j < odds.length; j++) {
      const column = odds[j];
      const fixed = fixedPart[j];
      const deviation = Math.sqrt(variances[j][random.below(variances[j].length)]);
      for (let a = 0; a < column.length; a++) column[a] = deviation * random.normal();
      exponentiate(column, column);
      multiply(column, column, fixed);
    }
    return normaliseRows(odds, scratch);
  };
}

function multivariateNormal(mean: ArrayLike<number>, covariance: Float64Array): (random: Random) => Float64Array {
  const size = mean.length;
  const root = covariance.slice();
  for (const fixed of factorSkipping(root, size)) root[fixed * size + fixed] = 0;
  return (random) => {
    const draw = Float64Array.from(mean);
    for (let k = 0; k < size; k++) {
      const normal = random.normal();
      for (let i = k; i < size; i++) draw[i] += root[i * size + k] * normal;
    }
    return draw;
  };
}

/** A stage's change to its offset, with coefficients and variances drawn from their posterior. */
function stageChange({ recipe, tuning, coefficients, covariance, cellCovariance }: FittedStage): DrawPopulation {
  const drawCoefficients = multivariateNormal(coefficients, covariance);
  const drawVariances = multivariateNormal(tuning.cells, cellCovariance);
  return (random) => {
    const change = cellVariances(recipe, drawVariances(random));
    for (const column of change)
      for (let a = 0; a < column.length; a++) column[a] = Math.sqrt(column[a]) * random.normal();
    addTerms(change, recipe.design.terms, drawCoefficients(random));
    return change;
  };
}

function adaptivePopulation(stages: FittedStage[], areas: Int32Array | undefined): DrawPopulation {
  const changes = stages.map(stageChange);
  const { offset } = stages[stages.length - 1].recipe.design;
  const scratch = new Float64Array(offset[0].length);
  return (random) => {
    const odds = changes[changes.length - 1](random);
    if (areas) passOn(odds, odds, changes[0](random), areas);
    odds.forEach((column, j) => {
      addScaled(column, offset[j], 1);
      exponentiate(column, column);
    });
    return normaliseRows(odds, scratch);
  };
}

export const populationDrawer = (population: Population): DrawPopulation =>
  'stages' in population
    ? adaptivePopulation(population.stages, population.areas)
    : mixedPopulation(population.fixedPart, population.variances);
