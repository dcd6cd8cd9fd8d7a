import { Random } from '../src/numeric/random';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';
import { inventedWards, rounded, share } from './invented-wards';

export function incomeExample(): Example {
  const random = new Random(1);
  const areas: Range = [
    ['Ward', 'District', 'Region', 'Households', 'Degree', 'Social rented', 'Lone parents', 'Flats'],
  ];
  const survey: Range = [['Ward', 'Weight', 'Income']];
  inventedWards(random).forEach(({ name, district, region, households, affluence }, ward) => {
    const degree = share(-0.8 + 0.4 * affluence + 0.3 * random.normal());
    const socialRented = share(-1.6 - 0.4 * affluence + 0.5 * random.normal());
    const loneParents = share(-2.5 - 0.2 * affluence + 0.2 * random.normal());
    areas.push([
      name,
      district,
      region,
      households,
      degree,
      socialRented,
      loneParents,
      share(-1.5 + 0.7 * random.normal()),
    ]);

    const logIncome =
      6.2 + 1.1 * degree - 0.9 * socialRented + (region === 'Lowland' ? 0.08 : 0) + 0.07 * random.normal();
    // One ward in five has no sample.
    const sampled = ward % 5 === 4 ? 0 : 15 + random.below(21);
    for (let household = 0; household < sampled; household++) {
      const weight = (1.25 * households * (0.8 + 0.4 * random.uniform())) / sampled;
      survey.push([name, rounded(weight, 1), Math.round(Math.exp(logIncome + 0.5 * random.normal()))]);
    }
  });
  return {
    functionName: 'SYNTH_INCOME',
    title: 'Weekly household income in 60 invented wards (simulated)',
    inputs: { survey, areas, model: 'Income ~ Region + Degree + [Social rented]' },
    options: 'weight=Weight; region=Region; size=Households',
  };
}
