import fc from 'fast-check';
import { rake, roundTable } from '../../src/raking';
import { CHAINS, LOOPS, TWO_MARGINS, draws, marginsOf, problems, seedOf, sumOver } from './support';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 200);
const largestGap = (found, wanted) => Math.max(...found.map((value, i) => Math.abs(value - wanted[i])));

function roundAndCheck(sizes, values, margins) {
  const rounded = roundTable(seedOf(sizes, values), Float64Array.from(values), margins);
  expect(rounded.values.every((n, cell) => n === Math.floor(values[cell]) || n === Math.ceil(values[cell]))).toBe(true);
  const gaps = margins.map(({ dimensions, values }) => largestGap(sumOver(sizes, rounded.values, dimensions), values));
  return { ...rounded, gaps };
}

function rakedToWholeMargins({ sizes, sets, cells, stream }, zeroShare) {
  const start = draws(stream, cells, (random) => (random.uniform() < zeroShare ? 0 : random.uniform()));
  const margins = marginsOf(
    sizes,
    draws(stream + 1, cells, (random, i) => (start[i] ? random.below(6) : 0)),
    sets,
  );
  return roundAndCheck(sizes, rake(seedOf(sizes, start), margins).values, margins);
}

describe('roundTable', () => {
  test('keeps any two whole margins exactly', () => {
    fc.assert(
      fc.property(problems(TWO_MARGINS, 7), (problem) => {
        expect(rakedToWholeMargins(problem, 0.3)).toMatchObject({ gaps: [0, 0], notes: [] });
      }),
      { numRuns },
    );
  });

  test('keeps the first two of more margins, and has a note for each that it misses', () => {
    fc.assert(
      fc.property(problems([...CHAINS, ...LOOPS]), (problem) => {
        const { gaps, notes } = rakedToWholeMargins(problem, 0);
        expect(gaps.slice(0, 2)).toEqual([0, 0]);
        expect(notes).toHaveLength(gaps.filter((gap) => gap > 0).length);
      }),
      { numRuns },
    );
  });

  test('keeps three margins on separate dimensions', () => {
    expect(rakedToWholeMargins({ sizes: [40, 5, 3], sets: CHAINS[0], cells: 600, stream: 1 }, 0).gaps).toEqual([
      0, 0, 0,
    ]);
  });

  test('moves fractional margins by less than one, however sparse the table', () => {
    fc.assert(
      fc.property(problems(TWO_MARGINS, 7), ({ sizes, sets, cells, stream }) => {
        const values = draws(stream, cells, (random) => (random.uniform() < 0.7 ? 0 : 3 * random.uniform()));
        const rounded = roundAndCheck(sizes, values, marginsOf(sizes, values, sets));
        expect(Math.max(...rounded.gaps)).toBeLessThan(1);
        expect(sumOver(sizes, rounded.values, [])[0]).toBe(Math.round(sumOver(sizes, values, [])[0]));
      }),
      { numRuns },
    );
  });

  test('rounds to the nearest where that keeps the margins', () => {
    const values = [1.1, 2.9, 3.9, 4.1];
    expect([...roundAndCheck([2, 2], values, marginsOf([2, 2], values, [[0], [1]])).values]).toEqual([1, 3, 4, 4]);
  });

  test('gives a rare category to the areas with most claim to it', () => {
    const values = [0.1, 0.9, 0.2, 0.8, 0.4, 0.6, 0.3, 0.7];
    const rounded = roundAndCheck([4, 2], values, marginsOf([4, 2], values, [[0], [1]]));
    expect([...rounded.values]).toEqual([0, 1, 0, 1, 1, 0, 0, 1]);
  });
});
