import { SaeError, list, quote } from '../errors';
import type { Records } from '../tables/records';
import { readCovariate } from './covariates';
import { buildDesign, type Covariate, type CovariateSource, type Design } from './design';
import { variableKey, type Term } from './formula';

/** The rows that a model is fitted to and predicts for, and where their covariates come from. */
export interface Frame {
  /** The columns that selection may draw on. */
  areas: Records;
  rows: number;
  /** The rows that have data. */
  sampled: Int32Array;
  covariate: CovariateSource;
  /** Why a term cannot be used, if it cannot. */
  objection?(term: Term): string | undefined;
}

/** Reads each variable once. */
export function remembering(source: CovariateSource): CovariateSource {
  const known = new Map<string, Covariate>();
  return (variable) => {
    const key = variableKey(variable);
    if (!known.has(key)) known.set(key, source(variable));
    return known.get(key)!;
  };
}

/** A frame with a row for each area. */
export const areaFrame = (areas: Records, sampled: Int32Array): Frame => ({
  areas,
  rows: areas.rows.length,
  sampled,
  covariate: remembering((variable) => readCovariate(areas, variable)),
});

function requireSampledLevels(covariate: Covariate, sampled: Int32Array): void {
  if (covariate.kind !== 'factor') return;
  const seen = new Uint8Array(covariate.levels.length);
  for (const row of sampled) seen[covariate.codes[row]] = 1;
  const unseen = covariate.levels.filter((_, level) => !seen[level]);
  if (unseen.length === 0) return;
  throw new SaeError(
    `model uses ${quote(covariate.name)}, but there is no sample in ${list(unseen.map(quote), 3, 'or')}. ` +
      `Merge ${unseen.length === 1 ? 'it' : 'each'} with a similar category, or take ${quote(covariate.name)} out of the model.`,
  );
}

/** The design of `terms`, once it is clear that the sample can speak for every row. */
export function frameDesign(frame: Frame, terms: readonly Term[]): Design {
  for (const term of terms) {
    const objection = frame.objection?.(term);
    if (objection) throw new SaeError(objection);
    for (const variable of term) requireSampledLevels(frame.covariate(variable), frame.sampled);
  }
  return buildDesign(terms, frame.rows, frame.covariate);
}
