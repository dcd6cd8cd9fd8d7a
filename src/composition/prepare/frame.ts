import { SaeError, quote, suggest } from '../../errors';
import type { Margin } from '../../raking';
import { Projection } from '../../raking/projection';
import { align, checkSize, dimensionName, findColumn, sizesOf, type LabelColumn, type Table } from '../../tables';
import { indices } from '../../tables/cells';
import { checkCategories, checkOrientation } from './categories';

export interface GspreeTables {
  proxy: Table;
  survey: Table;
  /** Without them the model is fitted, but no table is estimated. */
  rowTotals?: Table;
  columnTotals?: Table;
  /** Further proxies, to blend with the first. */
  extraProxies?: Table[];
}

/** Every input laid over the same dimensions, and the part that each dimension plays. */
export interface Frame {
  /** The proxy, with the `by` dimension in front if only the survey has it. Its values are not used. */
  table: Table;
  proxies: Margin[];
  survey: Margin;
  sampleSizes?: Margin;
  rowTotals?: Margin;
  columnTotals?: Margin;
  category: number;
  /** The dimensions at which the model is fitted, and those of the result's rows. */
  units: number[];
  rows: number[];
  /** Label columns that sort a dimension's levels into coarser classes, from any of the inputs. */
  attributes: Attribute[];
  by?: Attribute;
  notes: string[];
}

export interface Attribute extends LabelColumn {
  dimension: number;
}

/** Values over other dimensions: summed over those that `to` lacks, and repeated over those that it adds. */
export function project(table: Table, source: Pick<Margin, 'dimensions' | 'values'>, to: number[]): Float64Array {
  if (to.join() === source.dimensions.join()) return source.values;
  const sizes = sizesOf(table.dimensions);
  const common = to.filter((d) => source.dimensions.includes(d));
  const summed = new Projection(sizes, common, source.dimensions).sum(source.values);
  const length = to.reduce((cells, d) => cells * sizes[d], 1);
  return common.length === to.length ? summed : new Projection(sizes, common, to).add(new Float64Array(length), summed);
}

/** For each combination of the dimensions `fine`, its index among the combinations of `coarse`. */
export function parentIndex(table: Table, fine: number[], coarse: number[]): Int32Array {
  const length = coarse.reduce((cells, d) => cells * table.dimensions[d].size, 1);
  return Int32Array.from(project(table, { dimensions: coarse, values: Float64Array.from(indices(length)) }, fine));
}

/** A proxy that lacks the column of groups serves every group. */
function withGroupDimension({ proxy, survey }: GspreeTables, by: string | undefined): Table {
  const found = by === undefined || findColumn(proxy, by) ? undefined : findColumn(survey, by);
  if (!found || found.attribute || survey.dimensions.length < 3) return proxy;
  const dimension = survey.dimensions[found.dimension];
  const { lacking } = align(proxy, survey, { mayLack: true, sumExtra: true });
  if (lacking.length === survey.dimensions.length) return proxy;
  const dimensions = [dimension, ...proxy.dimensions];
  checkSize(sizesOf(dimensions), `proxy, split by ${dimensionName(dimension)},`);
  return { ...proxy, dimensions, layout: { ...proxy.layout, rows: undefined } };
}

/** The label columns of another table, in the frame's order. One that misses some of the frame's levels is no use. */
function columnsFrom(
  table: Table,
  other: Table,
  wanted: (column: LabelColumn, coarse: boolean) => boolean,
): Attribute[] {
  return other.dimensions.flatMap((dimension, d) => {
    const columns = [
      ...dimension.attributes.filter((c) => wanted(c, true)),
      ...dimension.identifiers.filter((c) => wanted(c, false)),
    ];
    if (columns.length === 0) return [];
    if (other === table) return columns.map((column) => ({ ...column, dimension: d }));
    const values = Float64Array.from(indices(dimension.size));
    try {
      const levels = align(table, { ...other, dimensions: [dimension], values, layout: { kind: 'long' } });
      const labels = (column: LabelColumn): LabelColumn['labels'] =>
        Array.from(levels.values, (level) => column.labels[level]);
      return levels.dimensions.length === 1
        ? columns.map((c) => ({ header: c.header, labels: labels(c), dimension: levels.dimensions[0] }))
        : [];
    } catch (error) {
      if (error instanceof SaeError) return [];
      throw error;
    }
  });
}

function findGroups(table: Table, sources: Table[], by: string): Attribute {
  const named = (source: Table) => (column: LabelColumn) => {
    const found = findColumn(source, by);
    const dimension = found && source.dimensions[found.dimension];
    return column === (found?.attribute ?? dimension?.identifiers.at(-1));
  };
  const [groups] = sources.flatMap((source) => columnsFrom(table, source, named(source)));
  if (groups) return groups;
  const partial = sources.find((source) => findColumn(source, by));
  if (partial) {
    throw new SaeError(
      `${partial.argument} does not give ${quote(by)} for every row of proxy. Add that column to proxy.`,
    );
  }
  const headers = sources.flatMap(({ dimensions }) => dimensions.flatMap((d) => [...d.attributes, ...d.identifiers]));
  const names = [...new Set(headers.map(({ header }) => header))].filter((header) => header !== '');
  const remedy = names.length > 0 ? suggest(by, names) : 'Select the tables with their headers.';
  throw new SaeError(`by names ${quote(by)}, but no table has a label column with that header. ${remedy}`);
}

/** The categories are what the survey classifies and row_totals does not. Of several, the last, unless it must be the areas. */
export function chooseCategory(
  table: Table,
  candidates: number[],
  columnTotals: Margin | undefined,
): number | undefined {
  const totalled = candidates.filter((d) => columnTotals?.dimensions.includes(d));
  const [last, other] = (totalled.length > 0 ? totalled : [...candidates]).reverse();
  const size = (d: number): number => table.dimensions[d].size;
  const areasLast = other !== undefined && size(last) > 30 && candidates.every((d) => size(d) <= size(last));
  return areasLast ? other : last;
}

/** Matches the tables by label, and finds which dimension holds the categories. */
export function buildFrame(tables: GspreeTables, byHeader: string | undefined): Frame {
  const { proxy, survey, rowTotals, columnTotals, extraProxies = [] } = tables;
  if (proxy.dimensions.length < 2) {
    throw new SaeError(
      'proxy has one column of counts. Select a table of areas by categories, with a column for each category.',
    );
  }
  const table = withGroupDimension(tables, byHeader);
  const own = indices(table.dimensions.length).slice(-proxy.dimensions.length);
  const others = [rowTotals, columnTotals, survey, ...extraProxies].flatMap((other) => other ?? []);
  const notes = [proxy, ...others].flatMap((source) => source.notes);
  const lay = (other: Table, options: Parameters<typeof align>[2]): Margin & { lacking: number[][] } => {
    const aligned = align(table, other, options);
    notes.push(...aligned.notes);
    return { argument: other.argument, ...aligned };
  };
  const rows = rowTotals && lay(rowTotals, { position: own.slice(0, -1) });
  const columns = columnTotals && lay(columnTotals, { position: own.slice(-1) });
  const sample = lay(survey, { position: own, mayLack: true, sumExtra: true });
  const sources = [table, ...others];
  const by = byHeader === undefined ? undefined : findGroups(table, sources, byHeader);

  const splitsRows = (d: number): boolean => rows?.dimensions.includes(d) === true || d === by?.dimension;
  const category = chooseCategory(
    table,
    sample.dimensions.filter((d) => !splitsRows(d)),
    columns,
  );
  const units = sample.dimensions.filter((d) => d !== category && (!rows || splitsRows(d)));
  if (category === undefined || units.length === 0) {
    // Labels that match nothing were summed away above; a strict match says which they are.
    align(table, survey, { position: own, mayLack: true });
    throw new SaeError(
      'survey must be a table of areas by categories, and row_totals must give one total for each of those areas. ' +
        'Check both selections, and that by does not name the categories.',
    );
  }
  notes.push(...checkOrientation(table, category, units));
  checkCategories(table, category, sample, survey, columns);
  if (by && !units.includes(by.dimension)) {
    throw new SaeError(
      `survey is not split by ${quote(by.header)}. Add that column to survey, or remove the option by.`,
    );
  }
  const largest = units.reduce((best, d) => (table.dimensions[d].size > table.dimensions[best].size ? d : best));
  const extra = extraProxies.map((other) => {
    const laid = lay(other, { position: own, sumExtra: true });
    if (laid.dimensions.includes(category) && laid.dimensions.includes(largest)) return laid;
    align(table, other, { position: own });
    throw new SaeError(`${other.argument} must have the same areas and categories as proxy. Check its selection.`);
  });
  return {
    table,
    proxies: [{ argument: proxy.argument, dimensions: own, values: proxy.values }, ...extra],
    survey: sample,
    sampleSizes: survey.sampleSizes && {
      argument: survey.argument,
      ...align(table, survey.sampleSizes, { position: own.slice(0, -1), mayLack: true, sumExtra: true }),
    },
    rowTotals: rows,
    columnTotals: columns,
    category,
    units,
    rows: rows?.dimensions ?? units,
    attributes: sources.flatMap((source) => columnsFrom(table, source, (_, coarse) => coarse)),
    by,
    notes,
  };
}
