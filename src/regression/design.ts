import { SaeError, count, formatNumber, quote } from '../errors';
import type { Value } from '../tables/cells';
import { termKey, variableKey, writeTerm, writeVariable, type Term, type Variable } from './formula';
import { product, shifted } from '../numeric/arrays';

const MOST_COEFFICIENTS = 500;
const MOST_DESIGN_CELLS = 50_000_000;

/** A variable's value in every row. A number that is to be centred says where. */
export type Covariate =
  | { kind: 'number'; name: string; values: Float64Array; centre?: number }
  | { kind: 'factor'; name: string; levels: readonly Value[]; codes: ArrayLike<number> }
  /** A factor whose rows may be mixtures: each level's share of each row. */
  | { kind: 'shares'; name: string; levels: readonly Value[]; shares: Float64Array[] };

export type NumberCovariate = Extract<Covariate, { kind: 'number' }>;

export type CovariateSource = (variable: Variable) => Covariate;

export interface DesignColumn {
  /** "Intercept", "Region=Wales", "logit(mortgage)", "flat:lone_parent". */
  name: string;
  /** Empty for the intercept. */
  term: Term;
  values: Float64Array;
}

/** A design matrix, column by column. The intercept comes first. */
export type Design = DesignColumn[];

type Piece = Omit<DesignColumn, 'term'>;

/** A covariate's columns: a number less its centre, or an indicator for each level from `firstLevel` on. */
function piecesOf(covariate: Covariate, firstLevel: number): Piece[] {
  if (covariate.kind === 'number') {
    const { name, values, centre } = covariate;
    return [{ name, values: centre ? shifted(values, centre) : values }];
  }
  return covariate.levels.slice(firstLevel).map((level, index) => {
    const name = `${covariate.name}=${level}`;
    if (covariate.kind === 'shares') return { name, values: covariate.shares[index + firstLevel] };
    const values = new Float64Array(covariate.codes.length);
    for (let row = 0; row < values.length; row++) if (covariate.codes[row] === index + firstLevel) values[row] = 1;
    return { name, values };
  });
}

const multiply = (left: Piece[], right: Piece[]): Piece[] =>
  right.flatMap((second) =>
    left.map((first) => ({
      name: `${first.name}:${second.name}`,
      values: product(first.values, second.values),
    })),
  );

/**
 * The columns of a model. A factor is measured against its first level when the rest of its term is in the model
 * too, and otherwise has a column for every level, as in R.
 */
export function buildDesign(terms: readonly Term[], rows: number, source: CovariateSource): Design {
  const present = new Set([[], ...terms].map(termKey));
  const covariates = new Map(terms.flat().map((variable) => [variableKey(variable), variable]));
  const read = new Map([...covariates].map(([key, variable]) => [key, source(variable)]));
  const design: Design = [{ name: 'Intercept', term: [], values: new Float64Array(rows).fill(1) }];
  for (const term of terms) {
    const parts = term.map((variable) => {
      const covariate = read.get(variableKey(variable))!;
      const firstLevel = present.has(termKey(term.filter((other) => other !== variable))) ? 1 : 0;
      if (covariate.kind !== 'number' && covariate.levels.length < 2) {
        throw new SaeError(`${quote(writeVariable(variable))} is the same in every row. Take it out of the model.`);
      }
      return { covariate, firstLevel, width: covariate.kind === 'number' ? 1 : covariate.levels.length - firstLevel };
    });
    const width = parts.reduce((columns, part) => columns * part.width, 1);
    const most = Math.min(MOST_COEFFICIENTS, Math.floor(MOST_DESIGN_CELLS / rows));
    if (design.length + width > most) {
      throw new SaeError(
        `${quote(writeTerm(term))} needs ${count(width, 'coefficient')}, which takes the model over its limit of ` +
          `${formatNumber(most)}. Use a column with fewer categories, or fewer interactions.`,
      );
    }
    const pieces = parts.map(({ covariate, firstLevel }) => piecesOf(covariate, firstLevel)).reduce(multiply);
    design.push(...pieces.map((piece) => ({ ...piece, term })));
  }
  return design;
}
