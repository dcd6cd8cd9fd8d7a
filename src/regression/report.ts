import { count, formatNumber, list, quote } from '../errors';
import type { Cell, Value } from '../tables/cells';
import type { Benchmark } from './benchmark';
import { numberNotes } from './covariates';
import type { Design, NumberCovariate } from './design';
import { writeFormula } from './formula';
import type { Frame } from './frame';
import type { LinearFit } from './least-squares';
import type { NestedErrorFit } from './nested-error';
import type { Selection, Step } from './selection';

/** An estimate and its error for each area. */
export interface Estimates {
  labels: Value[];
  estimate: Float64Array;
  se: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** Estimates that blend an area's own data with the regression. */
export interface BlendedEstimates extends Estimates {
  /** NaN where there is none. */
  direct: Float64Array;
  /** The weight on the area's own data. */
  shrinkage: Float64Array;
}

export interface Parameter {
  term: string;
  estimate: number;
  se: number;
}

/** What every regression estimator says about its model. */
export interface ModelReport {
  /** Gives the same fit with no selection. */
  formula: string;
  steps: Step[];
  coefficients: Parameter[];
  variances: Parameter[];
  benchmarks?: Benchmark[];
  items: [item: string, value: Cell][];
  notes: string[];
}

/** The options that every regression estimator takes. Text names a column. */
export interface ModelOptions {
  area?: string;
  region?: string;
  size?: string;
  level?: number;
  seed?: number;
}

export const nestedVariances = ({ between, within, uncertainty }: NestedErrorFit): Parameter[] => [
  { term: 'variance: between', estimate: between, se: Math.sqrt(uncertainty.between) },
  { term: 'variance: within', estimate: within, se: Math.sqrt(uncertainty.within) },
];

/** The intervals take the variance between areas as known, so say when it is far from that. */
function varianceNotes({ estimate, se }: Parameter): string[] {
  if (estimate > 3 * se) return [];
  return [
    estimate === 0
      ? 'The variance between areas is estimated as 0: the sample shows no variation beyond the model and chance. ' +
        'The estimates come from the regression alone, and the intervals may be too narrow.'
      : 'The sample pins down the variance between areas only loosely, so the intervals may be too narrow.',
  ];
}

/** The part of a report that comes from the regression alone. */
export function reportModel(
  frame: Frame,
  { formula, steps, notes }: Selection,
  design: Design,
  fit: LinearFit,
  variances: Parameter[],
): ModelReport {
  const covariates = formula.terms.flat().map(frame.covariate);
  const numbers = new Set(
    covariates.filter(
      (covariate): covariate is NumberCovariate => covariate.kind === 'number' && covariate.centre !== undefined,
    ),
  );
  const centres = [...numbers].map(({ name, centre }): [string, Cell] => [`Centre of ${name}`, centre!]);
  const text = writeFormula(formula);
  const atZero = variances[0].estimate === 0;
  return {
    formula: text,
    steps,
    coefficients: design.map(({ name }, j) => ({
      term: name,
      estimate: fit.coefficients[j],
      se: Math.sqrt(fit.covariance[j * design.length + j]),
    })),
    variances,
    items: [['Model', text], ['Convergence', `REML converged${atZero ? ' at a variance of 0' : ''}`], ...centres],
    notes: [
      ...notes,
      ...[...numbers].flatMap((covariate) => numberNotes(covariate, frame.areas)),
      ...varianceNotes(variances[0]),
    ],
  };
}

/** Warns of unsampled areas whose covariates lie far outside the sample's, judged by the variance of x′β. */
export function extrapolationNotes(labels: Value[], variances: Float64Array, sampled: Int32Array): string[] {
  const usual = sampled.reduce((largest, area) => Math.max(largest, variances[area]), 0);
  const far = labels.filter((_, area) => variances[area] > 4 * usual);
  if (far.length === 0) return [];
  return [
    `The covariates of ${count(far.length, 'area')} (${list(far.map(quote))}) lie far outside those of the sampled ` +
      'areas. Check them for mistakes, and treat those estimates with caution.',
  ];
}

export const describeSampled = (sampled: number, areas: number): string =>
  `${formatNumber(sampled)} of ${formatNumber(areas)}`;

/** Multiplies each area's estimate, error and interval by its benchmarking ratio. */
export function scaleEstimates({ estimate, se, lower, upper }: Estimates, ratios: Float64Array): void {
  for (const values of [estimate, se, lower, upper]) {
    for (let area = 0; area < ratios.length; area++) values[area] *= ratios[area];
  }
}
