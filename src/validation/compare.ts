import { chooseCategory, project } from '../composition/prepare/frame';
import { SaeError, count, formatNumber } from '../errors';
import { rowShares, toColumns, toRows, type Columns } from '../numeric/columns';
import { dot, mean, quantile, sum } from '../numeric/vectors';
import { without } from '../raking/margin';
import { levelLabel, type Table, type Value } from '../tables';
import { matchTruth } from './match';

/** The minimum, lower quartile, median, mean, upper quartile and maximum. */
export type Spread = [number, number, number, number, number, number];

export interface Comparison {
  /** Half the sum of absolute differences, over the true total. */
  misallocated: number;
  proportionRmse: number;
  meanRelativeError: number;
  /** A category with nobody truly in it has no relative differences. */
  categories: { label: Value; differences: Spread; relative?: Spread }[];
  /** Estimate less truth, laid out like the estimate. */
  cells: Table;
  notes: string[];
}

/** Totals further apart than this share are worth a note. */
const SAME_TOTAL = 0.001;

function spread(values: Float64Array): Spread {
  const sorted = values.slice().sort();
  const at = (probability: number): number => quantile(sorted, probability);
  return [at(0), at(0.25), at(0.5), mean(sorted), at(0.75), at(1)];
}

const relativeErrors = (differences: Float64Array, truth: Float64Array): Float64Array =>
  differences.map((difference, i) => difference / truth[i]).filter((_, i) => truth[i] > 0);

/** A table's categories, and a way to split values into a column for each. A plain list is one category. */
function categoriesOf(table: Table): { labels: Value[]; split(values: Float64Array): Columns } {
  const dimensions = [...table.dimensions.keys()];
  const category = dimensions.length > 1 ? chooseCategory(table, dimensions, undefined) : undefined;
  if (category === undefined) return { labels: [table.layout.valueHeader || 'All'], split: (values) => [values] };
  const { size } = table.dimensions[category];
  const order = [...without(dimensions, [category]), category];
  return {
    labels: Array.from({ length: size }, (_, j) => levelLabel(table.dimensions[category], j)),
    split: (values) => toColumns(project(table, { dimensions, values }, order), size),
  };
}

/** Shares of each row, or of the whole where there is only one column. */
function proportions(columns: Columns): Float64Array {
  if (columns.length > 1) return toRows(rowShares(columns));
  const total = sum(columns[0]);
  return columns[0].map((value) => (total > 0 ? value / total : 0));
}

/** Measures how far an estimated table lies from the true one. */
export function compare(estimated: Table, trueTable: Table): Comparison {
  const { table, truth, notes } = matchTruth(estimated, trueTable);
  const [total, estimatedTotal] = [sum(truth), sum(table.values)];
  if (total === 0) throw new SaeError('truth is all zero. Select the table of true counts.');
  if (Math.abs(estimatedTotal / total - 1) > SAME_TOTAL) {
    notes.push(
      `estimate adds up to ${formatNumber(estimatedTotal)} and truth to ${formatNumber(total)}. ` +
        'That gap is part of every measure except the RMSE of proportions.',
    );
  }
  const differences = table.values.map((value, cell) => value - truth[cell]);
  const relative = relativeErrors(differences, truth);
  if (relative.length < truth.length) {
    notes.push(`Relative errors leave out ${count(truth.length - relative.length, 'cell')} where truth is zero.`);
  }
  const { labels, split } = categoriesOf(table);
  const [truths, errors] = [split(truth), split(differences)];
  const trueShares = proportions(truths);
  const gaps = proportions(split(table.values)).map((share, cell) => share - trueShares[cell]);
  return {
    misallocated: sum(differences.map(Math.abs)) / 2 / total,
    proportionRmse: Math.sqrt(dot(gaps, gaps) / gaps.length),
    meanRelativeError: mean(relative.map(Math.abs)),
    categories: labels.map((label, j) => {
      const own = relativeErrors(errors[j], truths[j]);
      return { label, differences: spread(errors[j]), relative: own.length > 0 ? spread(own) : undefined };
    }),
    cells: { ...table, values: differences },
    notes,
  };
}
