import fc from 'fast-check';
import { align, readTable, writeTable } from '../../src/tables';
import { BLANKS, addRows, areaCode, areaName, counts, sheet, sum, transpose } from './support';

const CATEGORIES = ['Owned', 'Council', 'Private rented', 'Shared', 'Rent free', 'Other'];

const dressing = fc.record({
  areas: fc.integer({ min: 6, max: 25 }),
  categories: fc.integer({ min: 2, max: 6 }),
  size: fc.constantFrom(3, 40, 5000, 200_000),
  seed: fc.nat(),
  coded: fc.boolean(),
  emptyArea: fc.option(fc.nat()),
  titles: fc.subarray([
    ['Table 1: households by tenure'],
    ['Crown copyright'],
    ['units', 'Households'],
    ['date', 2021],
    [],
  ]),
  footnotes: fc.subarray([
    ['Source: invented'],
    [],
    ['Figures may not sum because of rounding.'],
    ['1. Includes caravans and houseboats.'],
  ]),
  blankRows: fc.array(fc.nat(), { maxLength: 3 }),
  blankColumns: fc.array(fc.nat(), { maxLength: 2 }),
  totalRow: fc.option(fc.tuple(fc.constantFrom('Total', 'All areas', 'England'), fc.nat())),
  subtotals: fc.constantFrom('none', 'above', 'below'),
  totalColumn: fc.option(fc.tuple(fc.constantFrom('Total', 'All households'), fc.nat())),
  percentages: fc.boolean(),
  constant: fc.option(fc.constantFrom(['date', 2021], ['Rural Urban', 'Total'])),
  locale: fc.option(fc.constantFrom('en-GB', 'de-DE', 'fr-FR')),
  dashes: fc.boolean(),
  stray: fc.option(fc.tuple(fc.nat(), fc.constantFrom(0.37, 1234, 'check this'))),
  blank: fc.constantFrom(...BLANKS),
});

const insert = (items, place, item) => items.splice(place % (items.length + 1), 0, item);

function dress(d) {
  const figures = counts(d.areas, d.categories, d.size, d.seed);
  // An empty area stays away from the ends, where with blanks as 0 it could equally be a note.
  if (d.emptyArea !== null) figures[1 + (d.emptyArea % (d.areas - 2))].fill(0);
  const named = (code, name, row) => ({ labels: d.coded ? [code, name] : [name], row });
  const areas = figures.map((row, i) => named(areaCode('E05', i), areaName(i), row));
  const labelHeaders = d.coded ? ['Code', 'Ward'] : ['Ward'];
  const categories = CATEGORIES.slice(0, d.categories);
  const clean = [[...labelHeaders, ...categories], ...areas.map(({ labels, row }) => [...labels, ...row])];

  const half = Math.floor(d.areas / 2);
  const lines = [areas.slice(0, half), areas.slice(half)].flatMap((group, i) => {
    const subtotal = named(`Z${i}`, `${['North', 'South'][i]} total`, addRows(group.map(({ row }) => row)));
    return { none: group, above: [subtotal, ...group], below: [...group, subtotal] }[d.subtotals];
  });
  if (d.totalRow) insert(lines, d.totalRow[1], named(null, d.totalRow[0], addRows(figures)));

  const show = (n) => (n === 0 && d.dashes ? '-' : d.locale ? n.toLocaleString(d.locale) : n);
  const columns = categories.map((name, j) => [name, ...lines.map(({ row }) => show(row[j]))]);
  if (d.totalColumn) insert(columns, d.totalColumn[1], [d.totalColumn[0], ...lines.map(({ row }) => show(sum(row)))]);
  if (d.percentages) {
    const share = (row, j) => Math.round((1000 * row[j]) / sum(row)) / 10 || 0;
    columns.push(...categories.map((name, j) => [`${name} (%)`, ...lines.map(({ row }) => share(row, j))]));
  }
  columns.unshift(...labelHeaders.map((name, j) => [name, ...lines.map(({ labels }) => labels[j])]));
  if (d.constant) columns.unshift([d.constant[0], ...lines.map(() => d.constant[1])]);
  for (const place of d.blankColumns) insert(columns, place, []);
  if (d.stray) columns.push([], Object.assign([], { [d.stray[0] % (lines.length + 1)]: d.stray[1] }));

  const [header, ...body] = columns.reduce(
    (rows, column) => rows.map((row, i) => [...row, column[i]]),
    [[], ...lines.map(() => [])],
  );
  for (const place of d.blankRows) insert(body, place, []);
  return { clean, dressed: sheet([...d.titles, header, ...body, ...d.footnotes], d.blank) };
}

test('no mix of dressings changes a table', () => {
  fc.assert(
    fc.property(dressing, (d) => {
      const { clean, dressed } = dress(d);
      expect(writeTable(readTable(dressed, 'range'))).toEqual(clean);
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 300) },
  );
});

test('whatever is left out leaves a note', () => {
  fc.assert(
    fc.property(dressing, (d) => {
      const { clean, dressed } = dress(d);
      const notes = readTable(dressed, 'range').notes.join('\n');
      const names = [
        d.totalRow?.[0],
        d.totalColumn?.[0],
        d.constant?.[0],
        d.percentages && 'Owned (%)',
        d.subtotals !== 'none' && 'South total',
      ];
      for (const name of names.filter(Boolean)) expect(notes).toContain(`"${name}"`);
      if (dressed.length > clean.length) expect(notes).toMatch(/left out .*row/);
    }),
  );
});

const LAYOUTS = {
  across: (header, rows) => transpose([header, ...rows]),
  long: (header, rows) => [
    ['Ward', 'Tenure', 'Count'],
    ...rows.flatMap(([ward, ...row]) => row.map((n, j) => [ward, header[j + 1], n])),
  ],
  'numeric codes': (header, rows) => [
    ['Ward', 'Tenure code', 'Tenure', 'Observation'],
    ...rows.flatMap(([ward, ...row]) => row.map((n, j) => [ward, j - 1, header[j + 1], n])),
  ],
  pivot: (header, rows) => [
    ['Ward', 'Tenure', 'Count'],
    ...rows.flatMap(([ward, ...row]) => row.map((n, j) => [j === 0 ? ward : null, header[j + 1], n])),
  ],
};

test('nor does another layout, with totals, notes and a suppressed cell', () => {
  fc.assert(
    fc.property(
      dressing,
      fc.constantFrom(...Object.keys(LAYOUTS)),
      fc.constantFrom('[c]', ':', '..', '#N/A'),
      (d, layout, marker) => {
        const figures = counts(d.areas, d.categories, d.size, d.seed);
        const header = ['Ward', ...CATEGORIES.slice(0, d.categories)];
        const rows = figures.map((row, i) => [areaName(i), ...row]);
        const clean = readTable([header, ...rows], 'clean');

        if (d.totalRow) insert(rows, d.totalRow[1], ['Total', ...addRows(figures)]);
        if (d.totalColumn) {
          for (const row of rows) row.push(sum(row.slice(1)));
          header.push(d.totalColumn[0]);
        }
        rows.find(([ward]) => ward === areaName(3))[2] = marker;
        const [top, ...body] = LAYOUTS[layout](header, rows);
        for (const place of d.blankRows) insert(body, place, []);
        const dressed = readTable(sheet([...d.titles, top, ...body, ...d.footnotes], d.blank), 'range', {
          suppressed: figures[3][1],
        });
        expect(align(clean, dressed).values).toEqual(clean.values);
      },
    ),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 150) },
  );
});
