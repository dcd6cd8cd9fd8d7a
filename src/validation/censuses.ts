import { buildFrame, type Frame } from '../composition/prepare/frame';
import { buildGroups, byCategory } from '../composition/prepare/groups';
import { SaeError, formatNumber, quote } from '../errors';
import type { Columns } from '../numeric/columns';
import { sum } from '../numeric/vectors';
import { levelLabel, sumTo, type Table, type Value } from '../tables';
import { matchTruth } from './match';

export interface CensusTables {
  /** The earlier census. */
  proxy: Table;
  /** The later one. */
  truth: Table;
  extraProxies?: Table[];
}

export interface CensusSettings {
  /** The header of a column whose groups are fitted separately. */
  by?: string;
  /** What a zero in a proxy becomes. */
  zeros?: number;
}

/** Two censuses over the same cells, and what an analyst would have known of the later one. Plain data. */
export interface Censuses extends CensusSettings {
  proxy: Table;
  extraProxies: Table[];
  rowTotals: Table;
  columnTotals: Table;
  frame: Frame;
  categories: Value[];
  /** A row for each area, or each combination of area and whatever else the tables are split by. */
  truth: Columns;
  notes: string[];
}

/** Matches two censuses, and refuses what would make every fit fail. */
export function pairCensuses(tables: CensusTables, { by, zeros }: CensusSettings = {}): Censuses {
  const { extraProxies = [] } = tables;
  const { table, truth: values, notes } = matchTruth(tables.proxy, tables.truth);
  if (table.dimensions.length < 2) {
    const argument = tables.proxy.dimensions.length < 2 ? 'proxy' : 'truth';
    throw new SaeError(`${argument} has one column of counts. Select a census table of areas by categories.`);
  }
  const frame = buildFrame({ proxy: table, survey: tables.truth, extraProxies }, by);
  if (frame.table.dimensions.length > table.dimensions.length) {
    throw new SaeError(`proxy is not split by ${quote(by ?? '')}. Add that column to proxy, or remove the option by.`);
  }
  // A column such as Region may have come with the truth alone, which the methods never see.
  const dimensions = table.dimensions.map((dimension, d) => ({
    ...dimension,
    attributes: frame.attributes.filter((attribute) => attribute.dimension === d),
  }));
  const proxy = { ...table, dimensions, notes: [] };
  const totals = (argument: string, kept: number[]): Table => ({
    ...sumTo({ ...proxy, values }, kept),
    argument,
    layout: { kind: table.layout.kind === 'bare' ? 'bare' : 'long' },
  });
  const [earlier, truth] = [frame.proxies[0], frame.survey].map((each) => byCategory(frame, each, frame.rows));
  const categories = truth.map((_, j) => levelLabel(dimensions[frame.category], j));
  const added = truth.findIndex((column, j) => sum(column) > 0 && sum(earlier[j]) === 0);
  if (added >= 0 && zeros === undefined) {
    throw new SaeError(
      `proxy has nobody in ${quote(categories[added])}, where truth has ${formatNumber(sum(truth[added]))}. ` +
        'Merge that category with another in both tables, or give the option zeros=0.5.',
    );
  }
  return {
    proxy,
    extraProxies,
    rowTotals: totals('row_totals', frame.rows),
    columnTotals: totals('column_totals', [frame.category]),
    frame,
    categories,
    truth,
    notes: [...new Set([...notes, ...frame.notes, ...buildGroups(frame, frame.survey, zeros, false).notes])],
    ...{ by, zeros },
  };
}
