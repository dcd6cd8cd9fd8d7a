import { drawSurvey } from '../../src/composition/draw-survey';
import { rowShares, toColumns, zeroColumns } from '../../src/numeric/columns';
import { sum } from '../../src/numeric/vectors';

export const KINDS = ['Own', 'Buy', 'Rent', 'Lodge'];

export const labelled = (rows) => [
  ['Area', ...KINDS.slice(0, rows[0].length)],
  ...rows.map((row, a) => [`Area ${a + 1}`, ...row]),
];

export const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

export const mapCounts = (range, change) =>
  range.map((row, i) => row.map((cell, j) => (typeof cell === 'number' ? change(cell, i, j) : cell)));

/** The row and column totals of a table, as ranges. */
export const marginsOf = (rows) => [
  [['Area', 'People'], ...rows.map((row, a) => [`Area ${a + 1}`, sum(row)])],
  [['Kind', 'People'], ...transpose(rows).map((column, j) => [KINDS[j], sum(column)])],
];

export const misallocated = (estimate, truth) =>
  sum(truth.flat().map((count, i) => Math.abs(count - estimate.flat()[i]))) / 2 / sum(truth.flat());

export function surveyOf(random, truth, size) {
  const sizes = Float64Array.from(truth, () => size);
  const counts = drawSurvey(
    random,
    toColumns(truth.flat(), truth[0].length),
    sizes,
    'multinomial',
    zeroColumns(truth.length, truth[0].length),
  );
  return truth.map((_, a) => counts.map((column) => column[a]));
}

/** Areas of `people` each, whose log shares are `logShare(area, category)` up to a constant. */
export function population(areas, categories, people, logShare) {
  const odds = zeroColumns(areas, categories).map((column, j) => column.map((_, a) => Math.exp(logShare(a, j))));
  const shares = rowShares(odds);
  return Array.from({ length: areas }, (_, a) => shares.map((column) => people * column[a]));
}

/** A census, and a present whose interactions are 0.9 times the census's, plus `drift(pattern of the area, category)`. */
export function twoCensuses(random, areas, categories, drift) {
  const pattern = Array.from({ length: areas }, () => Array.from({ length: categories }, () => 0.6 * random.normal()));
  return {
    proxy: population(areas, categories, 50_000, (a, j) => pattern[a][j] - 0.6 * j),
    present: () =>
      population(areas, categories, 50_000, (a, j) => 0.9 * pattern[a][j] - 0.5 * j + drift(pattern[a], j)),
  };
}
