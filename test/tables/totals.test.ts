import fc from 'fast-check';
import { Random } from '../../src/numeric/random';
import {
  addRows,
  areaName,
  counts,
  expectReads,
  expectUnchanged,
  read,
  refused,
  said,
  sum,
  transpose,
} from './support';

const header = ['Ward', 'Own', 'Social', 'Private', 'Shared', 'Free'];
const label = (figures) => figures.map((row, i) => [areaName(i), ...row]);
const figures = counts(9, 5);
const rows = label(figures);
const clean = [header, ...rows];
const total = (name, from = 0, to = 9) => [name, ...addRows(figures.slice(from, to))];

describe('a total known by its arithmetic', () => {
  test.each([0, 4, 9])('goes from row %i, or from that column, and the notes name it', (place) => {
    const range = [header, ...rows.slice(0, place), total('Borough'), ...rows.slice(place)];
    expectReads(range, clean);
    expectReads(transpose(range), transpose(clean));
    expect(said(range)).toBe('range: left out the total row "Borough".');
  });

  test('subtotals nest, above or below their parts', () => {
    const [a, b, c] = [rows.slice(0, 2), rows.slice(2, 5), rows.slice(5)];
    expectReads(
      [
        header,
        total('Town', 0, 5),
        total('Upper', 0, 2),
        ...a,
        total('Lower', 2, 5),
        ...b,
        ...c,
        total('Vale', 5),
        total('Borough'),
      ],
      clean,
    );
  });

  test('a subtotal of one row is proved by the total around it', () => {
    expectReads(
      [header, total('Borough'), total('Isle', 0, 1), rows[0], total('Mainland', 1), ...rows.slice(1)],
      clean,
    );
  });

  test('disclosure noise and rounding are allowed for', () => {
    expectReads([...clean, total('Borough').map((n, j) => (j ? n + [0, 7, -9, 3, 0, -4][j] : n))], clean);
    const round = (range) => range.map((row) => row.map((n) => (typeof n === 'number' ? Math.round(n / 5) * 5 : n)));
    expectReads(round([...clean, total('Borough')]), round(clean));
  });

  test('the total of a region goes wherever it is sorted to', () => {
    const regional = rows.map(([name, ...row], i) => [i % 2 ? 'North' : 'South', name, ...row]);
    const subtotal = (region, odd) => [region, `${region} side`, ...addRows(figures.filter((_, i) => i % 2 === odd))];
    const top = ['Region', ...header];
    expectReads(
      [top, ...regional.slice(0, 3), subtotal('North', 1), subtotal('South', 0), ...regional.slice(3)],
      [top, ...regional],
    );
  });

  test('a long table loses the total level of each dimension', () => {
    const long = (range) => [
      ['Ward', 'Tenure', 'N'],
      ...range.slice(1).flatMap(([ward, ...row]) => row.map((n, j) => [ward, range[0][j + 1], n])),
    ];
    expectReads(
      long([...clean, total('Borough')].map((row, i) => [...row, i ? sum(row.slice(1)) : 'Homes'])),
      long(clean),
    );
  });

  test('a suppressed cell neither hides a total nor matters within one', () => {
    const range = [...clean, total('Borough')].map((row, i) =>
      row.map((n, j) => ((i === 1 && j === 5) || (i === 10 && j === 1) ? '[c]' : n)),
    );
    expect(read(range, { suppressed: 3 }).dimensions[0].size).toBe(9);
    expect(read([...clean, range[10]]).dimensions[0].size).toBe(9);
  });
});

describe('in a small table or a single column', () => {
  const small = (name) => [
    ['Ward', 'Own', 'Rent'],
    ['Abbey', 1234, 2345],
    ['Castle', 3456, 987],
    [name, 4690, 3332],
  ];
  const list = (name) => small(name).map((row) => row.slice(0, 2));

  test.each(['Total', 'Grand Total', 'All wards', 'England and Wales', 'Town total', null])('%p goes', (name) => {
    expectReads(small(name), small(name).slice(0, 3));
    expectReads(list(name), list(name).slice(0, 3));
  });

  test.each(['Dene', 'All Saints', 'Totalby'])('%s stays, with a note', (name) => {
    expectUnchanged(small(name));
    expectUnchanged(list(name));
    expectUnchanged(transpose(small(name)));
    expect(said(list(name))).toMatch(/kept .* equals the sum of the other rows/);
  });

  test('a region is not the total of other regions', () => {
    expectUnchanged([
      ['Region', 'Share'],
      ['North East', 5],
      ['Wales', 6],
      ['North West', 11],
      ['London', 22],
    ]);
  });
});

describe('a total that does not add up', () => {
  test('goes if only some of its parts were selected, and the note gives both sums', () => {
    const range = [
      ['Tenure', 'N'],
      ['All households', 100],
      ['Own', 50],
      ['Rent', 21],
    ];
    expectReads(range, [range[0], ...range.slice(2)]);
    expect(said(range)).toMatch(/holds 100 and the rest sum to 71/);
  });

  test('is refused if its parts overlap', () => {
    expect(
      refused([
        ['Tenure', 'N'],
        ['Total', 100],
        ['Own', 83],
        ['Rent', 64],
      ]),
    ).toMatch(/"Total", of 100, but its other rows sum to 147/);
    expect(
      refused([
        ['Kind', 'N'],
        ['Total', 100],
        ['Female', 52],
        ['Male', 48],
        ['Own', 63],
        ['Rent', 37],
      ]),
    ).toMatch(/sum to 200/);
  });

  test('stays with a note if its label might be a name', () => {
    const range = [...clean, ['Total Wharf', 5, 6, 7, 8, 9]];
    expectUnchanged(range);
    expect(said(range)).toMatch(/kept "Total Wharf"/);
  });
});

describe('nothing is dropped from', () => {
  const keepsAll = (table) => {
    const range = [['Ward', ...table[0].map((_, j) => `Group ${j}`)], ...label(table)];
    expect(read(range).values.length).toBe(table.length * table[0].length);
  };
  const grid = (height, width, cell) =>
    Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => cell(i, j)));

  test('a table of ones, or one whose rows are in proportion', () => {
    keepsAll(grid(30, 8, () => 1));
    keepsAll(grid(30, 8, (i, j) => (i + 1) * (j + 1) * 137));
    keepsAll(grid(30, 8, (i, j) => ((i + 1) * (j + 1)) / 7));
    keepsAll(grid(30, 8, (i, j) => Math.round((i + 1) * (j + 1) * 13.7)));
    keepsAll(grid(30, 8, (i, j) => 1 + ((i + j) % 7)));
  });

  test('two areas with the same counts', () => expectUnchanged([header, ...label([figures[0], ...figures])]));

  test('simulated tables of any size and sparsity', () => {
    const shape = {
      height: fc.integer({ min: 2, max: 200 }),
      width: fc.integer({ min: 1, max: 15 }),
      mean: fc.constantFrom(0.3, 2, 10, 300, 1e5),
      unit: fc.constantFrom(1, 1, 5, 100),
      seed: fc.nat(),
    };
    fc.assert(
      fc.property(fc.record(shape), ({ height, width, mean, unit, seed }) => {
        const random = new Random(seed);
        const weights = grid(1, width, () => Math.exp(1.5 * random.normal()))[0];
        const scales = grid(1, height, () => Math.exp(0.7 * random.normal()))[0];
        const expected = (i, j) => mean * scales[i] * weights[j] * Math.exp(0.4 * random.normal());
        keepsAll(grid(height, width, (i, j) => unit * Math.floor(expected(i, j) + random.uniform())));
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 150) },
    );
  });
});
