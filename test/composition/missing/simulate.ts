import { drawSurvey } from '../../../src/composition/draw-survey';
import { acrossColumns, toRows, zeroColumns } from '../../../src/numeric/columns';
import { binomial } from '../../../src/numeric/counts';
import { Random } from '../../../src/numeric/random';
import { sum } from '../../../src/numeric/vectors';

export const MODEL = {
  areas: 60,
  people: 600,
  shares: [0.5, 0.1, 0.25, 0.15],
  beta: 0.9,
  deviation: 0.15,
  response: [1.8, 0.2, 2.2, 0.8],
  responseDeviation: 0.8,
  /** People to a household. A household shares its category, and goes missing as one. */
  household: 1,
};

const bare = (argument, sizes, values) => ({
  argument,
  dimensions: sizes.map((size, d) => ({ size, identifiers: [], attributes: [], bare: d ? 'column' : 'row' })),
  values: Float64Array.from(values),
  layout: { kind: 'bare' },
  notes: [],
});

/** A population and its register, drawn from the double mixed model. The proxy and the areas' sizes never change. */
export function simulateRegister(seed, changes = {}) {
  const { areas, people, shares, beta, deviation, response, responseDeviation, household } = { ...MODEL, ...changes };
  const [fixed, random] = [new Random(0), new Random(seed, 1)];
  const sizes = Float64Array.from({ length: areas }, () => Math.ceil(people * Math.exp(0.6 * fixed.normal())));
  const pattern = shares.map(() => sizes.map(() => 0.4 * fixed.normal()));
  const proxy = pattern.map((column, j) => column.map((value, a) => sizes[a] * shares[j] * Math.exp(value)));
  const odds = pattern.map((column, j) =>
    column.map((value) => shares[j] * Math.exp(beta * value + deviation * random.normal())),
  );
  const households = drawSurvey(random, odds, sizes, 'multinomial', zeroColumns(areas, shares.length));
  const levels = sizes.map(() => responseDeviation * random.normal());
  const observed = households.map((column, j) =>
    column.map((count, a) => household * binomial(random, count, 1 / (1 + Math.exp(-response[j] - levels[a])))),
  );
  const truth = households.map((column) => column.map((count) => household * count));
  const tables = {
    proxy: bare('proxy', [areas, shares.length], toRows(proxy)),
    observed: bare('observed', [areas, shares.length], toRows(observed)),
    rowTotals: bare('row_totals', [areas], acrossColumns(truth)),
    columnTotals: bare('column_totals', [shares.length], truth.map(sum)),
  };
  return { tables, proxy, observed, truth };
}
