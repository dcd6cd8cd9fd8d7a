import { lib, uncached } from '../harness/case.mjs';

const { rake, roundTable, DEFAULT_TOLERANCE } = lib('src/raking');
const { Random } = lib('src/numeric/random');

const OUTPUT_AREAS = 181_408;
const CATEGORIES = 14;

/** About 330 people an area, in categories from common to rare that have since grown or shrunk. */
function simulate(areas) {
  const random = new Random(1);
  const values = new Float64Array(areas * CATEGORIES);
  const [rows, columns] = [new Float64Array(areas), new Float64Array(CATEGORIES)];
  const growth = columns.map(() => 0.3 * random.normal());
  for (let cell = 0; cell < values.length; cell++) {
    const category = cell % CATEGORIES;
    values[cell] = Math.round(70 * Math.exp(random.normal() - 0.4 * category)) + +(category === 0);
    const later = Math.round(values[cell] * Math.exp(growth[category] + 0.2 * random.normal()));
    rows[Math.floor(cell / CATEGORIES)] += later;
    columns[category] += later;
  }
  const dimensions = [areas, CATEGORIES].map((size) => ({ size, identifiers: [], attributes: [] }));
  const margins = [rows, columns].map((totals, d) => ({ argument: 'totals', dimensions: [d], values: totals }));
  return { seed: { argument: 'seed', dimensions, values }, margins };
}

const raking = (areas) => ({
  label: `Raking ${areas.toLocaleString('en-GB')} × ${CATEGORIES}`,
  prepare: () => simulate(areas),
  run: ({ seed, margins }) => rake(seed, margins),
  figures: ({ iterations }) => ({ sweeps: iterations }),
});

// loglin's tolerance is absolute. Ours times the largest total is the loosest that could match it, which favours R.
const loglin = {
  label: 'loglin',
  inputs: ({ seed, margins }) => ({ seed: seed.values, rows: margins[0].values, columns: margins[1].values }),
  setup: `start <- matrix(seed, length(columns)); target <- outer(columns, rows) / sum(rows)`,
  run: `loglin(target, list(1, 2), start = start, fit = TRUE, eps = ${DEFAULT_TOLERANCE} * max(columns), iter = 1000, print = FALSE)`,
};

function asRanges({ seed, margins }) {
  const code = (area) => `E${String(area).padStart(8, '0')}`;
  const names = Array.from(margins[1].values, (_, j) => `Group ${String.fromCharCode(65 + j)}`);
  const row = (_, area) => [code(area), ...seed.values.subarray(area * CATEGORIES, (area + 1) * CATEGORIES)];
  return [
    [['Code', ...names], ...Array.from(margins[0].values, row)],
    Array.from(margins[0].values, (total, area) => [code(area), total]),
    names.map((name, j) => [name, margins[1].values[j]]),
  ];
}

export default {
  title: 'Raking every output area of England and Wales',
  measurements: {
    full: { ...raking(OUTPUT_AREAS), r: loglin },
    tenth: raking(Math.round(OUTPUT_AREAS / 10)),
    rounding: {
      label: 'Controlled rounding of the full table',
      prepare() {
        const { seed, margins } = simulate(OUTPUT_AREAS);
        return [seed, rake(seed, margins).values, margins];
      },
      run: (input) => roundTable(...input),
      repeats: 3,
    },
    worksheet: {
      label: 'SPREE on the full table, from labelled cells to cells',
      prepare: () => asRanges(simulate(OUTPUT_AREAS)),
      run: (ranges) => uncached('SPREE', ...ranges),
      repeats: 3,
    },
  },
  targets: ({ full, tenth }) => [
    { label: 'times as fast as loglin', value: full.timesR, atLeast: 3 },
    {
      label: 'memory, the seed included, in tables',
      value: 1 + full.addedBytes / (8 * OUTPUT_AREAS * CATEGORIES),
      atMost: 4,
    },
    { label: 'time for ten times the areas', value: full.seconds / tenth.seconds, atMost: 12 },
  ],
};
