import fc from 'fast-check';
import { rake, reconcileMargins } from '../../src/raking';
import { expectClose } from '../support/call';
import { CHAINS, LOOPS, TWO_MARGINS, draws, margin, marginsOf, problems, seedOf, sumOver } from './support';

const ALL = [...TWO_MARGINS, ...CHAINS, ...LOOPS];
const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);

function rakeAndCheck(sizes, start, truth, sets) {
  const margins = marginsOf(sizes, truth, sets);
  const { values } = rake(seedOf(sizes, start), margins);
  for (const each of margins) expectClose(sumOver(sizes, values, each.dimensions), each.values, 2e-10);
  expect(values.every((value, cell) => value >= 0 && (start[cell] > 0 || value === 0))).toBe(true);
  return values;
}

const twoWay = (rows, down, across) =>
  rake(seedOf([rows.length, rows[0].length], rows.flat()), [margin('rows', [0], down), margin('columns', [1], across)]);

describe('rake', () => {
  test('recovers a table that differs from the seed only by factors of the margins', () => {
    fc.assert(
      fc.property(problems(ALL), ({ sizes, sets, cells, stream }) => {
        const start = draws(stream, cells, (random) => Math.exp(2 * random.normal()));
        const truth = [...start];
        for (const [i, set] of sets.entries()) {
          const factors = draws(stream + i + 1, cells, (random) => Math.exp(random.normal()));
          const level = (cell, d) => Math.floor(cell / sizes.slice(d + 1).reduce((n, size) => n * size, 1)) % sizes[d];
          truth.forEach((_, cell) => (truth[cell] *= factors[set.reduce((k, d) => k * sizes[d] + level(cell, d), 0)]));
        }
        expectClose(rakeAndCheck(sizes, start, truth, sets), truth, 1e-5);
      }),
      { numRuns },
    );
  });

  test('meets any margins that a table with the zeros of a sparse seed has, also on the boundary', () => {
    fc.assert(
      fc.property(problems(ALL, 6), ({ sizes, sets, cells, stream }) => {
        const start = draws(stream, cells, (random) => (random.uniform() < 0.4 ? 0 : 1 + random.below(100)));
        const truth = draws(stream + 1, cells, (random, i) =>
          start[i] && random.below(2) ? 1 + random.below(999) : 0,
        );
        rakeAndCheck(sizes, start, truth, sets);
      }),
      { numRuns },
    );
  });

  test('meets the margins from a seed that spans sixty orders of magnitude', () => {
    fc.assert(
      fc.property(problems(ALL, 4), ({ sizes, sets, cells, stream }) => {
        const start = draws(stream, cells, (random) => 10 ** (60 * random.uniform() - 30));
        rakeAndCheck(
          sizes,
          start,
          draws(stream + 1, cells, (random) => 10 ** (5 * random.uniform())),
          sets,
        );
      }),
      { numRuns },
    );
  });

  test('refuses exactly the two-way margins that break Hall’s condition', () => {
    fc.assert(
      fc.property(problems([[[0], [1]]]), ({ sizes, sets, cells, stream }) => {
        const [height, width] = sizes;
        const start = draws(stream, cells, (random) => random.below(2) * (1 + random.below(9)));
        const [rows, columns] = marginsOf(
          sizes,
          draws(stream + 1, cells, (random) => random.below(4)),
          sets,
        );
        const possible = Array.from({ length: 2 ** height }).every((_, subset) => {
          const chosen = [...rows.values.keys()].filter((row) => subset & (1 << row));
          const supply = columns.values.filter((_, j) => chosen.some((row) => start[row * width + j] > 0));
          return chosen.reduce((n, row) => n + rows.values[row], 0) <= supply.reduce((n, total) => n + total, 0);
        });
        const attempt = () => rake(seedOf(sizes, start), [rows, columns]);
        if (possible) expect(attempt().error).toBeLessThanOrEqual(1e-10);
        else expect(attempt).toThrow(/totals\d gives \d+ for "[ab]\d"/);
      }),
      { numRuns: 2 * numRuns },
    );
  });

  test('gives exact zeros on the boundary, and says so', () => {
    const size = 60;
    const triangle = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(j >= i)));
    const { values, notes } = twoWay(triangle, Array(size).fill(7), Array(size).fill(7));
    expectClose(
      values,
      triangle.map((row, i) => row.map((_, j) => (i === j ? 7 : 0))),
      1e-10,
    );
    expect(notes).toEqual([expect.stringMatching(/1,770 positive cells.*"a1" \/ "b2"/)]);
  });

  test('keeps a cell that is small but not zero just inside the boundary', () => {
    const { values, notes } = twoWay(
      [
        [1, 1],
        [1, 0],
      ],
      [1e6 + 1, 1e6],
      [1e6 + 1, 1e6],
    );
    expectClose(values, [1, 1e6, 1e6, 0], 1e-3);
    expect(notes).toEqual([]);
  });

  test('names the few totals in conflict, not the many on the other side', () => {
    const rows = [
      [1, 0, 0],
      [1, 1, 1],
      [1, 1, 1],
      [1, 1, 1],
    ];
    expect(() => twoWay(rows, [30, 10, 10, 10], [20, 20, 20])).toThrow(
      /rows gives 30 for "a1", but the zeros in seed leave only "b1" to hold them, for which columns gives 20/,
    );
  });

  test('says when a total is emptied by another that is zero', () => {
    expect(() =>
      twoWay(
        [
          [1, 0],
          [1, 1],
        ],
        [5, 5],
        [0, 10],
      ),
    ).toThrow(/"a1".*another total that is zero/);
  });

  test('refuses three margins that agree in pairs but that no table has', () => {
    const same = [9, 1, 1, 9];
    const margins = [margin('ab', [0, 1], same), margin('bc', [1, 2], same), margin('ac', [0, 2], [1, 9, 9, 1])];
    expect(() => rake(seedOf([2, 2, 2], Array(8).fill(1)), margins)).toThrow(/ab, bc and ac together: ".*still out by/);
  });

  test('leaves its inputs alone', () => {
    const seed = seedOf([2, 2], [1, 2, 3, 4]);
    rake(seed, [margin('rows', [0], [5, 5]), margin('columns', [1], [5, 5])]);
    expect([...seed.values]).toEqual([1, 2, 3, 4]);
  });
});

describe('reconcileMargins', () => {
  const seed = seedOf([2, 2, 2], Array(8).fill(1));
  const first = margin('first', [0, 1], [10, 20, 30, 40]);

  test('names the subtotal on which overlapping margins contradict each other', () => {
    const second = margin('second', [1, 2], [20, 30, 25, 25]);
    expect(() => reconcileMargins(seed, [first, second], { rescale: false })).toThrow(
      /second adds up to 50 for "b1", but first to 40.*rescale=TRUE/,
    );
  });

  test('turns shares within a shared dimension into counts', () => {
    const shares = margin('second', [1, 2], [0.25, 0.75, 0.5, 0.5]);
    const { margins, notes } = reconcileMargins(seed, [first, shares], { rescale: true });
    expectClose(margins[1].values, [10, 30, 30, 30], 1e-12);
    expect(notes).toHaveLength(1);
  });

  test('makes a third margin agree with both before it', () => {
    const later = [margin('second', [1, 2], [10, 30, 30, 30]), margin('third', [0, 2], [1, 1, 1, 1])];
    expectClose(
      reconcileMargins(seed, [first, ...later], { rescale: true }).margins[2].values,
      [12, 18, 28, 42],
      1e-10,
    );
  });

  test('makes margins from different sources agree closely enough to be met', () => {
    fc.assert(
      fc.property(problems(ALL), ({ sizes, sets, cells, stream }) => {
        const truth = draws(stream, cells, (random) => 100 + random.below(900));
        const sources = sets.map((set, i) => {
          const disturbed = draws(
            stream + i + 1,
            cells,
            (random, cell) => truth[cell] * (1 + i + 0.01 * random.uniform()),
          );
          return marginsOf(sizes, disturbed, [set])[0];
        });
        const start = seedOf(sizes, Array(cells).fill(1));
        const { margins } = reconcileMargins(start, sources, { rescale: true });
        expectClose(sumOver(sizes, rake(start, margins).values, sets[0]), sources[0].values, 1e-10);
      }),
      { numRuns },
    );
  });

  test('cannot scale up from zero', () => {
    expect(() => reconcileMargins(seed, [first, margin('second', [1], [0, 100])], { rescale: true })).toThrow(
      /second adds up to 0 for "b1", but first to 40/,
    );
  });
});
