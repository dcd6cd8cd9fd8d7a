import type { Projection } from './projection';

/** A margin in the form that the solvers use. */
export interface Constraint {
  projection: Projection;
  targets: Float64Array;
}

export interface Progress {
  iterations: number;
  /** The largest relative error in any total. */
  error: number;
}

const MOST_SWEEPS = 300;
const TRIAL_SWEEPS = 10;

/** Whether sweeps are still worth making: ten of them must at least halve the error. */
function worthwhile(errors: readonly number[]): boolean {
  const made = errors.length;
  return made <= TRIAL_SWEEPS || (made < MOST_SWEEPS && errors[made - 1] < errors[made - 1 - TRIAL_SWEEPS] / 2);
}

export function largestError(sums: Float64Array, targets: Float64Array): number {
  let error = 0;
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] !== targets[i]) error = Math.max(error, Math.abs(sums[i] / targets[i] - 1));
  }
  return error;
}

export const marginError = (cells: Float64Array, constraints: readonly Constraint[]): number =>
  Math.max(...constraints.map(({ projection, targets }) => largestError(projection.sum(cells), targets)));

/** Scales the cells to one margin, and returns the error that it had before. */
export function scaleTo(cells: Float64Array, { projection, targets }: Constraint, work?: Float64Array): number {
  const factors = projection.sum(cells, work);
  const error = largestError(factors, targets);
  for (let i = 0; i < factors.length; i++) factors[i] = factors[i] > 0 ? targets[i] / factors[i] : 0;
  projection.multiply(cells, factors);
  return error;
}

/** Scales the cells to each margin in turn, ending on the first, until all hold or progress is too slow. */
export function sweep(cells: Float64Array, constraints: readonly Constraint[], tolerance: number): Progress {
  const work = constraints.map(({ targets }) => new Float64Array(targets.length));
  const errors: number[] = [];
  while (worthwhile(errors)) {
    let error = 0;
    for (let i = constraints.length - 1; i >= 0; i--) error = Math.max(error, scaleTo(cells, constraints[i], work[i]));
    errors.push(error);
    if (error <= tolerance && marginError(cells, constraints) <= tolerance) break;
  }
  return { iterations: errors.length, error: marginError(cells, constraints) };
}

const rowFactor = (rows: Float64Array, row: number, sum: number): number =>
  row < rows.length && rows[row] > 0 ? rows[row] / sum : 0;

/** The column sums of the table once its columns are multiplied by `factors` and its rows scaled to their totals. */
function sumScaledColumns(cells: Float64Array, rows: Float64Array, factors: Float64Array, sums: Float64Array): void {
  const width = factors.length;
  const last = rows.length - 1;
  sums.fill(0);
  // Four rows at a time, so that no addition waits for the one before. Rows past the end repeat the last, with no weight.
  for (let row = 0; row <= last; row += 4) {
    const a = row * width;
    const b = Math.min(row + 1, last) * width;
    const c = Math.min(row + 2, last) * width;
    const d = Math.min(row + 3, last) * width;
    let first = 0,
      second = 0,
      third = 0,
      fourth = 0;
    for (let j = 0; j < width; j++) {
      const factor = factors[j];
      first += cells[a + j] * factor;
      second += cells[b + j] * factor;
      third += cells[c + j] * factor;
      fourth += cells[d + j] * factor;
    }
    first = rowFactor(rows, row, first);
    second = rowFactor(rows, row + 1, second);
    third = rowFactor(rows, row + 2, third);
    fourth = rowFactor(rows, row + 3, fourth);
    for (let j = 0; j < width; j++) {
      sums[j] += cells[a + j] * first + cells[b + j] * second + (cells[c + j] * third + cells[d + j] * fourth);
    }
  }
  for (let j = 0; j < width; j++) sums[j] *= factors[j];
}

function applyFactors(cells: Float64Array, rows: Float64Array, factors: Float64Array): void {
  const width = factors.length;
  for (let row = 0, start = 0; row < rows.length; row++, start += width) {
    let total = 0;
    for (let j = 0; j < width; j++) total += cells[start + j] *= factors[j];
    const factor = rowFactor(rows, row, total);
    for (let j = 0; j < width; j++) cells[start + j] *= factor;
  }
}

/**
 * Anderson's acceleration with one step of memory: the share of the last sweep that best cancels this one's step.
 * It is bounded, so that a solution on the boundary is left to Newton's method, which finds its zeros.
 */
function secantMix(step: Float64Array, lastStep: Float64Array): number {
  let along = 0;
  let length = 0;
  for (let j = 0; j < step.length; j++) {
    along += step[j] * (step[j] - lastStep[j]);
    length += (step[j] - lastStep[j]) ** 2;
  }
  return length > 0 ? Math.max(-0.7, Math.min(0.5, along / length)) : 0;
}

/**
 * Sweeps for row and column totals. Only the column factors change, so a sweep reads the table once and writes
 * nothing to it. The cells are scaled if the sweeps converge, and otherwise left alone.
 */
export function sweepTwoWay(
  cells: Float64Array,
  rows: Float64Array,
  columns: Float64Array,
  tolerance: number,
): Progress {
  const factors = columns.map((total) => (total > 0 ? 1 : 0));
  const sums = new Float64Array(columns.length);
  const errors: number[] = [];
  const [step, lastStep, lastMove] = [sums.slice(), sums.slice(), sums.slice()];
  while (worthwhile(errors)) {
    sumScaledColumns(cells, rows, factors, sums);
    const error = largestError(sums, columns);
    errors.push(error);
    if (error <= tolerance) applyFactors(cells, rows, factors);
    if (error <= tolerance || !Number.isFinite(error)) break;
    for (let j = 0; j < step.length; j++) step[j] = columns[j] > 0 ? Math.log(columns[j] / sums[j]) : 0;
    const mix = errors.length > 1 && error < errors[errors.length - 2] ? secantMix(step, lastStep) : 0;
    for (let j = 0; j < step.length; j++) {
      lastMove[j] = step[j] - mix * (lastMove[j] + step[j] - lastStep[j]);
      factors[j] *= Math.exp(lastMove[j]);
    }
    lastStep.set(step);
  }
  return { iterations: errors.length, error: errors[errors.length - 1] };
}
