import { acrossColumns, largestColumn, type Columns } from '../numeric/columns';
import { binomial, poisson } from '../numeric/counts';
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
  // The largest category takes whoever is left, which saves the costliest draw.
  const last = sampling === 'poisson' ? -1 : largestColumn(population);
  const people = acrossColumns(population);
  const left = last < 0 ? sizes : counts[last];
  for (let a = 0; a < sizes.length && last >= 0; a++) {
    const whole = Math.floor(sizes[a]);
    left[a] = people[a] > 0 ? whole + +(sizes[a] > whole && random.uniform() < sizes[a] - whole) : 0;
  }
  for (let j = 0; j < population.length; j++) {
    if (j === last) continue;
    const cells = population[j];
    const found = counts[j];
    for (let a = 0; a < sizes.length; a++) {
      if (last < 0) found[a] = poisson(random, (sizes[a] * cells[a]) / people[a]);
      else {
        left[a] -= found[a] = binomial(random, left[a], cells[a] / people[a]);
        people[a] -= cells[a];
      }
    }
  }
  return counts;
}
