import { align, readTable, slice, sumTo, writeTable } from '../../src/tables';

const wide = [
  ['Code', 'Ward', 'Own', 'Rent'],
  ['W1', 'Abbey', 1, 2],
  ['W2', 'Castle', 3, 4],
  ['W3', 'Dene', 5, 6],
];
const long = [
  ['Tenure', 'Ward', 'N'],
  ['Rent', 'dene', 60],
  ['Own', 'Abbey', 10],
  ['Rent', 'Abbey', 20],
  ['Own', 'Castle', 30],
];
const seed = readTable(wide, 'seed');
const totals = (range) => readTable(range, 'totals', { totals: true });

test('a long table pairs with a wide one by label, and absent rows are zero', () => {
  const { dimensions, values } = align(seed, readTable(long, 'survey'));
  expect([dimensions, [...values]]).toEqual([
    [0, 1],
    [10, 20, 30, 0, 0, 60],
  ]);
});

test('totals lie down or across, labelled or bare', () => {
  for (const range of [
    [
      ['Rent', 8],
      ['Own', 7],
    ],
    [
      ['Rent', 'Own'],
      [8, 7],
    ],
    [[7, 8]],
    [[7], [8]],
  ]) {
    const { dimensions, values } = align(seed, totals(range), { position: [1] });
    expect([dimensions, [...values]]).toEqual([[1], [7, 8]]);
  }
});

test('tables are written as they were read', () => {
  expect(writeTable(seed)).toEqual(wide);
  expect(writeTable(readTable(long, 'survey'))).toEqual(long);
  expect(writeTable(sumTo(seed, [1]))).toEqual([
    ['Own', 'Rent'],
    [9, 12],
  ]);
  expect([...slice(seed, 1, 1).values]).toEqual([2, 4, 6]);
});
