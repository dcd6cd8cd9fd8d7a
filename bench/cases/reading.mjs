// Cells in and cells out, through TABLE: the cost that every function pays before and after its fit.
import { lib, uncached } from '../harness/case.mjs';

const CATEGORIES = 14;
const MILLION = 1_000_000;

function simulate(areas) {
  const { Random } = lib('src/numeric/random');
  const random = new Random(1);
  return Array.from({ length: areas }, (_, area) => ({
    labels: [`E00${String(area).padStart(6, '0')}`, `Area ${area}`],
    counts: Array.from({ length: CATEGORIES }, (_, category) =>
      random.below(2 + Math.floor(400 / (1 + category) ** 2)),
    ),
  }));
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const categories = Array.from({ length: CATEGORIES }, (_, category) => `Category ${category + 1}`);

const layouts = {
  wide: {
    cellsPerArea: CATEGORIES + 2,
    lay: (areas) => [['Code', 'Name', ...categories], ...areas.map(({ labels, counts }) => [...labels, ...counts])],
  },
  long: {
    cellsPerArea: 4 * CATEGORIES,
    lay: (areas) => [
      ['Code', 'Name', 'Category', 'Count'],
      ...areas.flatMap(({ labels, counts }) => counts.map((count, j) => [...labels, categories[j], count])),
    ],
  },
  // Titles, a total column, a subtotal for each hundred areas known only by its arithmetic, and numbers as text.
  downloaded: {
    cellsPerArea: CATEGORIES + 3,
    lay(areas) {
      const line = ({ labels, counts }) => [
        ...labels,
        ...[sum(counts), ...counts].map((n) => n.toLocaleString('en-GB')),
      ];
      const rows = [['A simulated download'], [], ['Code', 'Name', 'All people', ...categories]];
      for (let start = 0; start < areas.length; start += 100) {
        const group = areas.slice(start, start + 100);
        const counts = categories.map((_, j) => sum(group.map((area) => area.counts[j])));
        rows.push(line({ labels: [`Z${start}`, `Zone ${start}`], counts }), ...group.map(line));
      }
      return [...rows, [], ['Source: simulated']];
    },
  },
};

function measurement(name, cells) {
  return {
    label: `${cells.toLocaleString('en-GB')} cells, ${name}`,
    prepare() {
      const areas = simulate(Math.round(cells / layouts[name].cellsPerArea));
      return { range: layouts[name].lay(areas), people: sum(areas.map(({ counts }) => sum(counts))) };
    },
    run: ({ range }) => uncached('TABLE', range),
    figures(result, { people }) {
      const read = sum(result.slice(1).map((row) => sum(row.filter((cell) => typeof cell === 'number'))));
      if (read !== people) throw new Error(`Read ${read} people of ${people}`);
      return { rows: result.length - 1 };
    },
  };
}

const names = Object.keys(layouts);

export default {
  title: 'Reading and writing a table',
  measurements: Object.fromEntries(
    names.flatMap((name) => [
      [`${name}Tenth`, measurement(name, MILLION / 10)],
      [name, measurement(name, MILLION)],
    ]),
  ),
  targets: (results) =>
    names.map((name) => ({
      label: `Time for ten times the cells, ${name}`,
      value: results[name].seconds / results[`${name}Tenth`].seconds,
      atMost: 12,
    })),
};
