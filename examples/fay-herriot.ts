import { Random } from '../src/numeric/random';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';
import { inventedWards, rounded, share } from './invented-wards';

export function fayHerriotExample(): Example {
  const random = new Random(2);
  const areas: Range = [['Ward', 'Employment rate', 'Margin', 'Region', 'Households', 'Claimants', 'Degree']];
  inventedWards(random).forEach(({ name, region, households, affluence }, ward) => {
    const claimants = share(-3 - 0.35 * affluence + 0.2 * random.normal());
    const degree = share(-0.8 + 0.3 * affluence + 0.35 * random.normal());
    const rate = 74 - 170 * claimants + 25 * degree + 2.5 * random.normal();
    const se = Math.sqrt((rate * (100 - rate)) / (60 + random.below(200)));
    // A few estimates are suppressed, as in published tables.
    const published = ward % 15 === 7 ? ['!', '!'] : [rounded(rate + se * random.normal(), 1), rounded(1.96 * se, 1)];
    areas.push([name, ...published, region, households, claimants, degree]);
  });
  return {
    functionName: 'FAY_HERRIOT',
    title: 'Survey employment rates with 95% margins in 60 invented wards (simulated)',
    inputs: { areas, model: '[Employment rate] ~ Claimants + Degree' },
    options: 'margin=Margin',
  };
}
