import { fitToTotalsExample } from '../../examples/fit-to-totals';
import { call, column, expectClose, notes, numbers, refusal } from '../support/call';
import loglin from './fixtures/loglin.json';
import { sumOver } from './support';

const seed = [
  ['Ward', 'Own', 'Rent'],
  ['Abbey', 10, 20],
  ['Castle', 30, 60],
];
const wards = [
  ['Abbey', 40],
  ['Castle', 60],
];
const tenures = (own, rent) => [
  ['Own', own],
  ['Rent', rent],
];
// The seed has no association, so the answer is the product of the margins.
const INDEPENDENT = [10, 30, 15, 45];

/** A long range over some dimensions, with levels named "a1", "b2" and so on. */
function long(sizes, dimensions, values) {
  const combinations = dimensions.reduce(
    (rows, d) =>
      rows.flatMap((row) => Array.from({ length: sizes[d] }, (_, level) => [...row, `${'abcd'[d]}${level + 1}`])),
    [[]],
  );
  return [
    [...dimensions.map((d) => ['Area', 'Sex', 'Age', 'Faith'][d]), 'People'],
    ...combinations.map((labels, i) => [...labels, values[i]]),
  ];
}

describe('IPF', () => {
  test.each(Object.entries(loglin))('agrees with R’s loglin on %s', async (_, { sizes, sets, seed, truth, fit }) => {
    const [first, second, third] = sets.map((set) => long(sizes, set, sumOver(sizes, truth, set)));
    const result = await call('IPF', long(sizes, [...sizes.keys()], seed), first, second, null, null, third);
    expectClose(column(result, 'People'), fit, 1e-8, 1e-9);
  });

  test('totals may be given either way round, or as bare numbers', async () => {
    expectClose(numbers(await call('IPF', seed, tenures(25, 75), wards)), INDEPENDENT, 1e-10);
    expectClose(numbers(await call('IPF', seed, [[40, 60]], [[25], [75]])), INDEPENDENT, 1e-10);
  });

  test('accepts totals that differ by rounding, with a note, and refuses more', async () => {
    expect(notes(await call('IPF', seed, wards, tenures(25, 75.005), 'summary')).join()).toMatch(
      /100.005, but row_totals to 100/,
    );
    expect(await refusal('IPF', seed, wards, tenures(25, 75.02))).toMatch(
      /100.02, but row_totals to 100.*rescale=TRUE/,
    );
    expectClose(numbers(await call('IPF', seed, wards, tenures(1, 3), null, 'rescale=TRUE')), INDEPENDENT, 1e-10);
  });

  test('zeros stay, unless they are given a value', async () => {
    const sparse = [seed[0], ['Abbey', 0, 20], seed[2]];
    expectClose(numbers(await call('IPF', sparse, wards, tenures(25, 75))), [0, 40, 25, 35], 1e-9);
    expect(notes(await call('IPF', sparse, wards, tenures(25, 75), 'summary')).join()).toMatch(
      /1 zero cell of seed stayed zero/,
    );
    expectClose(numbers(await call('IPF', sparse, wards, tenures(25, 75), null, 'zeros=10')), INDEPENDENT, 1e-10);
  });

  test('a looser tolerance stops sooner, within it', async () => {
    const { inputs } = fitToTotalsExample();
    const summary = async (options) =>
      Object.fromEntries(await call('IPF', ...Object.values(inputs), 'summary', options));
    const [tight, loose] = [await summary(''), await summary('tolerance=0.001')];
    expect(loose.Iterations).toBeLessThan(tight.Iterations);
    expect(loose['Largest relative error in a total']).toBeLessThanOrEqual(0.001);
  });

  test('rounding keeps very large totals, whatever the tolerance', async () => {
    const large = [
      [
        [1, 2, 3],
        [7, 5, 3],
      ],
      [[4e10], [6e10 + 1]],
      [[3e10, 3e10 + 1, 4e10]],
    ];
    const whole = await call('IPF', ...large, null, 'round; tolerance=0.01');
    expect([...sumOver([2, 3], whole.flat(), [1])]).toEqual(large[2][0]);
  });

  test('refuses the same totals twice, and totals of nothing', async () => {
    expect(await refusal('IPF', seed, wards, wards)).toMatch(/both totals by Ward/);
    expect(await refusal('SPREE', seed, wards, tenures('0', '0'))).toMatch(/column_totals adds up to 0/);
  });

  test('the example gives whole households that add up', async () => {
    const { functionName, inputs, options } = fitToTotalsExample();
    const cells = numbers(await call(functionName, ...Object.values(inputs), null, options)).flat();
    expect(cells.every(Number.isInteger)).toBe(true);
    expect([...sumOver([8, 4], cells, [0])]).toEqual(column(inputs.row_totals, 'Households'));
    expect([...sumOver([8, 4], cells, [1])]).toEqual(column(inputs.column_totals, 'Households'));
  });
});

describe('SPREE', () => {
  const shares = tenures(0.25, 0.75);

  test('takes shares for its columns', async () => {
    expectClose(numbers(await call('SPREE', seed, wards, shares)), INDEPENDENT, 1e-10);
  });

  test('proportions are within each area, however the table lies', async () => {
    const across = [
      ['Tenure', 'Abbey', 'Castle'],
      ['Own', 10, 30],
      ['Rent', 20, 60],
    ];
    const listed = [
      ['Tenure', 'Ward', 'People'],
      ['Own', 'Abbey', 10],
      ['Own', 'Castle', 30],
      ['Rent', 'Abbey', 20],
      ['Rent', 'Castle', 60],
    ];
    for (const proxy of [across, listed]) {
      expectClose(numbers(await call('SPREE', proxy, wards, shares, 'proportion')), [0.25, 0.25, 0.75, 0.75], 1e-10);
    }
  });

  test('an empty area has no proportions', async () => {
    expect(
      (
        await call(
          'SPREE',
          seed,
          [
            ['Abbey', 0],
            ['Castle', 60],
          ],
          shares,
          'proportion',
        )
      )[1],
    ).toEqual(['Abbey', '', '']);
  });
});
