import { acrossColumns, poolRows, rowShares, zeroColumns, type Columns } from '../numeric/columns';
import { shared } from '../raking/margin';
import type { GspreeFit } from './gspree';
import { parentIndex } from './prepare/frame';
import { byCategory } from './prepare/groups';

/** Values for each cell of the result. They are NaN where an area has no sample, or its size is not known. */
export interface CellDiagnostics {
  /** Shares of the area. */
  proxy: Columns;
  direct: Columns;
  /** The area's respondents. */
  sample: Columns;
  /** Pearson's: observed less fitted, over the root of fitted. */
  residuals: Columns;
}

/** Compares survey and model. Groups that the result adds up are added up here too. */
export function cellDiagnostics({
  frame,
  groups,
  fits,
  categoryNames,
  designEffect,
  sizeUnknown,
}: GspreeFit): CellDiagnostics {
  const { table, units, rows } = frame;
  const areas = shared(units, rows);
  const [areaOfUnit, areaOfRow] = [parentIndex(table, units, areas), parentIndex(table, rows, areas)];
  const byUnit = [0, 1].map(() => zeroColumns(areaOfUnit.length, categoryNames.length));
  groups.forEach((group, g) => {
    const sizes = acrossColumns(group.counts);
    group.categories.forEach((category, j) =>
      group.units.forEach((unit, i) => {
        byUnit[0][category][unit] = group.counts[j][i];
        byUnit[1][category][unit] = sizes[i] * fits[g].proportions[j][i];
      }),
    );
  });
  const [observed, fitted] = byUnit.map((columns) => poolRows(columns, areaOfUnit));
  const sizes = acrossColumns(observed);
  const forCells = (value: (j: number, area: number) => number): Columns =>
    observed.map((_, j) => Float64Array.from(areaOfRow, (area) => value(j, area)));
  return {
    proxy: rowShares(byCategory(frame, frame.proxies[0], rows)),
    direct: forCells((j, area) => observed[j][area] / sizes[area]),
    sample: forCells((_, area) => (sizeUnknown ? NaN : sizes[area] * designEffect)),
    residuals: forCells((j, area) =>
      sizeUnknown ? NaN : (observed[j][area] - fitted[j][area]) / Math.sqrt(fitted[j][area]),
    ),
  };
}
