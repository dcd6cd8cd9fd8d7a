import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';
import reference from './fixtures/reference.json';
import { simulateUnits } from './simulate';

const { eblup: lme4 } = reference;
const { survey, areas } = lme4;
const MODEL = 'Energy ~ rooms + Tenure + flats';
const run = (output, options, model = MODEL, list = areas, units = survey) =>
  call('EBLUP', units, list, model, output, options);
const mapColumn = (range, j, header, change) => range.map((row, i) => row.with(j, i ? change(row[j]) : header));

test('estimates and MSE agree with lme4 and whole-matrix formulas, in sampled and unsampled areas', async () => {
  expectClose(column(await run('coefficients'), 'Estimate').slice(-2), lme4.variances, 1e-6);
  const [infinite, finite] = [await run(), await run(null, 'size=Homes')];
  expectClose([column(infinite, 'Estimate'), column(infinite, 'MSE')], [lme4.estimate, lme4.mse], 1e-6);
  expectClose([column(finite, 'Estimate'), column(finite, 'MSE')], [lme4.finite, lme4.finiteMse], 1e-6);
  expect(records(finite).at(-1)).toMatchObject({ Direct: '', Shrinkage: 0 });
});

test("a category's shares may be given for either level, and under the level's own name", async () => {
  const expected = numbers(await run());
  const owned = mapColumn(areas, 3, 'Owned', (share) => 1 - share);
  expectClose(numbers(await run(null, null, MODEL, owned)), expected, 1e-8);
  expectClose(numbers(await run(null, null, 'Energy ~ rooms + [Tenure=Rented] + flats', owned)), expected, 1e-8);
});

test("a survey's copy of an area's covariate is treated as the area's", async () => {
  const flats = new Map(areas.map((row) => [row[0], row[4]]));
  const copied = survey.map((row) => [...row, flats.get(row[0])]);
  const model = 'Energy ~ rooms*logit(flats)';
  expect(await run(null, null, model, areas, copied)).toEqual(await run(null, null, model));
});

test('an area that is surveyed whole is known exactly', async () => {
  const own = records(survey).filter(({ Ward }) => Ward === 'W01');
  const mean = (name) => own.reduce((total, record) => total + record[name], 0) / own.length;
  const list = areas.with(1, areas[1].with(1, own.length).with(2, mean('rooms')));
  const [{ Estimate, SE }] = records(await run(null, 'size=Homes', 'Energy ~ rooms + flats', list));
  expectClose([Estimate, SE], [mean('Energy'), 0], 1e-12, 1e-9);
});

test('records with no response are dropped, with a note', async () => {
  const units = [...survey, ['W01', null, null, null], ['W02', 4, 'Owned', '[x]']];
  expect(await run(null, null, MODEL, areas, units)).toEqual(await run());
  expect(notes(await run('summary', null, MODEL, areas, units)).join()).toContain('Dropped 2 records');
});

test('means that are slightly out of line with the survey are noted', async () => {
  expect(
    notes(
      await run(
        'summary',
        null,
        MODEL,
        mapColumn(areas, 2, 'rooms', (rooms) => rooms + 1),
      ),
    ).join(),
  ).toContain('"rooms" are far from');
  expect(notes(await run('summary')).join()).not.toContain('far from');
});

describe('on a simulated population', () => {
  const { survey: units, areas: list } = simulateUnits(1, { trend: ({ x, climate }) => 10 + 2 * x + 1.5 * climate });

  test('selection finds covariates of units and of areas, and its formula gives the same fit', async () => {
    const [[chosen]] = await run('model', null, 'y ~ .', list, units);
    expect(chosen).toBe('y ~ x + climate');
    expect(await run(null, null, chosen, list, units)).toEqual(await run(null, null, 'y ~ .', list, units));
  });

  test("benchmarked estimates average to each region's survey mean", async () => {
    const estimates = column(await run(null, 'region=Region; size=Units', 'y ~ x', list, units), 'Estimate');
    const average = (values) => values.reduce((a, b) => a + b) / values.length;
    const north = records(units)
      .filter(({ Ward }) => Ward.slice(1) % 2)
      .map(({ y }) => y);
    expectClose(average(estimates.filter((_, area) => area % 2)), average(north), 1e-12);
  });
});

test.each([
  ['a logarithm of a unit covariate', areas, 'Energy ~ log(rooms)', null, /population mean of "log\(rooms\)"/],
  ['a product of unit covariates', areas, 'Energy ~ rooms*Tenure', null, /population mean of "rooms:Tenure"/],
  [
    'a covariate with no means',
    mapColumn(areas, 2, 'other', (x) => x),
    MODEL,
    null,
    /"rooms", so areas needs its mean/,
  ],
  [
    'totals in place of means',
    mapColumn(areas, 2, 'rooms', (x) => 50 * x),
    MODEL,
    null,
    /"rooms".*means and not totals/,
  ],
  [
    'a category with no shares',
    mapColumn(areas, 3, 'other', (x) => x),
    MODEL,
    null,
    /"Tenure=Owned" and "Tenure=Rented"/,
  ],
  [
    'percentages as shares',
    mapColumn(areas, 3, 'Rented', (x) => 100 * x),
    MODEL,
    null,
    /"Rented" in row 2.*between 0 and 1/,
  ],
  ['shares that do not add up', mapColumn(areas, 4, 'Owned', () => 0.9), 'Energy ~ Tenure', null, /add up to/],
  [
    'a share for a category with no sample',
    mapColumn(areas, 4, 'Tenure=Shared', () => 0.1),
    'Energy ~ Tenure',
    null,
    /"Tenure=Shared".*no record/,
  ],
  [
    'a category that contradicts its area',
    mapColumn(areas, 3, 'Tenure', () => 'Owned'),
    MODEL,
    null,
    /"Rented", but areas gives "Owned"/,
  ],
  [
    'a size below the sample',
    mapColumn(areas, 1, 'Homes', () => 2),
    MODEL,
    'size=Homes',
    /"Homes" in row 2.*records there/,
  ],
  ['the response as a covariate', areas, 'Energy ~ energy', null, /both sides/],
])('%s is refused', async (_name, list, model, options, message) => {
  expect(await refusal('EBLUP', survey, list, model, null, options)).toMatch(message);
});
