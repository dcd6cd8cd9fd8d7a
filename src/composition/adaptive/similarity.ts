import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled, inner, type Columns } from '../../numeric/columns';
import type { Classification } from '../problem';

/** What is known of each area before the survey is seen. */
export interface Profile {
  /** Each area's share of the whole population. */
  weights: Float64Array;
  /** The expected share of each category in each area, its log odds, and its share overall. */
  shares: Columns;
  logOdds: Columns;
  overall: number[];
  /** The logarithm of population growth since the proxy. */
  growth: Float64Array;
  classifications: Classification[];
}

// How much each kind of likeness counts. They are part of the recipe, and never change.
const WEIGHT = { neighbours: 2, logOdds: 1, rootShares: 0.7, growth: 0.12, classes: 0.35 };
const NEIGHBOURHOOD = 2;
const GROWTH_IN_DISTANCE = 0.5;
const LANDMARKS_PER_FEATURE = 2;

export function centre(column: Float64Array, weights: Float64Array): Float64Array {
  const middle = inner(column, weights);
  return column.map((value) => value - middle);
}

/** Centres columns, and scales them together to a total variance of 1. Constant columns become zero. */
function standardise(columns: Columns, weights: Float64Array): Columns {
  const centred = columns.map((column) => centre(column, weights));
  const variance = centred.reduce(
    (total, column) =>
      total +
      inner(
        column.map((value) => value * value),
        weights,
      ),
    0,
  );
  const scale = variance > 1e-16 ? 1 / Math.sqrt(variance) : 0;
  return centred.map((column) => column.map((value) => value * scale));
}

const scaled = (columns: Columns, factor: (j: number) => number): Columns =>
  columns.map((column, j) => column.map((value) => value * factor(j)));

interface Kernel {
  /** How alike every area is to itself, and to area `a`. */
  diagonal: Float64Array;
  column(a: number): Float64Array;
}

/** Areas are alike if they have a like make-up, have grown alike, or share a class such as their region. */
function similarityKernel({ weights, shares, logOdds, overall, growth, classifications }: Profile): Kernel {
  const odds = logOdds.flatMap((column) => standardise([column], weights));
  const grown = standardise([growth], weights)[0].map((value) => Math.max(-3, Math.min(3, value)));
  const linear = [
    ...scaled(standardise(odds, weights), () => Math.sqrt(WEIGHT.logOdds)),
    ...scaled(
      standardise(
        shares.map((column) => column.map(Math.sqrt)),
        weights,
      ),
      () => Math.sqrt(WEIGHT.rootShares),
    ),
    ...scaled([grown], () => Math.sqrt(WEIGHT.growth)),
  ];
  const position = [
    ...standardise(
      scaled(odds, (j) => overall[j] ** 0.25),
      weights,
    ),
    ...scaled([grown], () => GROWTH_IN_DISTANCE),
  ];
  const diagonal = new Float64Array(weights.length).fill(WEIGHT.neighbours + WEIGHT.classes * classifications.length);
  for (const values of linear) for (let b = 0; b < values.length; b++) diagonal[b] += values[b] ** 2;
  return {
    diagonal,
    column(a) {
      const column = new Float64Array(weights.length);
      for (const values of position) for (let b = 0; b < values.length; b++) column[b] += (values[b] - values[a]) ** 2;
      for (let b = 0; b < column.length; b++) {
        // The Matérn kernel of smoothness 3/2.
        const distance = Math.sqrt(3 * column[b]) / NEIGHBOURHOOD;
        column[b] = WEIGHT.neighbours * (1 + distance) * Math.exp(-distance);
      }
      for (const values of linear) addScaled(column, values, values[a]);
      for (const { classes } of classifications) {
        for (let b = 0; b < column.length; b++) if (classes[b] === classes[a]) column[b] += WEIGHT.classes;
      }
      return column;
    },
  };
}

/** A pivoted Cholesky factor of the kernel: each column is built on the area that those before describe worst. */
function lowRankFactor(kernel: Kernel, weights: Float64Array, rank: number): Columns {
  const unexplained = kernel.diagonal.slice();
  const importance = weights.map(Math.sqrt);
  const factor: Columns = [];
  while (factor.length < rank) {
    let landmark = 0;
    for (let a = 1; a < weights.length; a++) {
      if (unexplained[a] * importance[a] > unexplained[landmark] * importance[landmark]) landmark = a;
    }
    if (unexplained[landmark] < 1e-8) break;
    const column = kernel.column(landmark);
    for (const earlier of factor) addScaled(column, earlier, -earlier[landmark]);
    const scale = 1 / Math.sqrt(unexplained[landmark]);
    for (let a = 0; a < column.length; a++) unexplained[a] -= (column[a] *= scale) ** 2;
    factor.push(column);
  }
  return factor;
}

/**
 * The main ways in which areas differ: the leading principal components of their similarity, weighted by population.
 * Equal priors on their coefficients make a Gaussian process under which like areas change alike.
 */
export function similarityFeatures(profile: Profile, count: number): Columns {
  const { weights } = profile;
  const factor = lowRankFactor(similarityKernel(profile), weights, LANDMARKS_PER_FEATURE * count).map((column) =>
    centre(column, weights),
  );
  if (factor.length === 0) return [];
  const weighted = factor.map((column) => column.map((value, a) => value * weights[a]));
  const spread = new Matrix(weighted.map((left) => factor.map((right) => inner(left, right))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(spread, { assumeSymmetric: true });
  const leading = realEigenvalues.flatMap((value, k) => (value > 1e-8 ? [k] : [])).slice(-count);
  return leading.map((k) => {
    const feature = new Float64Array(weights.length);
    factor.forEach((column, i) => addScaled(feature, column, eigenvectorMatrix.get(i, k)));
    return feature;
  });
}
