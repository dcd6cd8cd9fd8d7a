import { acrossColumns, addScaled, largestColumn, zeroColumns, type Columns } from '../numeric/columns';
import { binomials, poisson } from '../numeric/counts';
import type { Random } from '../numeric/random';

export type Sampling = 'multinomial' | 'poisson';

/** Fills `counts` with a survey of the given sizes from a population. A fractional size is rounded up or down at random. */
export function drawSurvey(
  random: Random,
  population: Columns,
  sizes: Float64Array,
  sampling: Sampling,
  counts: Columns,
): Columns {
  const [people, shares] = zeroColumns(sizes.length, 2);
  acrossColumns(population, people);
  if (sampling === 'poisson') {
    counts.forEach((found, j) => {
      for (let a = 0; a < sizes.length; a++) found[a] = poisson(random, (sizes[a] * population[j][a]) / people[a]);
    });
    return counts;
  }
  // The largest category takes whoever is left, which saves the costliest draw.
  const last = largestColumn(population);
  const left = counts[last];
  for (let a = 0; a < sizes.length; a++) {
    const whole = Math.floor(sizes[a]);
    left[a] = people[a] > 0 ? whole + +(sizes[a] > whole && random.uniform() < sizes[a] - whole) : 0;
  }
  population.forEach((cells, j) => {
    if (j === last) return;
    for (let a = 0; a < sizes.length; a++) {
      shares[a] = cells[a] / people[a];
      people[a] -= cells[a];
    }
    binomials(random, left, shares, counts[j]);
    addScaled(left, counts[j], -1);
  });
  return counts;
}
