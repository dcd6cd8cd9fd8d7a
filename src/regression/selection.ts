import { SaeError, count, list, quote } from '../errors';
import { isNumericColumn } from '../tables/records';
import type { NumberCovariate } from './design';
import { ForwardSearch, type Candidate } from './forward-search';
import { termKey, writeTerm, type Formula, type Term, type Variable } from './formula';
import { frameDesign, type Frame } from './frame';
import { firstOutside, gather, product, shifted } from '../numeric/arrays';

const MOST_SELECTED = 100;
const MOST_PRODUCTS = 2000;
const MOST_PRODUCT_CELLS = 30_000_000;

/** A model recast as ordinary least squares on the frame's sampled rows. */
export interface PlainRegression {
  response: Float64Array;
  /** Recasts a column in place, as the response was. */
  recast(values: Float64Array): Float64Array;
  units: number;
  /** The variation of units about the mean of their row. */
  withinSquares: number;
  /** The number of areas or clusters, which limits how many terms they can bear. */
  groups: number;
}

/** Weighted least squares is ordinary least squares on rows scaled by the roots of their weights. */
export function weightedRecast(weights: Float64Array): PlainRegression['recast'] {
  const roots = weights.map(Math.sqrt);
  return (values) => {
    for (let i = 0; i < values.length; i++) values[i] *= roots[i];
    return values;
  };
}

export interface SelectionSettings {
  /** Columns of the areas that are not candidates. */
  reserved: readonly (number | undefined)[];
  /** A column whose single levels may interact with the terms, besides the model's own factors. */
  region?: string;
}

export interface Step {
  term: string;
  t: number;
  rSquared: number;
}

export interface Selection {
  /** With no "." left in it. */
  formula: Formula;
  steps: Step[];
  notes: string[];
}

const sampledValues = ({ sampled }: Frame, { values, centre = 0 }: NumberCovariate): Float64Array =>
  shifted(gather(values, sampled), centre);

/** Each complete numeric column and, for shares, its logit. */
function mainEffects(frame: Frame, reserved: SelectionSettings['reserved'], notes: string[]): Candidate<Term>[] {
  const unusable: string[] = [];
  const candidates = frame.areas.headers.flatMap((name, column) => {
    if (name === '' || reserved.includes(column) || !isNumericColumn(frame.areas, column)) return [];
    try {
      const plain = frame.covariate({ name });
      if (plain.kind !== 'number') return [];
      const variables: Variable[] = [{ name }];
      if (firstOutside(plain.values, 0, 1) < 0) variables.push({ name, transform: 'logit' });
      return variables
        .filter((variable) => !frame.objection?.([variable]))
        .map((variable) => ({
          label: [variable],
          values: sampledValues(frame, frame.covariate(variable) as NumberCovariate),
        }));
    } catch (error) {
      if (!(error instanceof SaeError)) throw error;
      unusable.push(quote(name));
      return [];
    }
  });
  if (unusable.length > 0) {
    notes.push(
      `Selection passed over ${list(unusable, 10)}, for blanks, text or a repeated header. Name one in the model to see where.`,
    );
  }
  return candidates;
}

/** The products of the model's numbers with each other, and with single levels of its factors. */
function products(frame: Frame, terms: Term[], region: string | undefined, notes: string[]): Candidate<Term>[] {
  const variables = terms.filter((term) => term.length === 1).flat();
  const numbers = variables.filter((variable) => frame.covariate(variable).kind === 'number');
  const factors = [...variables, ...(region ? [{ name: region, transform: 'factor' } as const] : [])].map(
    frame.covariate,
  );
  const levels = new Set(
    factors.flatMap((f) => (f.kind === 'number' ? [] : f.levels.map((level) => `${f.name}=${level}`))),
  );
  const present = new Set(terms.map(termKey));
  const most = Math.min(MOST_PRODUCTS, Math.floor(MOST_PRODUCT_CELLS / frame.sampled.length));
  const partners = [...levels].slice(0, most).map((name) => ({ name }));
  const pairs: Term[] = [];
  for (const [index, first] of numbers.entries()) {
    if (pairs.length > most) break;
    const tried = [...numbers.slice(0, index), ...partners].map((second) => [second, first]);
    pairs.push(...tried.filter((pair) => !present.has(termKey(pair)) && !frame.objection?.(pair)));
  }
  if (pairs.length > most) notes.push(`Selection tried only the first ${count(most, 'interaction')}.`);
  const columns = new Map<Variable, Float64Array>();
  const columnOf = (variable: Variable): Float64Array => {
    if (!columns.has(variable))
      columns.set(variable, sampledValues(frame, frame.covariate(variable) as NumberCovariate));
    return columns.get(variable)!;
  };
  return pairs.slice(0, most).map((label) => ({ label, values: product(columnOf(label[0]), columnOf(label[1])) }));
}

/** Forward selection (ONS 2016, appendix A.5): the named terms stay, then main effects enter, then products. */
export function selectTerms(
  formula: Formula,
  frame: Frame,
  regression: PlainRegression,
  settings: SelectionSettings,
): Selection {
  const { response, recast, units, withinSquares, groups } = regression;
  const forced = frameDesign(frame, formula.terms).map(({ values }) => recast(gather(values, frame.sampled)));
  const search = new ForwardSearch(forced, response, units, withinSquares);
  // Any more, and the terms would soak up the variation between areas that the intervals rest on.
  const most = Math.min(MOST_SELECTED, Math.max(0, Math.floor((groups - forced.length) / 3)));
  const terms = [...formula.terms];
  const steps: Step[] = [];
  const notes: string[] = [];
  const enter = (candidates: Candidate<Term>[]): void => {
    for (const { values } of candidates) recast(values);
    for (const { label, t, rSquared } of search.run(candidates, most - steps.length)) {
      terms.push(label);
      steps.push({ term: writeTerm(label), t, rSquared });
    }
  };
  enter(mainEffects(frame, settings.reserved, notes));
  enter(products(frame, terms, settings.region, notes));

  if (steps.length === most)
    notes.push(`Selection stopped at ${count(most, 'term')}, the most that this sample can bear.`);
  else if (steps.length === 0) notes.push('Selection found no column with |t| above 2, so it added nothing.');
  if (steps.length > 0) notes.push('The intervals take the selected model as given, so they are a little too narrow.');
  terms.sort((left, right) => left.length - right.length);
  return { formula: { response: formula.response, terms, select: false }, steps, notes };
}

/**
 * Selection where the plain regression depends on a variance, which depends on the terms. A first pass under the
 * named terms gives the variance for a second.
 */
export function selectInTwoPasses(
  formula: Formula,
  frame: Frame,
  regressionUnder: (terms: Term[]) => PlainRegression,
  settings: SelectionSettings,
): Selection {
  const pilot = selectTerms(formula, frame, regressionUnder(formula.terms), settings);
  return selectTerms(formula, frame, regressionUnder(pilot.formula.terms), settings);
}

export const noSelection = (formula: Formula): Selection => ({ formula, steps: [], notes: [] });
