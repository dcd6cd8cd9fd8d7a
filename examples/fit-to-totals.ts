import { Random } from '../src/numeric/random';
import { sum } from '../src/numeric/vectors';
import type { Example } from './example';

const WARDS = ['Acorn', 'Bramble', 'Clover', 'Damson', 'Elder', 'Foxglove', 'Gorse', 'Heather'].map(
  (plant) => `${plant} Ward`,
);
const TENURES = [
  { name: 'Owned outright', households: 1400, growth: 1.1 },
  { name: 'Mortgaged', households: 1500, growth: 0.92 },
  { name: 'Social rented', households: 750, growth: 1 },
  { name: 'Private rented', households: 700, growth: 1.35 },
];

/** Households by ward and tenure at the last census, and this year's totals for each ward and each tenure. */
export function fitToTotalsExample(): Example {
  const random = new Random(11);
  const census = WARDS.map(() =>
    TENURES.map(({ households }) => Math.round(households * Math.exp(0.4 * random.normal()))),
  );
  const today = census.map((ward) => {
    const building = 1 + 0.12 * random.uniform();
    return ward.map((households, j) => Math.round(households * building * TENURES[j].growth));
  });
  return {
    functionName: 'IPF',
    title: 'Households by tenure in eight invented wards (simulated)',
    inputs: {
      seed: [['Ward', ...TENURES.map(({ name }) => name)], ...census.map((ward, i) => [WARDS[i], ...ward])],
      row_totals: [['Ward', 'Households'], ...today.map((ward, i) => [WARDS[i], sum(ward)])],
      column_totals: [
        ['Tenure', 'Households'],
        ...TENURES.map(({ name }, j) => [name, sum(today.map((ward) => ward[j]))]),
      ],
    },
    options: 'round=TRUE',
  };
}
