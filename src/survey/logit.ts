import { SaeError } from '../errors';
import type { EnvelopeMatrix } from '../numeric/envelope-matrix';
import type { SparseVector } from '../numeric/sparse-vector';
import { emptyInformation, type GroupDesign } from './terms';

const MOST_STEPS = 200;
/** A fit has converged when no log proportion moves by more than this. */
const TOLERANCE = 1e-9;
/** Once no proportion moves by more than this, those whose logarithms are still falling fast are heading for zero. */
const SETTLED = 1e-7;
const VANISHING = -0.5;
/** The most that a step may change any log odds. */
const LONGEST_STEP = 5;

/** A multinomial logit over groups. Each column has a parameter for every category but the reference. */
export class Logit {
  readonly parameters: number;
  /** The categories that have parameters, in order. */
  readonly free: number[];

  constructor(
    readonly design: GroupDesign,
    readonly categories: number,
    readonly reference: number,
  ) {
    this.free = Array.from({ length: categories - 1 }, (_, k) => k + +(k >= reference));
    this.parameters = design.columns.length * this.free.length;
  }

  /** target += factor × Z′ × the group's vector over categories, which starts at `start` in `values`. */
  addScore(target: SparseVector, group: number, values: ArrayLike<number>, start: number, factor: number): void {
    const { free } = this;
    const row = this.design.rows[group];
    for (let i = 0; i < row.length; i++) {
      for (let k = 0; k < free.length; k++) target.add(row[i] * free.length + k, factor * values[start + free[k]]);
    }
  }

  /** Z′DΔZ, not yet factored. Columns that `keep` rejects are left at zero. */
  information(proportions: Float64Array, weights: Float64Array, keep?: readonly boolean[]): EnvelopeMatrix {
    const { design, categories, free } = this;
    const width = free.length;
    const matrix = emptyInformation(design, width);
    design.rows.forEach((all, group) => {
      const row = keep ? all.filter((column) => keep[column]) : all;
      for (let k = 0; k < width && weights[group] > 0; k++) {
        const share = weights[group] * proportions[group * categories + free[k]];
        for (let l = 0; l < width; l++) {
          const amount = share * (+(k === l) - proportions[group * categories + free[l]]);
          for (let a = 0; a < row.length; a++) {
            for (let b = 0; b < a + +(l <= k); b++) matrix.add(row[a] * width + k, row[b] * width + l, amount);
          }
        }
      }
    });
    return matrix;
  }

  /** The covariance of a group's proportions, ΔZ C Z′Δ, given that of the parameters. */
  propagate(covariance: Float64Array, group: number, proportions: Float64Array): Float64Array {
    const { categories: size, free, parameters } = this;
    const row = this.design.rows[group];
    const shares = proportions.subarray(group * size, (group + 1) * size);
    const block = new Float64Array(size * size);
    const leaning = new Float64Array(size);
    let centre = 0;
    for (let k = 0; k < free.length; k++) {
      for (let l = 0; l < free.length; l++) {
        let total = 0;
        for (const a of row)
          for (const b of row) total += covariance[(a * free.length + k) * parameters + b * free.length + l];
        block[free[k] * size + free[l]] = total;
        leaning[free[k]] += total * shares[free[l]];
      }
      centre += leaning[free[k]] * shares[free[k]];
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        block[i * size + j] = shares[i] * shares[j] * (block[i * size + j] - leaning[i] - leaning[j] + centre);
    }
    return block;
  }
}

export interface LogitFit {
  coefficients: Float64Array;
  /** By group and category. All zero for a group whose offset rules out every category. */
  proportions: Float64Array;
  steps: number;
}

/** The logarithms of proportions that go as exp(offset + Z × coefficients). */
function predict({ design, categories, free }: Logit, offset: Float64Array, coefficients: Float64Array): Float64Array {
  const logs = offset.slice();
  design.rows.forEach((row, group) => {
    const [start, end] = [group * categories, (group + 1) * categories];
    for (const column of row)
      for (let k = 0; k < free.length; k++) logs[start + free[k]] += coefficients[column * free.length + k];
    let [most, total] = [-Infinity, 0];
    for (let cell = start; cell < end; cell++) most = Math.max(most, logs[cell]);
    if (most === -Infinity) return;
    for (let cell = start; cell < end; cell++) total += Math.exp(logs[cell] - most);
    for (let cell = start; cell < end; cell++) logs[cell] -= most + Math.log(total);
  });
  return logs;
}

/** Rules out each category in the parts of a term where it was never observed, whose estimates would be −∞. */
function excludeUnobserved(
  { design, categories }: Logit,
  offset: Float64Array,
  observed: Float64Array,
  weights: Float64Array,
): void {
  for (const { codes, count } of design.terms) {
    const seen = new Uint8Array(count * categories);
    const part = (cell: number): number => codes[Math.floor(cell / categories)] * categories + (cell % categories);
    for (let cell = 0; cell < offset.length; cell++)
      if (observed[cell] * weights[Math.floor(cell / categories)] > 0) seen[part(cell)] = 1;
    for (let cell = 0; cell < offset.length; cell++) if (!seen[part(cell)]) offset[cell] = -Infinity;
  }
}

function newtonStep(
  model: Logit,
  proportions: Float64Array,
  observed: Float64Array,
  weights: Float64Array,
): Float64Array {
  const { design, categories, free } = model;
  const score = new Float64Array(model.parameters);
  design.rows.forEach((row, group) => {
    for (let k = 0; k < free.length; k++) {
      const cell = group * categories + free[k];
      for (const column of row)
        score[column * free.length + k] += weights[group] * (observed[cell] - proportions[cell]);
    }
  });
  const information = model.information(proportions, weights);
  information.factor();
  return information.solve(score);
}

/** Maximises Σ weight × observed × log(proportion) by Newton's method. `start` is the log proxy, or the like. */
export function fitLogit(
  model: Logit,
  start: Float64Array,
  observed: Float64Array,
  weights: Float64Array,
  argument: string,
): LogitFit {
  const offset = start.slice();
  excludeUnobserved(model, offset, observed, weights);
  const likelihood = (logs: Float64Array): number =>
    observed.reduce(
      (total, share, cell) =>
        share > 0 ? total + weights[Math.floor(cell / model.categories)] * share * logs[cell] : total,
      0,
    );
  let coefficients = new Float64Array(model.parameters);
  let logs = predict(model, offset, coefficients);
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    const [from, before, proportions] = [coefficients, logs, logs.map(Math.exp)];
    const step = newtonStep(model, proportions, observed, weights);
    const least = likelihood(before) * (1 + 1e-12);
    let length = Math.min(1, LONGEST_STEP / step.reduce((most, each) => Math.max(most, Math.abs(each)), 0));
    do {
      coefficients = from.map((value, i) => value + length * step[i]);
      logs = predict(model, offset, coefficients);
    } while (likelihood(logs) < least && (length /= 2) > 1e-4);

    const changes = logs.map((log, cell) => (log === before[cell] ? 0 : log - before[cell]));
    if (changes.every((change) => Math.abs(change) <= TOLERANCE))
      return { coefficients, proportions: logs.map(Math.exp), steps };
    if (changes.every((change, cell) => Math.abs(change) * proportions[cell] <= SETTLED)) {
      changes.forEach((change, cell) => change < VANISHING && observed[cell] === 0 && (offset[cell] = -Infinity));
      logs = predict(model, offset, coefficients);
    }
  }
  throw new SaeError(`The fit of ${argument} did not converge. Use fewer interactions, or merge rare categories.`);
}
