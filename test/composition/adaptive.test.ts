import { Random } from '../../src/numeric/random';
import { call, column, expectClose, notes, numbers } from '../support/call';
import { labelled, mapCounts, marginsOf, misallocated, population, surveyOf, twoCensuses } from './tables';

const error = async (inputs, truth, options, ...extra) =>
  misallocated(numbers(await call('GSPREE', ...inputs, null, options, ...extra)), truth);

function study(seed, size, drift) {
  const random = new Random(seed);
  const { proxy, present } = twoCensuses(random, 120, 4, (pattern, j) => drift(pattern, j) + 0.05 * random.normal());
  const truth = present();
  return { random, truth, inputs: [labelled(proxy), labelled(surveyOf(random, truth, size)), ...marginsOf(truth)] };
}

test('it learns a change that like areas share, which mixed effects cannot', async () => {
  const { inputs, truth } = study(1, 200, (pattern, j) =>
    j === 1 ? 0.3 * Math.tanh(2 * (pattern[2] - pattern[0])) : 0,
  );
  const adaptive = await error(inputs, truth, 'model=adaptive');
  expect(adaptive).toBeLessThan(0.7 * (await error(inputs, truth, null)));
  expect(adaptive).toBeLessThan(0.85 * (await error(inputs, truth, 'effects=mixed')));
});

test.each([2, 20, 200])('it costs little where GSPREE is the true model, with %i respondents an area', async (size) => {
  const { inputs, truth } = study(2, size, () => 0);
  expect(await error(inputs, truth, 'model=adaptive')).toBeLessThan(1.1 * (await error(inputs, truth, null)));
});

test('it follows a survey that is as good as a census', async () => {
  const { inputs, truth } = study(3, 1, (pattern, j) => 0.3 * pattern[(j + 1) % 4]);
  const census = [inputs[0], labelled(truth), inputs[2], inputs[3]];
  expect(await error(census, truth, 'model=adaptive; sample_size=1e9')).toBeLessThan(1e-4);
});

test('it uses a second proxy as far as that helps', async () => {
  const { random, inputs, truth } = study(4, 60, () => 0);
  const drifted = truth.map((row) => row.map((count) => count * Math.exp(0.2 * random.normal())));
  const all = [inputs[0], labelled(surveyOf(random, drifted, 60)), ...marginsOf(drifted)];
  const junk = mapCounts(inputs[0], (count) => count * Math.exp(0.5 * random.normal()));
  const alone = await error(all, drifted, 'model=adaptive');
  expect(await error(all, drifted, 'model=adaptive', labelled(drifted))).toBeLessThan(0.5 * alone);
  expect(await error(all, drifted, 'model=adaptive', junk)).toBeLessThan(1.05 * alone);
});

test('it uses a column of regions', async () => {
  const random = new Random(5);
  const { proxy } = twoCensuses(random, 120, 3, () => 0);
  const truth = population(120, 3, 50_000, (a, j) => Math.log(proxy[a][j]) + (j === a % 3 ? 0.25 : 0));
  const rest = [labelled(surveyOf(random, truth, 100)), ...marginsOf(truth)];
  const regional = labelled(proxy).map((row, i) => [i ? `Region ${(i - 1) % 3}` : 'Region', ...row]);
  expect(await error([regional, ...rest], truth, 'model=adaptive')).toBeLessThan(
    0.7 * (await error([labelled(proxy), ...rest], truth, 'model=adaptive')),
  );
});

test('the units of the proxy and the totals do not matter', async () => {
  const { inputs } = study(6, 50, () => 0);
  const [proxy, survey, areas, kinds] = inputs;
  const scaled = [mapCounts(proxy, (count) => count / 7), survey, areas, mapCounts(kinds, (count) => count / 6e6)];
  expectClose(
    numbers(await call('GSPREE', ...scaled, null, 'model=adaptive')),
    numbers(await call('GSPREE', ...inputs, null, 'model=adaptive')),
    1e-6,
  );
});

test('a wide table gets a simpler recipe, and is told so', async () => {
  const random = new Random(7);
  const proxy = population(20, 40, 1e5, () => random.normal());
  const inputs = [proxy, surveyOf(random, proxy, 300), proxy.map(() => [1e5]), null];
  expect(notes(await call('GSPREE', ...inputs, 'summary', 'model=adaptive')).join()).toMatch(
    /simplified to 7 patterns/,
  );
  expectClose(column(await call('GSPREE', ...inputs, 'coefficients', 'model=adaptive'), 'Estimate')[0], 1, 0.06);
});
