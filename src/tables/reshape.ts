import { indices } from './cells';
import { acrossCount, levelsAt, product, scatter, sizesOf, stridesOf } from './shape';
import type { Table } from './table';

type Offsets = Int32Array[];

/** Where the rows or columns in `order` go, each listed once. */
function moveOrder(order: Int32Array | undefined, offsets: Offsets, unit: number): Int32Array | undefined {
  if (!order) return undefined;
  const sizes = offsets.map((levels) => levels.length);
  const moved = new Set<number>();
  for (const index of order) {
    const parts = levelsAt(sizes, index).map((level, d) => offsets[d][level]);
    if (parts.every((part) => part >= 0)) moved.add(parts.reduce((total, part) => total + part, 0) / unit);
  }
  return Int32Array.from(moved);
}

/** Keeps some dimensions, and of the others the levels that `includes` allows. */
function reduce(table: Table, keep: readonly number[], includes: (dimension: number, level: number) => boolean): Table {
  const kept = indices(table.dimensions.length).filter((d) => keep.includes(d));
  const dimensions = kept.map((d) => table.dimensions[d]);
  const sizes = sizesOf(dimensions);
  const strides = stridesOf(sizes);
  const offsets = table.dimensions.map(({ size }, d) => {
    const stride = strides[kept.indexOf(d)] ?? 0;
    return new Int32Array(size).map((_, level) => (stride > 0 || includes(d, level) ? level * stride : -1));
  });
  const down = table.dimensions.length - acrossCount(table);
  const across = kept.filter((d) => d >= down).length;
  const { layout } = table;
  return {
    argument: table.argument,
    dimensions,
    values: scatter(table.values, offsets, product(sizes)),
    layout: {
      ...layout,
      kind: layout.kind === 'wide' && across === 0 ? 'long' : layout.kind,
      across,
      rows: moveOrder(layout.rows, offsets.slice(0, down), product(sizes.slice(sizes.length - across))),
      columns: moveOrder(layout.columns, offsets.slice(down), 1),
    },
    notes: table.notes,
  };
}

/** Sample sizes share their dimensions with the table, so the same reduction applies to those that they have. */
function reduceWithSizes(
  table: Table,
  keep: readonly number[],
  includes: (d: number, level: number) => boolean,
): Table {
  const reduced = reduce(table, keep, includes);
  if (!table.sampleSizes) return reduced;
  const inTable = table.sampleSizes.dimensions.map((dimension) => table.dimensions.indexOf(dimension));
  const keepInSizes = indices(inTable.length).filter((d) => keep.includes(inTable[d]));
  return { ...reduced, sampleSizes: reduce(table.sampleSizes, keepInSizes, (d, level) => includes(inTable[d], level)) };
}

/** Sums away every dimension but those given, which keep their order in the table. */
export const sumTo = (table: Table, dimensions: readonly number[]): Table =>
  reduceWithSizes(table, dimensions, () => true);

/** The part of a table at one level of a dimension, without that dimension. */
export function slice(table: Table, dimension: number, level: number): Table {
  const others = indices(table.dimensions.length).filter((d) => d !== dimension);
  return reduceWithSizes(table, others, (_, each) => each === level);
}
