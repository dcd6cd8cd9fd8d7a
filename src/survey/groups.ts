import { SaeError, count, list, quote } from '../errors';
import { rowSums } from '../numeric/vectors';
import { without } from '../raking/margin';
import { Projection } from '../raking/projection';
import { align, cellName, dimensionName, findColumn, levelLabel, sizesOf, type Dimension, type Table } from '../tables';
import { readFactor, requireColumn, type Records } from '../tables/records';
import { describeBlanks, type SurveyDesign } from './design';
import { linearise, type Linearised } from './linearise';
import { matchColumn, placeRecords, recordLevels } from './match-records';

/** A proxy, a survey and known sizes, all by group and category. A group is a combination of every other dimension. */
export interface Groups {
  /** The groups' dimensions, with their known sizes as its values. */
  table: Table;
  category: Dimension;
  /** Where the groups' dimensions, and then the categories, lie in the proxy. */
  order: number[];
  proxy: Float64Array;
  survey: Linearised;
  notes: string[];
}

export const groupName = (groups: Groups, group: number): string => quote(cellName(groups.table, group));

/** The dimension with the response's header, or else the one that shares most labels with it. */
function findCategories(
  proxy: Table,
  records: Records,
  response: string,
): { dimension: number; codes: Int32Array; column: number } {
  const column = requireColumn(records, response, 'model');
  const factor = readFactor(records, column);
  const matches = proxy.dimensions.map((each) => matchColumn(records, column, each, factor));
  const likeliest = matches.reduce((best, { matched }, d) => (matched >= matches[best].matched ? d : best), 0);
  const dimension = findColumn(proxy, response)?.dimension ?? likeliest;
  if (proxy.dimensions.length < 2 || proxy.dimensions[dimension].size < 2) {
    throw new SaeError(
      `${proxy.argument} needs groups and at least two categories of ${quote(response)}. Select the whole table with its labels.`,
    );
  }
  if (matches[dimension].matched === 0) {
    throw new SaeError(
      `${quote(response)} in ${records.argument} holds ${list(factor.levels.map(quote)) || 'nothing'}, but ${proxy.argument} has no such labels. ` +
        `Put the column that holds its categories before the "~" in model, and select ${proxy.argument} with its labels.`,
    );
  }
  return { dimension, column, codes: recordLevels(records, matches[dimension], proxy, proxy.dimensions[dimension]) };
}

function readSizes(proxy: Table, totals: Table, wanted: number[]): { values: Float64Array; notes: string[] } {
  const { dimensions, values, notes } = align(proxy, totals, { position: wanted });
  const lacking = without(wanted, dimensions).filter((d) => proxy.dimensions[d].size > 1);
  if (lacking.length > 0) {
    const names = list(lacking.map((d) => dimensionName(proxy.dimensions[d])));
    throw new SaeError(
      `${totals.argument} is not split by ${names}, as ${proxy.argument} is. Give the population of every group, or sum ${proxy.argument} over ${names}.`,
    );
  }
  if (without(dimensions, wanted).length > 0) {
    throw new SaeError(
      `${totals.argument} is split by the categories that are to be estimated. Give one population for each group.`,
    );
  }
  return { values, notes };
}

export function readGroups(
  proxy: Table,
  records: Records,
  totals: Table,
  response: string,
  design: SurveyDesign,
): Groups {
  const categories = findCategories(proxy, records, response);
  const category = proxy.dimensions[categories.dimension];
  const others = without([...proxy.dimensions.keys()], [categories.dimension]);
  const sizes = readSizes(proxy, totals, others);
  const dimensions = others.map((d) => proxy.dimensions[d]);
  const table: Table = {
    argument: proxy.argument,
    dimensions,
    values: sizes.values,
    layout: { kind: 'long' },
    notes: [],
  };
  const placed = placeRecords(records, proxy, dimensions, [categories.column]);
  const notes = [...sizes.notes, ...placed.notes];

  const { weights } = design;
  const codes = placed.codes.map((group, record) =>
    weights[record] > 0 && categories.codes[record] >= 0 ? group : -1,
  );
  notes.push(...describeBlanks(records, weights, codes, [categories.column, ...placed.columns]));
  const survey = linearise({ codes, count: sizes.values.length }, design.units, weights, {
    width: category.size,
    codes: categories.codes,
  });

  const order = [...others, categories.dimension];
  const groups = {
    table,
    category,
    order,
    proxy: new Projection(sizesOf(proxy.dimensions), order).sum(proxy.values),
    survey,
    notes,
  };
  const uncounted = survey.samples.findIndex((sample, group) => sample > 0 && sizes.values[group] === 0);
  if (uncounted >= 0) {
    throw new SaeError(
      `${records.argument} has records in ${groupName(groups, uncounted)}, but ${totals.argument} has nobody there. Give its population.`,
    );
  }
  const unsampled = [...sizes.values.keys()].filter((group) => sizes.values[group] > 0 && survey.samples[group] === 0);
  if (unsampled.length > 0) {
    const names = list(unsampled.map((group) => groupName(groups, group)));
    notes.push(
      `${count(unsampled.length, 'group')} had no sample, and ${unsampled.length > 1 ? 'were' : 'was'} estimated from the model alone: ${names}.`,
    );
  }
  return groups;
}

/** The groups worth listing: those with people now or in the proxy. */
export function presentGroups({ table, proxy, category }: Groups): number[] {
  const before = rowSums(proxy, category.size);
  return [...table.values.keys()].filter((group) => table.values[group] > 0 || before[group] > 0);
}

export const categoryName = ({ category }: Groups, j: number): string => quote(levelLabel(category, j));
