import { drawSurvey } from '../src/composition/draw-survey';
import { zeroColumns, type Columns } from '../src/numeric/columns';
import { binomial } from '../src/numeric/counts';
import { Random } from '../src/numeric/random';
import { sum } from '../src/numeric/vectors';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';
import { inventedWards, share } from './invented-wards';

/** Each kind's share at the census, how it follows affluence, its growth since, and its log odds of being on record. */
const KINDS = [
  { name: 'Living alone', share: 0.3, affluence: -0.25, growth: 0.1, response: 1.9 },
  { name: 'Lone parent', share: 0.11, affluence: -0.45, growth: 0, response: 1.1 },
  { name: 'Couple', share: 0.51, affluence: 0.2, growth: -0.05, response: 2.3 },
  { name: 'Shared house', share: 0.08, affluence: -0.1, growth: 0.3, response: 0.1 },
];
const BETA = 0.9;
const DRIFT = 0.1;
const RESPONSE_SPREAD = 0.8;

export function registerExample(): Example {
  const random = new Random(9);
  const wards = inventedWards(random);
  const households = Float64Array.from(wards, (ward) => ward.households);
  const pattern = KINDS.map((kind) =>
    wards.map(({ affluence }) => kind.affluence * affluence + 0.25 * random.normal()),
  );
  const draw = (logShare: (j: number, a: number) => number): Columns => {
    const odds = KINDS.map((kind, j) => households.map((_, a) => kind.share * Math.exp(logShare(j, a))));
    return drawSurvey(random, odds, households, 'multinomial', zeroColumns(wards.length, KINDS.length));
  };
  const census = draw((j, a) => pattern[j][a]);
  const present = draw((j, a) => BETA * pattern[j][a] + KINDS[j].growth + DRIFT * random.normal());
  const effort = wards.map(() => RESPONSE_SPREAD * random.normal());
  const observed = present.map((column, j) =>
    column.map((count, a) => binomial(random, count, share(KINDS[j].response + effort[a]))),
  );
  const table = (columns: Columns): Range => [
    ['Ward', ...KINDS.map(({ name }) => name)],
    ...wards.map(({ name }, a) => [name, ...columns.map((column) => column[a])]),
  ];
  return {
    functionName: 'GSPREE_MISSING',
    title: 'Kinds of household in 60 invented wards, from a register that misses about one in five (simulated)',
    inputs: {
      proxy: table(census),
      observed: table(observed),
      row_totals: [['Ward', 'Households'], ...wards.map(({ name }, a) => [name, households[a]])],
      column_totals: [['Kind', 'Households'], ...KINDS.map(({ name }, j) => [name, sum(present[j])])],
    },
    options: '',
  };
}
