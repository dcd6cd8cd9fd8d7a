import { indices } from '../cells';
import { product, sizesOf } from '../shape';
import type { Table } from '../table';
import { combine, type Classification } from './dimensions';
import { crossAxis, lineName, type Draft } from './draft';
import type { CellChecker } from './figures';

/**
 * The sample size of each area. A long table either repeats it on each of an area's rows, which shows which dimension
 * holds the categories, or gives the sample in each cell, to be summed over the last dimension.
 */
export function readSampleSizes(draft: Draft, classified: Classification, checker: CellChecker): Table | undefined {
  if (!draft.sampleSize) return undefined;
  const { axis, line, offset } = draft.sampleSize;
  const areas = crossAxis(draft, axis);
  const given = areas.lines.map((position, i) => {
    const [row, column] = axis === draft.top ? [position, line] : [line, position];
    const name = (): string => `${lineName(areas, i)}, Sample size`;
    return checker.check(draft.figures.values[offset + areas.offsets[i]], row, column, name);
  });

  const without = (dropped: number): { table: Table; repeats: boolean } => {
    const dimensions = classified.dimensions.filter((_, d) => d !== dropped);
    const places = combine({ dimensions, levels: classified.levels.filter((_, d) => d !== dropped) }, given.length);
    const [largest, sums] = [0, 0].map(() => new Float64Array(product(sizesOf(dimensions))));
    places.forEach((place, i) => {
      largest[place] = Math.max(largest[place], given[i]);
      sums[place] += given[i];
    });
    const repeats = places.every((place, i) => given[i] === 0 || given[i] === largest[place]);
    const values = repeats ? largest : sums;
    return {
      table: { argument: draft.grid.argument, dimensions, values, layout: { kind: 'long' }, notes: [] },
      repeats,
    };
  };
  if (axis.lines.length > 1) return without(-1).table;
  const choices = indices(classified.dimensions.length).reverse().map(without);
  return (choices.find(({ repeats }) => repeats) ?? choices[0])?.table;
}
