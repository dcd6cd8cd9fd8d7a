import fc from 'fast-check';
import { interactions } from '../../../src/composition/interactions';
import { gspreeMissing } from '../../../src/composition/missing';
import { StructuralModel } from '../../../src/composition/structural-model';
import { acrossColumns } from '../../../src/numeric/columns';
import { mean, sum } from '../../../src/numeric/vectors';
import { expectClose } from '../../support/call';
import { MODEL, simulateRegister } from './simulate';

const fitTo = ({ tables }, knownTotals, settings = {}) =>
  gspreeMissing({ ...tables, columnTotals: knownTotals ? tables.columnTotals : undefined }, settings);
const estimates = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);

describe.each([true, false])('the fit is a fixed point of the EM algorithm (totals known: %s)', (knownTotals) => {
  const register = simulateRegister(1);
  const { observed, proxy } = register;
  const fit = fitTo(register, knownTotals);
  const [beta, ...rest] = estimates(fit);
  const [variances, logits, [levelVariance]] = [rest.slice(0, 4), rest.slice(4, 8), rest.slice(8)];

  test('the missing are shared out as θ(1 − p), times a factor for each category if totals are known', () => {
    const factors = fit.counts.map((column, j) =>
      column.map((count, a) => (count - observed[j][a]) / (fit.shares[j][a] * (1 - fit.response[j][a]))),
    );
    const incomplete = [...factors[0].keys()].filter((a) => factors[0][a] > 0);
    for (const column of factors) {
      const ratios = incomplete.map((a) => column[a] / factors[0][a]);
      expectClose(
        ratios,
        ratios.map(() => (knownTotals ? ratios[0] : 1)),
        1e-8,
      );
    }
  });

  test('mixed GSPREE on the completed table gives back β and θ', () => {
    const model = new StructuralModel([interactions(proxy)], 'common', variances, fit.counts);
    expect(model.fit(fit.counts)).toBeUndefined();
    expectClose(model.solver.coefficients.at(-1), beta, 1e-5);
    expectClose(model.proportions(), fit.shares, 1e-5);
  });

  test('the response model solves its penalised logistic equations on the completed table', () => {
    const residuals = observed.map((column, j) =>
      column.map((seen, a) => seen - fit.counts[j][a] * fit.response[j][a]),
    );
    const levels = fit.response[0].map((rate) => Math.log(rate / (1 - rate)) - logits[0]);
    expectClose(
      acrossColumns(residuals),
      levels.map((level) => level / levelVariance),
      0,
      1e-3,
    );
    expectClose(
      residuals.map(sum),
      logits.map((logit) => (logit - mean(logits)) / 3 ** 2),
      0,
      1e-2,
    );
  });
});

/** Repeats the whole process, and sets the claimed errors beside the real ones. */
function repeat(times, knownTotals, changes = {}, settings = {}) {
  const [claimed, real] = [0, 1].map(() => MODEL.shares.map(() => 0));
  const [covered, found, errors] = [[], [], []];
  for (let seed = 1; seed <= times; seed++) {
    const register = simulateRegister(seed, changes);
    const fit = fitTo(register, knownTotals, settings);
    register.truth.forEach((column, j) =>
      column.forEach((count, a) => {
        claimed[j] += fit.cmsep.total[j][a];
        real[j] += (fit.counts[j][a] - count) ** 2;
        covered.push(+(fit.lower[j][a] - 0.5 <= count && count <= fit.upper[j][a] + 0.5));
      }),
    );
    found.push(estimates(fit));
    errors.push(fit.coefficients[0].standardError);
  }
  return {
    ratios: claimed.map((total, j) => total / real[j]),
    coverage: mean(covered),
    means: found[0].map((_, i) => mean(found.map((each) => each[i]))),
    betaRatio: mean(errors) / Math.sqrt(mean(found.map(([beta]) => (beta - MODEL.beta) ** 2))),
  };
}

describe('over repeated registers', () => {
  // Tolerances are about three standard errors of the simulation.
  test('the CMSEP matches the squared errors in every category, and the parameters are recovered', () => {
    const { ratios, coverage, means, betaRatio } = repeat(80, true);
    expectClose(ratios, [1, 1, 1, 1], 0.12);
    expectClose(coverage, 0.95, 0, 0.01);
    expectClose([means[0], ...means.slice(5)], [MODEL.beta, ...MODEL.response, MODEL.responseDeviation ** 2], 0, 0.05);
    expectClose(
      means.slice(1, 5),
      MODEL.shares.map(() => MODEL.deviation ** 2),
      0.2,
    );
    expectClose(betaRatio, 1, 0.25);
  });

  test('without totals it still does roughly, which needs its third part', () => {
    const { ratios, coverage } = repeat(60, false);
    expectClose(ratios, [1, 1, 1, 1], 0.4);
    expectClose(coverage, 0.95, 0, 0.03);
  });

  test('deff allows for households', () => {
    const { ratios } = repeat(20, true, { household: 3 }, { designEffect: 3 });
    expectClose(ratios, [1, 1, 1, 1], 0.25);
  });
});

test('any register keeps its totals and everyone observed, inside ordered intervals', () => {
  const kinds = fc.record({
    areas: fc.integer({ min: 5, max: 25 }),
    people: fc.constantFrom(20, 300, 50_000),
    deviation: fc.constantFrom(0, 0.1, 0.6),
    responseDeviation: fc.constantFrom(0, 0.5, 1.5),
    response: fc.array(fc.integer({ min: -1, max: 3 }), { minLength: 4, maxLength: 4 }),
  });
  fc.assert(
    fc.property(fc.nat(1000), kinds, fc.boolean(), (seed, kind, knownTotals) => {
      const register = simulateRegister(seed, kind);
      const { counts, lower, upper } = fitTo(register, knownTotals);
      const people = acrossColumns(register.truth);
      expectClose(acrossColumns(counts), people, 1e-8);
      if (knownTotals) expectClose(counts.map(sum), register.truth.map(sum), 1e-8);
      const ordered = counts.every((column, j) =>
        column.every((count, a) =>
          [register.observed[j][a], lower[j][a], count, upper[j][a], people[a]].every(
            (value, i, chain) => i === 0 || value >= chain[i - 1] - 1e-6,
          ),
        ),
      );
      expect(ordered).toBe(true);
    }),
    { numRuns: 40 },
  );
});
