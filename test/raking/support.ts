import fc from 'fast-check';
import { Random } from '../../src/numeric/random';

/** A seed whose levels are named "a1", "a2"…, "b1"… */
export function seedOf(sizes, values) {
  const dimensions = sizes.map((size, d) => {
    const labels = Array.from({ length: size }, (_, level) => `${'abcde'[d]}${level + 1}`);
    return { size, identifiers: [{ header: 'ABCDE'[d], labels }], attributes: [] };
  });
  return { argument: 'seed', dimensions, values: Float64Array.from(values) };
}

/** Totals by plain index arithmetic, independently of the code under test. */
export function sumOver(sizes, values, dimensions) {
  const totals = new Float64Array(dimensions.reduce((n, d) => n * sizes[d], 1));
  values.forEach((value, cell) => {
    const level = (d) => Math.floor(cell / sizes.slice(d + 1).reduce((n, size) => n * size, 1)) % sizes[d];
    totals[dimensions.reduce((index, d) => index * sizes[d] + level(d), 0)] += value;
  });
  return totals;
}

export const margin = (argument, dimensions, values) => ({ argument, dimensions, values: Float64Array.from(values) });

export const marginsOf = (sizes, values, sets) =>
  sets.map((dimensions, i) => margin(`totals${i + 1}`, dimensions, sumOver(sizes, values, dimensions)));

/** Sets of margins, written as the dimensions that each covers. */
const parse = (text) => text.split(' ').map((set) => [...set].map(Number));
export const TWO_MARGINS = ['0 1', '1 0', '01 2', '0 2', '01 12', '02 12', '012 13', '01 0', '1 01'].map(parse);
export const CHAINS = ['0 1 2', '01 12 23', '01 2 3'].map(parse);
export const LOOPS = ['01 12 02', '012 123 03', '01 12 23 03', '012 123 023 013'].map(parse);

/** A shape for one of `designs`, and a generator from which to fill it. */
export const problems = (designs, largest = 5) =>
  fc
    .tuple(
      fc.constantFrom(...designs),
      fc.array(fc.integer({ min: 1, max: largest }), { minLength: 4, maxLength: 4 }),
      fc.nat(),
    )
    .map(([sets, all, stream]) => {
      const sizes = all.slice(0, Math.max(...sets.flat()) + 1);
      return { sets, sizes, stream, cells: sizes.reduce((n, size) => n * size, 1) };
    });

export const draws = (stream, length, draw) => {
  const random = new Random(7, stream);
  return Array.from({ length }, (_, i) => draw(random, i));
};
