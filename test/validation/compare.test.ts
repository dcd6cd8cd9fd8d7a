import fc from 'fast-check';
import { call, expectClose, notes, numbers, records, refusal } from '../support/call';

const estimate = [
  ['Ward', 'Owned', 'Rented'],
  ['Amber', 60, 40],
  ['Jade', 30, 20],
  ['Teal', 45, 5],
];
const truth = [
  ['Ward', 'Rented', 'Owned'],
  ['teal', 0, 50],
  ['Amber', 50, 50],
  ['Jade', 10, 40],
];
const overall = async (...values) => numbers(await call('COMPARE', ...values)).flat();

test('the overall measures are those worked by hand, whatever the order of labels', async () => {
  const result = await call('COMPARE', estimate, truth);
  expect(result.map(([item]) => item)).toEqual([
    'Item',
    'Misallocated share',
    'RMSE of proportions',
    'Mean absolute relative error',
  ]);
  const byHand = [25 / 200, Math.sqrt((0.1 ** 2 + 0.2 ** 2 + 0.1 ** 2) / 3), (0.2 + 0.2 + 0.25 + 1 + 0.1) / 5];
  expectClose(numbers(result), byHand, 1e-12);
});

test('differences and relative differences are summarised by category, as QUARTILE.INC would', async () => {
  const differences = await call('COMPARE', estimate, truth, 'differences');
  expect(differences[0]).toEqual(['Category', 'Minimum', 'Q1', 'Median', 'Mean', 'Q3', 'Maximum']);
  expectClose(numbers(differences)[0], [-10, -7.5, -5, -5 / 3, 2.5, 10], 1e-12);
  expectClose(numbers(await call('COMPARE', estimate, truth, 'relative'))[1], [-0.2, 0.1, 0.4, 0.4, 0.7, 1], 1e-12);
  expect(notes(await call('COMPARE', estimate, truth, 'summary')).join()).toMatch(
    /leave out 1 cell where truth is zero/,
  );
});

test('cells keep the layout of the estimate', async () => {
  expect(await call('COMPARE', estimate, truth, 'cells')).toEqual([
    estimate[0],
    ['Amber', 10, -10],
    ['Jade', -10, 10],
    ['Teal', -5, 5],
  ]);
});

test('a table that is split further is summed, on either side', async () => {
  const split = (table) => [
    ['Ward', 'Sex', ...table[0].slice(1)],
    ...table.slice(1).flatMap(([ward, ...counts]) => [
      [ward, 'Female', ...counts.map((count) => 0.6 * count)],
      [ward, 'Male', ...counts.map((count) => 0.4 * count)],
    ]),
  ];
  const plain = await overall(estimate, truth);
  expectClose(await overall(split(estimate), truth), plain, 1e-12);
  expectClose(await overall(estimate, split(truth)), plain, 1e-12);
  expect(notes(await call('COMPARE', split(estimate), truth, 'summary')).join()).toMatch(
    /estimate was summed over Sex/,
  );
});

test('a plain list is one category, with shares of the whole', async () => {
  const [first, second] = [estimate, truth].map((table) =>
    table.map((row) => [row[0], row[table[0].indexOf('Owned')]]),
  );
  const gaps = [60 / 135 - 50 / 140, 30 / 135 - 40 / 140, 45 / 135 - 50 / 140];
  expectClose((await overall(first, second)).slice(0, 2), [12.5 / 140, Math.hypot(...gaps) / Math.sqrt(3)], 1e-12);
  expect(records(await call('COMPARE', first, second, 'differences'))).toMatchObject([
    { Category: 'Owned', Median: -5 },
  ]);
  expect(notes(await call('COMPARE', first, second, 'summary')).join()).toMatch(/adds up to 135 and truth to 140/);
});

test('a category that is truly empty has no relative differences', async () => {
  const empty = truth.map((row, i) => (i ? [row[0], 0, row[2]] : row));
  expect((await call('COMPARE', estimate, empty, 'relative'))[2]).toEqual(['Rented', '', '', '', '', '', '']);
});

test('tables that do not match are refused by name', async () => {
  expect(await refusal('COMPARE', estimate, truth.slice(0, 3))).toMatch(/Jade/);
  expect(await refusal('COMPARE', estimate, [['Ward', 'Cats', 'Dogs'], ...truth.slice(1)])).toMatch(/Cats/);
  expect(await refusal('COMPARE', [[1, 2]], [[0, 0]])).toMatch(/truth is all zero/);
});

test('moving people between two cells misallocates just those people', async () => {
  const row = fc.array(fc.integer({ min: 10, max: 500 }), { minLength: 3, maxLength: 3 });
  const tables = fc.array(row, { minLength: 2, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(tables, fc.integer({ min: 0, max: 10 }), async (table, moved) => {
      const changed = structuredClone(table);
      changed[0][0] -= moved;
      changed[1][2] += moved;
      const total = table.flat().reduce((people, count) => people + count);
      expectClose((await overall(changed, table))[0], moved / total, 1e-12);
    }),
    { numRuns: 30 },
  );
});
