import { Random } from '../src/numeric/random';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';
import { inventedWards, rounded, share } from './invented-wards';

export function eblupExample(): Example {
  const random = new Random(3);
  const areas: Range = [['Ward', 'Region', 'Homes', 'Floor area', 'Built before 1945']];
  const survey: Range = [['Ward', 'Energy', 'Floor area', 'Built before 1945']];
  inventedWards(random).forEach(({ name, region, households, affluence }, ward) => {
    const meanFloorArea = rounded(95 + 11 * affluence, 1);
    const oldShare = share(-0.6 + 0.8 * random.normal());
    areas.push([name, region, households, meanFloorArea, oldShare]);

    const effect = 700 * random.normal();
    const sampled = ward % 10 === 9 ? 0 : 4 + random.below(13);
    for (let home = 0; home < sampled; home++) {
      const floorArea = Math.round(meanFloorArea + 70 * (random.uniform() - 0.5));
      const old = Number(random.uniform() < oldShare);
      survey.push([
        name,
        Math.round(3500 + 110 * floorArea + 2400 * old + effect + 2000 * random.normal()),
        floorArea,
        old,
      ]);
    }
  });
  return {
    functionName: 'EBLUP',
    title: 'Yearly energy use per home, in kWh, in 60 invented wards (simulated)',
    inputs: { survey, areas, model: 'Energy ~ [Floor area] + [Built before 1945]' },
    options: 'size=Homes',
  };
}
