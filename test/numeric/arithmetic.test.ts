import fc from 'fast-check';
import { Matrix, determinant, inverse } from 'ml-matrix';
import { factor, factorSkipping, invert, logDeterminant, solve } from '../../src/numeric/cholesky';
import {
  chiSquareCritical,
  chiSquareUpperTail,
  normalCritical,
  studentTwoSided,
} from '../../src/numeric/distributions';
import { exp, logRatio } from '../../src/numeric/elementary';
import { Random } from '../../src/numeric/random';
import { expectClose } from '../support/call';
import distributions from './fixtures/distributions.json';

test('tail probabilities agree with R', () => {
  for (const { statistic, degrees, tail } of distributions.chi) {
    expectClose(chiSquareUpperTail(statistic, degrees), tail, 1e-7);
    if (tail === 0.05) expectClose(chiSquareCritical(tail, degrees), statistic, 1e-8);
  }
  for (const { t, degrees, tail } of distributions.student) expectClose(studentTwoSided(t, degrees), tail, 1e-5);
  expectClose([0.9, 0.95, 0.999].map(normalCritical), distributions.normal, 1e-10);
});

test('the inline exponential and logarithm agree with Math', () => {
  fc.assert(
    fc.property(fc.integer({ min: -3e8, max: 3e8 }), (i) => expectClose(exp(i / 1e7), Math.exp(i / 1e7), 1e-15)),
    { numRuns: 3000 },
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 3e6 }), (i) =>
      expectClose(logRatio(i, 1e6), Math.log(i / 1e6), 1e-11, 1e-15),
    ),
    { numRuns: 3000 },
  );
  expect([exp(-Infinity), exp(NaN), exp(0)]).toEqual([0, NaN, 1]);
});

test('the Cholesky routines agree with ml-matrix', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (size, seed) => {
      const random = new Random(seed);
      const root = Matrix.rand(size + 3, size, { random: () => random.normal() });
      const matrix = root.transpose().mmul(root);
      const lower = Float64Array.from(matrix.to1DArray());
      expect(factor(lower, size)).toBe(-1);
      expectClose(invert(lower, size), inverse(matrix).to1DArray(), 1e-8, 1e-10);
      expectClose(logDeterminant(lower, size), Math.log(determinant(matrix)), 1e-9, 1e-10);
      const first = Float64Array.from(matrix.getColumn(0));
      solve(lower, size, first);
      expectClose(first, Matrix.eye(size).getColumn(0), 0, 1e-9);
    }),
  );
});

test('a dependent column is reported, and left out of the solution', () => {
  const lower = Float64Array.of(1, 2, 0, 2, 4, 0, 0, 0, 9);
  expect(factorSkipping(lower, 3)).toEqual([1]);
  const solution = Float64Array.of(3, 6, 18);
  solve(lower, 3, solution);
  expectClose(solution, [3, 0, 2], 1e-12);
});
