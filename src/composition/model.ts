import type { Columns } from '../numeric/columns';
import type { FittedStage } from './adaptive/stage';
import type { Coefficient } from './slopes';

/** Why a fit gave no result. */
export type Failure = 'no sample' | 'undetermined' | 'not converged';

/** What a converged fit found. Plain data. */
export interface ModelFit {
  proportions: Columns;
  coefficients: Coefficient[];
  deviance: number;
  degrees: number;
  steps: number;
  /** The weight of each proxy in a blend. */
  weights?: number[];
  /** One for each category, where there are random effects. */
  variances?: number[];
  /** What the adaptive model learnt, from which the bootstrap starts. */
  stages?: FittedStage[];
  notes: string[];
}

/** A model of one group's composition, which can be fitted to one survey after another. */
export interface CompositionModel {
  fit(counts: Columns, tolerance?: number): Failure | undefined;
  /** The last fit's share of each category in each unit. Valid until the next fit. */
  proportions(): Columns;
  /** `names` are those of the categories. */
  report(names: string[]): ModelFit;
}
