import type { GspreeFit } from '../../../src/composition';
import { inResultOrder } from '../../../src/composition/gspree';
import type { Columns } from '../../../src/numeric/columns';
import { labelRows, levelLabel, writeTable, type Range } from '../../../src/tables';
import { orEmpty } from '../../../src/tables/cells';

/** A value for each cell, laid out like the estimate. */
export const asTable = (fit: Pick<GspreeFit, 'estimate' | 'frame'>, columns: Columns): Range =>
  writeTable(fit.estimate, Array.from(inResultOrder(fit.frame, columns), orEmpty));

/** A row for each cell: its labels, its category, then the named values. */
export function asList({ frame }: Pick<GspreeFit, 'frame'>, values: Record<string, Columns>): Range {
  const { header, rows } = labelRows(frame.table, frame.rows);
  const categories = frame.table.dimensions[frame.category];
  const all = Object.values(values);
  const cells = rows.flatMap((labels, a) =>
    all[0].map((_, j) => [...labels, levelLabel(categories, j), ...all.map((columns) => orEmpty(columns[j][a]))]),
  );
  return [[...header, 'Category', ...Object.keys(values)], ...cells];
}
