import { drawSurvey } from '../src/composition/draw-survey';
import { acrossColumns, rowShares, zeroColumns, type Columns } from '../src/numeric/columns';
import { Random } from '../src/numeric/random';
import { sum } from '../src/numeric/vectors';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';
import { inventedWards } from './invented-wards';

/** Each tenure's share at the census, how it follows affluence and urban life, and how it has changed since. */
const TENURES = [
  { name: 'Owned outright', share: 0.31, affluence: 0.3, urban: -0.35, growth: 0.08, drift: 0.06 },
  { name: 'Mortgaged', share: 0.33, affluence: 0.2, urban: -0.1, growth: -0.12, drift: 0.06 },
  { name: 'Social rented', share: 0.17, affluence: -0.6, urban: 0.3, growth: -0.03, drift: 0.1 },
  { name: 'Private rented', share: 0.17, affluence: 0, urban: 0.45, growth: 0.25, drift: 0.14 },
  { name: 'Shared ownership', share: 0.02, affluence: 0.1, urban: 0.2, growth: 0.35, drift: 0.25 },
];
const BETA = 0.88;
const SAMPLING_RATE = 0.06;

/** Households by ward and tenure at two censuses, and a survey of the later one, in which a few wards are missed. */
export function simulateCensuses(): Record<'earlier' | 'later' | 'survey' | 'wardTotals' | 'tenureTotals', Range> {
  const random = new Random(5);
  const wards = inventedWards(random);
  const urban = wards.map(() => random.normal());
  const growth = wards.map(() => 1.02 + 0.12 * random.uniform());
  const pattern = TENURES.map((tenure) =>
    wards.map(({ affluence }, a) => tenure.affluence * affluence + tenure.urban * urban[a] + 0.2 * random.normal()),
  );
  const census = (logShare: (j: number, a: number) => number, households: (a: number) => number): Columns =>
    rowShares(TENURES.map(({ share }, j) => Float64Array.from(wards, (_, a) => share * Math.exp(logShare(j, a))))).map(
      (column) => column.map((share, a) => Math.round(share * households(a))),
    );
  const earlier = census(
    (j, a) => pattern[j][a],
    (a) => wards[a].households,
  );
  const later = census(
    // Private renting has grown most in the suburbs.
    (j, a) => BETA * pattern[j][a] + TENURES[j].growth * (1 - 0.5 * urban[a]) + TENURES[j].drift * random.normal(),
    (a) => wards[a].households * growth[a],
  );
  const totals = acrossColumns(later);
  const sizes = totals.map((total, a) =>
    a % 20 === 13 ? 0 : Math.round(total * SAMPLING_RATE * (0.5 + random.uniform())),
  );
  const survey = drawSurvey(random, later, sizes, 'multinomial', zeroColumns(wards.length, TENURES.length));
  const table = (columns: Columns): Range => [
    ['Ward', ...TENURES.map(({ name }) => name)],
    ...wards.map(({ name }, a) => [name, ...columns.map((column) => column[a])]),
  ];
  return {
    earlier: table(earlier),
    later: table(later),
    survey: table(survey),
    wardTotals: [['Ward', 'Households'], ...wards.map(({ name }, a) => [name, totals[a]])],
    tenureTotals: [['Tenure', 'Households'], ...TENURES.map(({ name }, j) => [name, sum(later[j])])],
  };
}

export function censusUpdateExample(): Example {
  const { earlier, survey, wardTotals, tenureTotals } = simulateCensuses();
  return {
    functionName: 'GSPREE',
    title: 'Households by tenure in 60 invented wards, ten years after a census (simulated)',
    inputs: { proxy: earlier, survey, row_totals: wardTotals, column_totals: tenureTotals },
    options: 'model=adaptive',
  };
}
