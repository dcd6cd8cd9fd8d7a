import { indices, type Value } from './cells';
import type { Moves } from './lookup-moves';
import { acrossCount, checkSize, product, sizesOf, stridesOf } from './shape';
import type { Dimension, LabelColumn, Table } from './table';

/** An attribute such as Region survives if no new level straddles two of its labels, and it still groups them. */
function carryAttributes(old: Dimension, size: number, moves: readonly Moves[]): LabelColumn[] {
  return old.attributes.flatMap((column) => {
    const labels = new Array<Value>(size);
    const agrees = moves.every((each, level) =>
      [...each.keys()].every((target) => (labels[target] ??= column.labels[level]) === column.labels[level]),
    );
    return agrees && new Set(labels).size < size ? [{ ...column, labels }] : [];
  });
}

/** Calls `visit` with each place that an index moves to, in a block of dimensions that includes the one regrouped. */
function follower(sizes: number[], dimension: number, size: number, moves: readonly Moves[]) {
  const stride = stridesOf(sizes)[dimension];
  return (index: number, visit: (place: number, share: number) => void): void => {
    const block = Math.floor(index / stride);
    const outer = Math.floor(block / sizes[dimension]);
    for (const [target, share] of moves[block % sizes[dimension]])
      visit((outer * size + target) * stride + (index % stride), share);
  };
}

/** Replaces one dimension of a table, sending the counts of each old level to new ones in the given shares. */
export function moveLevels(table: Table, dimension: number, labelled: Dimension, moves: readonly Moves[]): Table {
  const old = table.dimensions[dimension];
  const { size } = labelled;
  const replacement = { ...labelled, attributes: carryAttributes(old, size, moves) };
  const move = (from: Table): Table => {
    const d = from.dimensions.indexOf(old);
    if (d < 0) return from;
    const sizes = sizesOf(from.dimensions);
    const dimensions = from.dimensions.map((each) => (each === old ? replacement : each));
    checkSize(sizesOf(dimensions), 'lookup');
    const values = new Float64Array(product(sizesOf(dimensions)));
    const follow = follower(sizes, d, size, moves);
    from.values.forEach(
      (value, index) => value !== 0 && follow(index, (place, share) => (values[place] += share * value)),
    );

    const down = sizes.length - acrossCount(from);
    const [key, block] =
      d < down ? (['rows', indices(down)] as const) : (['columns', indices(sizes.length).slice(down)] as const);
    const followLine = follower(
      block.map((each) => sizes[each]),
      block.indexOf(d),
      size,
      moves,
    );
    const present = new Set<number>();
    from.layout[key]?.forEach((index) => followLine(index, (place) => present.add(place)));
    const layout = { ...from.layout, [key]: from.layout[key] && Int32Array.from(present).sort() };
    return { ...from, dimensions, values, layout };
  };
  return { ...move(table), sampleSizes: table.sampleSizes && move(table.sampleSizes) };
}
