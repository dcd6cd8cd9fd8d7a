import { indices, type Cell, type Range, type Value } from './cells';
import { acrossCount, product, sizesOf, stridesOf } from './shape';
import type { Dimension, Table } from './table';

interface PlacedColumn {
  header: string;
  /** The label for a combination of levels. */
  at(index: number): Value;
}

/** The label columns of some dimensions, in the order in which the user had them. */
function placeColumns(dimensions: readonly Dimension[]): PlacedColumn[] {
  const strides = stridesOf(sizesOf(dimensions));
  return dimensions
    .flatMap(({ identifiers, attributes, size }, d) =>
      [...identifiers, ...attributes].map(({ header, labels, position }) => ({
        header,
        position: position ?? Number.MAX_SAFE_INTEGER,
        at: (index: number) => labels[Math.floor(index / strides[d]) % size],
      })),
    )
    .sort((left, right) => left.position - right.position);
}

/** The label columns of some dimensions, with a row for each combination, the last fastest. Bare levels are numbered. */
export function labelRows(table: Table, dimensions: readonly number[]): { header: Value[]; rows: Value[][] } {
  const chosen = dimensions.map((d) => {
    const dimension = table.dimensions[d];
    if (dimension.identifiers.length > 0) return dimension;
    const labels = indices(dimension.size).map((level) => level + 1);
    return { ...dimension, identifiers: [{ header: dimension.bare === 'column' ? 'Column' : 'Row', labels }] };
  });
  const columns = placeColumns(chosen);
  return {
    header: columns.map(({ header }) => header || 'Label'),
    rows: indices(product(sizesOf(chosen))).map((index) => columns.map((column) => column.at(index))),
  };
}

/** The rows or columns that the range had, then any absent ones that the result needs. */
function withAbsent(order: Int32Array | undefined, length: number, needed: (index: number) => boolean): number[] {
  if (!order) return indices(length);
  const result = Array.from(order);
  if (order.length === length) return result;
  const present = new Uint8Array(length);
  for (const index of order) present[index] = 1;
  for (let index = 0; index < length; index++) if (!present[index] && needed(index)) result.push(index);
  return result;
}

/** Lays values out as the table lay in its range. Absent rows are added at the end where their result is not zero. */
export function writeTable(table: Table, values: ArrayLike<number | null> = table.values): Range {
  const { dimensions, layout } = table;
  const down = dimensions.length - acrossCount(table);
  const [side, top] = [dimensions.slice(0, down), dimensions.slice(down)];
  const [height, width] = [product(sizesOf(side)), product(sizesOf(top))];
  const everyColumn = indices(width);
  const rows = withAbsent(layout.rows, height, (row) => everyColumn.some((column) => values[row * width + column]));
  const columns = withAbsent(layout.columns, width, (column) => rows.some((row) => values[row * width + column]));
  const [sideLabels, topLabels] = [placeColumns(side), placeColumns(top)];

  const sideHeaders = sideLabels.map(({ header }) => header);
  const corner = (title: string): Cell[] => sideLabels.map((_, j) => (j === sideLabels.length - 1 ? title : ''));
  const range: Range = topLabels.map((labels, i) => [
    ...(i === topLabels.length - 1 ? sideHeaders : corner(labels.header)),
    ...columns.map((column) => labels.at(column)),
  ]);
  if (top.length === 0 && layout.kind !== 'bare' && !layout.headerless) {
    range.push([...sideHeaders, layout.valueHeader ?? 'Count']);
  }
  for (const row of rows) {
    const cells = new Array<Cell>(sideLabels.length + columns.length);
    for (let j = 0; j < sideLabels.length; j++) cells[j] = sideLabels[j].at(row);
    for (let j = 0; j < columns.length; j++) cells[sideLabels.length + j] = values[row * width + columns[j]];
    range.push(cells);
  }
  return range;
}
