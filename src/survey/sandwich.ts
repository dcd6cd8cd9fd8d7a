// Everything that needs the covariance V of the direct proportions. V is Σ factor × deviation × deviation′ over the
// design's units, and is never formed: it would have a row and a column for every cell.
import type { EnvelopeMatrix } from '../numeric/envelope-matrix';
import { SparseVector } from '../numeric/sparse-vector';
import { dot } from '../numeric/vectors';
import { listMembers } from './codes';
import type { Linearised } from './linearise';
import type { Logit } from './logit';

/** The direct proportions, ready to be walked by group or by unit. */
export interface Sample extends Linearised {
  factors: Float64Array;
  byUnit: { starts: Int32Array; members: Int32Array };
  /** D: each sampled group's share of their population, times the sample size. */
  shares: Float64Array;
}

export function prepareSample(survey: Linearised, factors: Float64Array, populations: Float64Array): Sample {
  const covered = populations.map((size, group) => (survey.samples[group] > 0 ? size : 0));
  const scale = survey.samples.reduce((a, b) => a + b) / covered.reduce((a, b) => a + b);
  const byUnit = listMembers({ codes: survey.units, count: factors.length });
  return { ...survey, factors, byUnit, shares: covered.map((size) => size * scale) };
}

/** Z′DVDZ, the covariance of the scores. */
export function scoreCovariance(model: Logit, sample: Sample): Float64Array {
  const { width, groups, deviations, factors, shares, byUnit } = sample;
  const size = model.parameters;
  const covariance = new Float64Array(size * size);
  const score = new SparseVector(size);
  const { positions, values } = score;
  for (let unit = 0; unit < factors.length; unit++) {
    score.clear();
    for (let i = byUnit.starts[unit]; i < byUnit.starts[unit + 1]; i++) {
      const entry = byUnit.members[i];
      model.addScore(score, groups[entry], deviations, entry * width, shares[groups[entry]]);
    }
    for (let a = 0, { count } = score; a < count; a++) {
      const row = positions[a] * size;
      const amount = factors[unit] * values[positions[a]];
      for (let b = 0; b < count; b++) covariance[row + positions[b]] += amount * values[positions[b]];
    }
  }
  return covariance;
}

/** The traces of a matrix of design effects and of its square: the sums of its eigenvalues and of their squares. */
export interface Traces {
  first: number;
  second: number;
}

export function traces(matrix: Float64Array, size: number): Traces {
  let [first, second] = [0, 0];
  for (let i = 0; i < size; i++) {
    first += matrix[i * size + i];
    for (let j = 0; j < size; j++) second += matrix[i * size + j] * matrix[j * size + i];
  }
  return { first, second };
}

/** A fitted model with the matrices that its errors need. */
export interface Sandwich {
  model: Logit;
  proportions: Float64Array;
  rank: number;
  /** A = Z′DΔZ, factored, and its inverse. */
  information: EnvelopeMatrix;
  inverse: Float64Array;
  /** Of the parameters: A⁻¹BA⁻¹, with B that of the scores. */
  covariance: Float64Array;
  /** Of A⁻¹B. */
  explained: Traces;
}

export function sandwich(model: Logit, proportions: Float64Array, sample: Sample): Sandwich {
  const size = model.parameters;
  const information = model.information(proportions, sample.shares);
  const rank = information.factor();
  const half = information.solveRows(scoreCovariance(model, sample));
  const explained = traces(half, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const entry = half[i * size + j];
      half[i * size + j] = half[j * size + i];
      half[j * size + i] = entry;
    }
  }
  const covariance = information.solveRows(half);
  return { model, proportions, rank, information, inverse: information.inverse(), covariance, explained };
}

/** One column of V at a time, over the groups that share a cluster or a stratum with that cell. */
class CovarianceColumn {
  readonly values: Float64Array;
  readonly groups: SparseVector;

  constructor(private readonly sample: Sample) {
    this.values = new Float64Array(sample.means.length);
    this.groups = new SparseVector(sample.shares.length);
  }

  moveTo(group: number, category: number): void {
    const { width, starts, units, groups, deviations, factors, byUnit } = this.sample;
    const { values } = this;
    for (let i = 0; i < this.groups.count; i++)
      for (let j = 0; j < width; j++) values[this.groups.positions[i] * width + j] = 0;
    this.groups.clear();
    for (let entry = starts[group]; entry < starts[group + 1]; entry++) {
      const unit = units[entry];
      const amount = factors[unit] * deviations[entry * width + category];
      if (amount === 0) continue;
      for (let i = byUnit.starts[unit]; i < byUnit.starts[unit + 1]; i++) {
        const other = byUnit.members[i];
        this.groups.add(groups[other], 0);
        for (let j = 0; j < width; j++) values[groups[other] * width + j] += amount * deviations[other * width + j];
      }
    }
  }
}

/** How the proportion in a cell moves with the parameters: its row of ΔZ, times `factor`, is added to `target`. */
export function addGradient(
  target: SparseVector,
  { model, proportions }: Sandwich,
  group: number,
  category: number,
  factor: number,
): void {
  const shares = proportions.subarray(group * model.categories, (group + 1) * model.categories);
  model.addScore(
    target,
    group,
    shares.map((share, j) => +(j === category) - share),
    0,
    factor * shares[category],
  );
}

/**
 * Walks the columns of V once. Gives the variance of each residual, from (I − H)V(I − H)′, and the traces of the design
 * effects of the test of fit, which are those of (Ω − DZA⁻¹Z′D)V with Ω = D / proportions.
 */
export function residualCovariance(fit: Sandwich, sample: Sample): { variances: Float64Array; effects: Traces } {
  const { model, proportions, information, inverse, covariance, explained } = fit;
  const { width, shares } = sample;
  const precisions = proportions.map((share, cell) => (share > 0 ? shares[Math.floor(cell / width)] / share : 0));
  const column = new CovarianceColumn(sample);
  const [score, gradient] = [new SparseVector(model.parameters), new SparseVector(model.parameters)];
  const effects = { first: -explained.first, second: explained.second };
  const variances = precisions.map((precision, cell) => {
    if (precision === 0) return 0;
    const group = Math.floor(cell / width);
    column.moveTo(group, cell % width);
    score.clear();
    let squares = 0;
    for (let i = 0; i < column.groups.count; i++) {
      const other = column.groups.positions[i];
      model.addScore(score, other, column.values, other * width, shares[other]);
      for (let at = other * width; at < (other + 1) * width; at++) squares += precisions[at] * column.values[at] ** 2;
    }
    // A long score, from a stratum that spans many areas, is quicker by the factor than by the inverse.
    const whitened = score.count ** 2 > information.entries.length && information.forward(score.values.slice());
    effects.first += precision * column.values[cell];
    effects.second += precision * (squares - 2 * (whitened ? dot(whitened, whitened) : score.product(inverse, score)));
    gradient.clear();
    addGradient(gradient, fit, group, cell % width, 1);
    const apart = column.values[cell] + gradient.product(covariance, gradient);
    const variance = apart - 2 * gradient.product(inverse, score);
    return variance > 1e-8 * apart ? variance : 0;
  });
  return { variances, effects };
}
