// The same table in other layouts.
import { sum } from '../numeric/vectors';
import { indices, type Range } from './cells';
import { levelLabel } from './names';
import { sumTo } from './reshape';
import { acrossCount, levelsAt, product, sizesOf } from './shape';
import type { Dimension, LabelColumn, Table } from './table';
import { writeTable } from './write-table';

/** A dimension ready to stand down the side, where every column needs a header and every row a label. */
function forSide(dimension: Dimension, fromTop: boolean): Dimension {
  if (dimension.identifiers.length === 0) {
    const labels = indices(dimension.size).map(
      (level) => `${dimension.bare === 'column' ? 'Column' : 'Row'} ${level + 1}`,
    );
    return { ...dimension, identifiers: [{ header: fromTop ? 'Category' : 'Area', labels }] };
  }
  if (!fromTop) return dimension;
  const headed = (fallback: string) => (column: LabelColumn) => ({
    header: column.header || fallback,
    labels: column.labels,
  });
  const codes = dimension.identifiers.length > 1 ? 1 : 0;
  return {
    ...dimension,
    identifiers: dimension.identifiers.map((column, i) => headed(i < codes ? 'Category code' : 'Category')(column)),
    attributes: dimension.attributes.map(headed('Group')),
  };
}

/** Each present row with each present column, as indices into the values. */
function presentCells(table: Table): Int32Array | undefined {
  const { rows, columns } = table.layout;
  if (!rows && !columns) return undefined;
  const width = product(sizesOf(table.dimensions).slice(table.dimensions.length - acrossCount(table)));
  const across = columns ? Array.from(columns) : indices(width);
  const down = rows ? Array.from(rows) : indices(table.values.length / width);
  return Int32Array.from(down.flatMap((row) => across.map((column) => row * width + column)));
}

/** A row for each count. */
export function toLong(table: Table): Table {
  const down = table.dimensions.length - acrossCount(table);
  return {
    ...table,
    dimensions: table.dimensions.map((dimension, d) => forSide(dimension, d >= down)),
    layout: { kind: 'long', rows: presentCells(table), valueHeader: table.layout.valueHeader || undefined },
    sampleSizes: undefined,
  };
}

/** The last dimension across the top, under one header row: its names, unless only its codes tell it apart. */
export function toWide(table: Table): Table {
  if (table.layout.kind === 'bare') return table;
  if (table.dimensions.length < 2) return toLong(table);
  const long = toLong(table);
  const last = table.dimensions[table.dimensions.length - 1];
  const side = indices(table.dimensions.length - 1);
  const named = last.identifiers.length > 0 ? last : long.dimensions[side.length];
  const names = indices(last.size).map((level) => levelLabel(named, level));
  const labels = new Set(names).size === names.length && !names.includes('') ? names : named.identifiers[0].labels;
  return {
    ...long,
    dimensions: [
      ...long.dimensions.slice(0, -1),
      { size: last.size, identifiers: [{ header: '', labels }], attributes: [] },
    ],
    layout: { kind: 'wide', rows: sumTo(long, side).layout.rows },
  };
}

/** The totals of each row of the wide layout, or of each of its columns, as a list. */
export function toTotals(table: Table, of: 'rows' | 'columns'): Table {
  const all = indices(table.dimensions.length);
  const kept = all.length < 2 ? all : of === 'rows' ? all.slice(0, -1) : all.slice(-1);
  const totals = sumTo(table, kept);
  return table.layout.kind === 'bare'
    ? totals
    : toLong({ ...totals, layout: { ...totals.layout, valueHeader: 'Count' } });
}

/** A table as it lay, with its sample sizes back at the end of each area's row or column. */
export function writeWithSampleSizes(table: Table): Range {
  const { dimensions, sampleSizes } = table;
  const range = writeTable(table);
  if (!sampleSizes) return range;
  const sizes = sizesOf(dimensions);
  const shared = sampleSizes.dimensions.map((dimension) => dimensions.indexOf(dimension));
  const sizeAt = (index: number): number => {
    const levels = levelsAt(sizes, index);
    return sampleSizes.values[shared.reduce((place, d) => place * sizes[d] + levels[d], 0)];
  };
  const spread = writeTable(
    table,
    table.values.map((_, index) => sizeAt(index)),
  );
  const down = dimensions.length - acrossCount(table);
  const labelColumns = (some: Dimension[]): number =>
    some.flatMap((each) => [...each.identifiers, ...each.attributes]).length;
  if (shared.some((d) => d >= down)) {
    const width = labelColumns(dimensions.slice(0, down));
    return [...range, spread[range.length - 1].map((cell, j) => (j < width ? 'Sample size' : cell))];
  }
  const headerRows = Math.max(1, labelColumns(dimensions.slice(down)));
  const last = range[0].length - 1;
  return range.map((row, i) => [...row, i >= headerRows ? spread[i][last] : i === headerRows - 1 ? 'Sample size' : '']);
}

/** The sum of all the counts, without the noise that adding fractions leaves in the last digits. */
export const totalOf = ({ values }: Table): number => Number(sum(values).toPrecision(13));
