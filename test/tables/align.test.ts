import fc from 'fast-check';
import {
  align,
  cellName,
  describeTable,
  findColumn,
  labelKey,
  labelRows,
  readTable,
  slice,
  sumTo,
  writeTable,
} from '../../src/tables';
import { refusalOf } from './support';

const wide = [
  ['Code', 'Ward', 'Own', 'Rent'],
  ['W1', 'Abbey', 1, 2],
  ['W2', 'Castle', 3, 4],
  ['W3', 'Dene', 5, 7],
];
const long = [
  ['Tenure', 'Ward', 'N'],
  ['Rent', 'dene', 60],
  ['Own', 'Abbey', 10],
  ['Rent', 'Abbey', 20],
  ['Own', 'Castle', 35],
];
const seed = readTable(wide, 'seed');
const totals = (range) => readTable(range, 'totals', { totals: true });
const values = (range, options, reference = seed) => [...align(reference, totals(range), options).values];
const refused = (range, options, reference = seed) => refusalOf(() => align(reference, totals(range), options)).message;

describe('labels', () => {
  test.each([
    ['Ynys Môn', ' ynys  mo\u0302n\u00a0'],
    ["King's Lynn", 'KING’S LYNN'],
    ['0-4', '0 – 4'],
    [7, '007'],
    [true, 'TRUE'],
  ])('%p matches %p', (left, right) => expect(labelKey(left)).toBe(labelKey(right)));

  test.each([
    ['1 1', '11'],
    ['Mon', 'Môn'],
    ['0', ''],
  ])('%p is not %p', (left, right) => expect(labelKey(left)).not.toBe(labelKey(right)));
});

describe('matching by label', () => {
  test('a long table pairs with a wide one, and absent rows are zero', () => {
    const { dimensions, values } = align(seed, readTable(long, 'survey'));
    expect([dimensions, [...values]]).toEqual([
      [0, 1],
      [10, 20, 35, 0, 0, 60],
    ]);
  });

  test('the order of rows makes no difference', () => {
    fc.assert(
      fc.property(
        fc.shuffledSubarray(long.slice(1), { minLength: 4 }),
        (rows) => void expect(values([long[0], ...rows])).toEqual([10, 20, 35, 0, 0, 60]),
      ),
    );
  });

  test('totals lie down or across, labelled or bare', () => {
    const across = [
      ['Tenure', 'Rent', 'Own'],
      ['People', 8, 7],
    ];
    for (const range of [
      [
        ['Rent', 8],
        ['Own', 7],
      ],
      [
        ['Rent', 'Own'],
        [8, 7],
      ],
      across,
      [[7, 8]],
      [[7], [8]],
      [['N'], [7], [8]],
    ]) {
      const { dimensions, values } = align(seed, totals(range), { position: [1] });
      expect([dimensions, [...values]]).toEqual([[1], [7, 8]]);
    }
  });

  test('codes win over names, and a name stands in for a changed code with a note', () => {
    expect(
      values([
        ['W1', 'Castle', 10],
        ['W2', 'Abbey', 25],
        ['W3', 'Dene', 40],
      ]),
    ).toEqual([10, 25, 40]);
    const changed = align(
      seed,
      totals([
        ['W9', 'Dene', 40],
        ['W1', 'Abbey', 10],
        ['W2', 'Castle', 25],
      ]),
    );
    expect([...changed.values]).toEqual([10, 25, 40]);
    expect(changed.notes.join()).toMatch(/"Dene \(W9\)" as "Dene \(W3\)"/);
  });

  test('names win over category numbers, which each census assigns afresh', () => {
    const numbered = totals([
      ['Code', 'Tenure', 'N'],
      [1, 'Own', 5],
      [2, 'Rent', 6],
    ]);
    expect(
      values(
        [
          ['Code', 'Tenure', 'N'],
          [1, 'Rent', 8],
          [2, 'Own', 7],
        ],
        {},
        numbered,
      ),
    ).toEqual([7, 8]);
  });

  test('a name that two areas share identifies neither', () => {
    const twins = totals(['Abbey', 'Castle', 'Dene', 'Moor', 'Abbey'].map((name, i) => [`W${i}`, name, 7 + i * i]));
    expect(
      refused(
        [
          ['Abbey', 1],
          ['Castle', 20],
          ['Dene', 300],
          ['Moor', 5],
        ],
        {},
        twins,
      ),
    ).toMatch(/no "Abbey \(W0\)" or "Abbey \(W4\)".*code/);
  });

  test('the trimmings of a download are seen through', () => {
    expect(
      values([
        ['Tenure: Rent; measures: Value', 8],
        ['Tenure: Own; measures: Value', 7],
      ]),
    ).toEqual([7, 8]);
    expect(
      values([
        ['Rent (number)', 8],
        ['Own [note 2]', 7],
      ]),
    ).toEqual([7, 8]);
    const coded = totals([
      ['E05900001', 1],
      ['E05900002', 2],
    ]);
    expect(
      values(
        [
          ['E05900002 : Castle', 8],
          ['E05900001 : Abbey', 7],
        ],
        {},
        coded,
      ),
    ).toEqual([7, 8]);
  });

  test('where labels tie, headers and then position decide', () => {
    const flows = readTable(
      [
        ['From', 'To', 'N'],
        ['A', 'A', 1],
        ['A', 'B', 2],
        ['B', 'A', 3],
        ['B', 'B', 4],
      ],
      'seed',
    );
    const dimensions = (header, position) =>
      align(
        flows,
        totals([
          [header, 'N'],
          ['A', 1],
          ['B', 2],
        ]),
        { position },
      ).dimensions;
    expect([dimensions('To', [0]), dimensions('Zone', [0]), dimensions('Zone', [1])]).toEqual([[1], [0], [1]]);
  });

  test('an empty "Does not apply" need not be on both sides', () => {
    const census = [
      ['Does not apply', 0],
      ['Own', 7],
      ['Rent', 8],
    ];
    expect(values(census)).toEqual([7, 8]);
    expect(values(census.slice(1), {}, totals(census))).toEqual([0, 7, 8]);
    expect(refused([['Does not apply', 3], ...census.slice(1)])).toMatch(/"Does not apply", which seed lacks/);
  });

  test('a survey may lack areas, and may have a dimension more', () => {
    const partial = align(seed, totals([['Castle', 9]]), { mayLack: true });
    expect([[...partial.values], partial.lacking]).toEqual([[0, 9, 0], [[0, 2]]]);
    expect(partial.notes.join()).toMatch(/Abbey \(W1\) and Dene \(W3\)/);
    const tenures = sumTo(seed, [1]);
    expect(values(long, { sumExtra: true }, tenures)).toEqual([45, 80]);
    expect(refused(long, {}, tenures)).toMatch(/also classified by Ward/);
  });

  test('a mismatch lists both sides, the misspelling first', () => {
    expect(
      refused([
        ['Abbey', 1],
        ['Castel', 20],
        ['Dene', 300],
      ]),
    ).toBe('totals has no "Castle (W2)", but has "Castel", which seed lacks. Correct the spelling in one of them.');
    expect(
      refused([
        ['Zed', 1],
        ['Abbey', 20],
        ['Deen', 300],
      ]),
    ).toMatch(/no "Dene \(W3\)" or "Castle \(W2\)", but has "Deen" and "Zed"/);
    expect(
      refused([
        ['North', 1],
        ['South', 20],
      ]),
    ).toMatch(/"North" and "South", which seed lacks/);
    expect(refused(long.slice(0, 4))).toMatch(/no "Castle \(W2\)".*a row with a count of 0/);
  });
});

describe('matching by position', () => {
  test('bare numbers lie beside the rows as they stand', () => {
    const stacked = readTable(
      [
        ['Ward', 'Sex', 'Own', 'Rent'],
        ['A', 'F', 1, 2],
        ['B', 'F', 3, 4],
        ['A', 'M', 5, 6],
      ],
      'seed',
    );
    expect(values([[10], [20], [30]], { position: [0, 1] }, stacked)).toEqual([10, 30, 20, 0]);
    expect(
      values(
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
        {},
        stacked,
      ),
    ).toEqual([...stacked.values]);
  });

  test('a table with labels on one side only is matched by them, and by position on the other', () => {
    expect(
      values([
        ['Dene', 5, 70],
        ['Abbey', 10, 2],
        ['Castle', 3, 4],
      ]),
    ).toEqual([10, 2, 3, 4, 5, 70]);
  });

  test('a wrong shape gives both shapes', () => {
    expect(refused([[1], [2]], { position: [0] })).toMatch(/2 numbers, but seed needs 3/);
    expect(
      refused([
        [1, 2, 3],
        [4, 5, 6],
      ]),
    ).toMatch(/2 × 3 numbers, but seed needs 3 × 2/);
  });
});

describe('writing and reshaping', () => {
  const sparse = readTable(long, 'survey');

  test('tables are written as they were read, and absent rows appear only if they have a result', () => {
    expect(writeTable(seed)).toEqual(wide);
    expect(writeTable(sparse)).toEqual(long);
    expect(writeTable(sparse, [1, 2, 3, 0, 5, null]).slice(4)).toEqual([
      ['Own', 'Castle', null],
      ['Rent', 'Castle', 3],
    ]);
  });

  test('sums and slices keep what they can of the layout', () => {
    expect(writeTable(sumTo(seed, [1]))).toEqual([
      ['Own', 'Rent'],
      [9, 13],
    ]);
    expect(writeTable(sumTo(sparse, [1]))).toEqual([
      ['Ward', 'N'],
      ['dene', 60],
      ['Abbey', 30],
      ['Castle', 35],
    ]);
    expect(writeTable(slice(sparse, 0, 1))).toEqual([
      ['Ward', 'N'],
      ['Abbey', 10],
      ['Castle', 35],
    ]);
  });

  test('names for messages and results', () => {
    expect(cellName(seed, 3)).toBe('Castle (W2), Rent');
    expect(describeTable(seed)).toBe('3 rows × 2 columns, wide; Code and Ward (3) by Own, Rent (2)');
    expect(labelRows(seed, [0]).rows[2]).toEqual(['W3', 'Dene']);
    expect([findColumn(seed, ' ward'), findColumn(seed, 'Own')]).toEqual([{ dimension: 0 }, undefined]);
  });
});
