import type { Random } from '../src/numeric/random';

const COLOURS = ['Amber', 'Azure', 'Coral', 'Indigo', 'Ivory', 'Jade', 'Lilac', 'Ochre', 'Russet', 'Teal'];
const BIRDS = ['Finch', 'Heron', 'Lark', 'Plover', 'Swift', 'Wren'];

export interface Ward {
  name: string;
  district: string;
  region: string;
  households: number;
  /** Standard normal. The examples' covariates and outcomes all depend on it. */
  affluence: number;
}

export const rounded = (value: number, places: number): number => Number(value.toFixed(places));

export const share = (logit: number): number => rounded(1 / (1 + Math.exp(-logit)), 3);

/** Sixty wards, in ten districts and two regions. */
export function inventedWards(random: Random): Ward[] {
  return COLOURS.flatMap((colour, district) =>
    BIRDS.map((bird) => ({
      name: `${colour} ${bird}`,
      district: `${colour} Vale`,
      region: district < COLOURS.length / 2 ? 'Upland' : 'Lowland',
      households: 2000 + random.below(3000),
      affluence: random.normal(),
    })),
  );
}
