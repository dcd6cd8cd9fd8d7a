import { SaeError } from '../errors';
import { chiSquareUpperTail } from '../numeric/distributions';
import { sum } from '../numeric/vectors';
import type { Term } from '../regression/formula';
import type { Table } from '../tables';
import { Logit, fitLogit } from './logit';
import { scoreCovariance, traces, type Sample, type Sandwich, type Traces } from './sandwich';
import { buildGroupDesign, independentColumns } from './terms';

export interface TestRow {
  name: string;
  statistic: number;
  degrees: number;
  p: number;
}

/** Each group's part in the two statistics. */
export interface Discrepancy {
  pearson: Float64Array;
  ratio: Float64Array;
}

export interface RaoScott {
  /** Pearson and then the likelihood ratio: uncorrected, first order and second order. */
  rows: TestRow[];
  meanEffect: number;
  /** What the second-order correction divides a statistic by. */
  divisor: number;
}

export function discrepancy(observed: Float64Array, fitted: Float64Array, { shares, width }: Sample): Discrepancy {
  const [pearson, ratio] = [new Float64Array(shares.length), new Float64Array(shares.length)];
  fitted.forEach((expected, cell) => {
    const group = Math.floor(cell / width);
    if (expected > 0) pearson[group] += (shares[group] * (observed[cell] - expected) ** 2) / expected;
    if (expected > 0 && observed[cell] > 0)
      ratio[group] += 2 * shares[group] * observed[cell] * Math.log(observed[cell] / expected);
  });
  return { pearson, ratio };
}

/** Rao and Scott's (1981) corrections. Undefined where there is nothing to test, or no variance to test it with. */
export function raoScott({ pearson, ratio }: Discrepancy, degrees: number, effects: Traces): RaoScott | undefined {
  if (degrees <= 0 || !(effects.first > 1e-8 * degrees)) return undefined;
  const meanEffect = effects.first / degrees;
  const spread = Math.max(1, (degrees * effects.second) / effects.first ** 2);
  const row = (name: string, statistic: number, df: number): TestRow => ({
    name,
    statistic,
    degrees: df,
    p: chiSquareUpperTail(statistic, df),
  });
  const rows = Object.entries({ Pearson: sum(pearson), 'Likelihood ratio': Math.max(0, sum(ratio)) }).flatMap(
    ([name, statistic]) => [
      row(name, statistic, degrees),
      row(`${name}, first order`, statistic / meanEffect, degrees),
      row(`${name}, second order`, statistic / meanEffect / spread, degrees / spread),
    ],
  );
  return { rows, meanEffect, divisor: meanEffect * spread };
}

/** The free proportions in the sampled groups, less the parameters. */
export function residualDegrees({ proportions, rank }: Sandwich, { shares, width }: Sample): number {
  const cells = proportions.filter((share, cell) => share > 0 && shares[Math.floor(cell / width)] > 0).length;
  return cells - shares.filter((share) => share > 0).length - rank;
}

/** Tests the smaller model, given that the fitted one holds. The design effects are taken at the smaller model's fit. */
export function testAgainst(
  groups: Table,
  terms: { larger: Term[]; smaller: Term[] },
  offset: Float64Array,
  larger: Sandwich,
  sample: Sample,
): RaoScott | undefined {
  const { categories, reference, design } = larger.model;
  const smaller = buildGroupDesign(groups, terms.smaller, 'against', categories);
  const both = new Logit(
    buildGroupDesign(groups, [...terms.smaller, ...terms.larger], 'against', categories),
    categories,
    reference,
  );
  const [inBoth, inSmaller] = [both.design, smaller].map(
    (each) => independentColumns(each, sample.shares).filter(Boolean).length,
  );
  if (inBoth > design.columns.length)
    throw new SaeError('against has a term that model lacks. Give the terms of model without those to be tested.');
  if (inSmaller === inBoth) throw new SaeError('against is the same as model. Leave out of it the terms to be tested.');

  const { proportions } = fitLogit(
    new Logit(smaller, categories, reference),
    offset,
    sample.means,
    sample.shares,
    'against',
  );
  const keep = both.design.columns.map(({ term }) => smaller.terms.some(({ key }) => key === term.key));
  const [whole, part] = [
    both.information(proportions, sample.shares),
    both.information(proportions, sample.shares, keep),
  ];
  const degrees = whole.factor() - part.factor();
  const scores = scoreCovariance(both, sample);
  const effects = whole.solveRows(scores.slice());
  part.solveRows(scores).forEach((value, i) => (effects[i] -= value));
  return raoScott(discrepancy(larger.proportions, proportions, sample), degrees, traces(effects, both.parameters));
}
