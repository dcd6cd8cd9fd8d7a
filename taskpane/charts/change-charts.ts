import { SaeError } from '../../src/errors';
import { sum } from '../../src/numeric/vectors';
import { align, cellName, levelName, readTable, sumTo, type Table } from '../../src/tables';
import type { Frame } from '../report/frame';
import { bars, thin, thinningNote, type ChartSpec } from './chart';
import { MOST_BARS, agreement } from './diagnostic-charts';
import { percent } from './statistics';

/** Enough to see the pattern, without naming millions of cells. */
const MOST_CELLS = 50_000;

function changeByCategory(before: Table, after: Table): ChartSpec[] {
  const last = before.dimensions.length - 1;
  const [old, now] = [before, after].map((table) => sumTo(table, [last]).values);
  const changes = [...old.keys()]
    .filter((level) => old[level] > 0)
    .map((level): [string, number] => [levelName(before.dimensions[last], level), now[level] / old[level] - 1])
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  if (changes.length < 2) return [];
  const describe = (change: number): string => `${change < 0 ? 'fell' : 'rose'} by ${percent(Math.abs(change))}`;
  const reading =
    `The whole table ${describe(sum(now) / sum(old) - 1)}. ${changes[0][0]} changed most: ` +
    `it ${describe(changes[0][1])}.${thinningNote(MOST_BARS, changes.length)}`;
  const axes = { x: { title: 'Category' }, y: { title: 'Change', percent: true } };
  return [bars({ title: 'Change by category', reading, ...axes }, changes.slice(0, MOST_BARS))];
}

/** How a table moved when it was fitted to new totals. */
export function changeCharts(before: Table, estimate: Frame): ChartSpec[] {
  let after: Table;
  try {
    after = { ...before, values: align(before, readTable(estimate.cells, 'estimate')).values };
  } catch (error) {
    // The result cannot always be read back cell for cell, and it stands without its charts.
    if (error instanceof SaeError) return [];
    throw error;
  }
  if (after.values.length !== before.values.length) return [];
  const points = thin([...before.values.keys()], MOST_CELLS).map((cell) => ({
    label: cellName(before, cell),
    x: before.values[cell],
    y: after.values[cell],
  }));
  return [
    ...agreement(
      'Before and after',
      { title: 'Starting table' },
      { title: 'Fitted table' },
      points,
      'Points above the line have grown.',
    ),
    ...changeByCategory(before, after),
  ];
}
