import { lib } from '../harness/case.mjs';

const { gspree } = lib('src/composition');
const { gspreeMissing } = lib('src/composition/missing');
const { binomial } = lib('src/numeric/counts');
const { Random } = lib('src/numeric/random');
const { columnSums, rowSums, sum } = lib('src/numeric/vectors');

const SHARES = [0.5, 0.1, 0.25, 0.15];
const RESPONSE = [1.9, 0.2, 2.2, 0.7];

/** A register with about a fifth missing, in areas as uneven in size as Norway's municipalities. */
function simulate(areas) {
  const random = new Random(1);
  const width = SHARES.length;
  const [proxy, truth, observed] = [0, 1, 2].map(() => new Float64Array(areas * width));
  for (let area = 0; area < areas; area++) {
    const [people, level] = [Math.ceil(500 * Math.exp(1.3 * random.normal())), 0.8 * random.normal()];
    SHARES.forEach((share, j) => {
      const [cell, pattern] = [area * width + j, 0.4 * random.normal()];
      proxy[cell] = Math.ceil(people * share * Math.exp(pattern));
      truth[cell] = binomial(random, 10 * people, (share * Math.exp(0.9 * pattern + 0.1 * random.normal())) / 10);
      observed[cell] = binomial(random, truth[cell], 1 / (1 + Math.exp(-RESPONSE[j] - level)));
    });
  }
  const table = (argument, values, ...sizes) => {
    const dimensions = sizes.map((size) => ({ size, identifiers: [], attributes: [], bare: 'row' }));
    return { argument, dimensions, values, layout: { kind: 'bare' }, notes: [] };
  };
  return {
    truth,
    proxy: table('proxy', proxy, areas, width),
    observed: table('observed', observed, areas, width),
    rowTotals: table('row_totals', rowSums(truth, width), areas),
    columnTotals: table('column_totals', columnSums(truth, width), width),
  };
}

const completing = (label, areas, knownTotals) => ({
  label,
  prepare: () => ({ ...simulate(areas), ...(knownTotals ? {} : { columnTotals: undefined }) }),
  run: (tables) => gspreeMissing(tables),
  figures: ({ steps, estimate }, { truth }) => ({
    steps,
    'misallocated %': (50 * sum(truth.map((count, cell) => Math.abs(estimate.values[cell] - count)))) / sum(truth),
  }),
});

export default {
  title: 'Completing a register, with its CMSEP',
  measurements: {
    mixed: {
      label: 'One mixed GSPREE fit to the observed 433 × 4 table',
      prepare: () => simulate(433),
      run: ({ observed, ...tables }) =>
        gspree({ ...tables, survey: observed }, { mixed: true, sampleSize: sum(observed.values) }),
    },
    known: completing('433 × 4, with category totals', 433, true),
    unknown: completing('433 × 4, without them', 433, false),
    large: { ...completing('7,201 × 4, with category totals', 7201, true), repeats: 3 },
  },
  targets: ({ mixed, known, unknown }) => [
    { label: 'time in mixed fits, with category totals', value: known.seconds / mixed.seconds, atMost: 50 },
    { label: 'time in mixed fits, without them', value: unknown.seconds / mixed.seconds, atMost: 50 },
  ],
};
