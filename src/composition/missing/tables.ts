import { acrossColumns, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import { rake, type Margin } from '../../raking';
import { inResultOrder, resultDimensions } from '../gspree';
import { byCategory } from '../prepare/groups';
import type { MissingFit } from './gspree-missing';
import type { Register } from './register';

/** Puts back the categories that were left out of the fit. */
export function widen({ frame, categories, missing }: Register, columns: Columns, filler = 0): Columns {
  return Array.from(
    { length: frame.table.dimensions[frame.category].size },
    (_, j) => columns[categories.indexOf(j)] ?? missing.map(() => filler),
  );
}

/** The totals, over the dimensions of the result. */
export const resultMargins = ({ frame, margins }: Register): Margin[] =>
  margins.map((margin) => ({
    ...margin,
    dimensions: margin.dimensions.map((d) => resultDimensions(frame).indexOf(d)),
  }));

function rakeToTotals({ register, estimate }: MissingFit, argument: string, columns: Columns): Columns {
  const { frame } = register;
  const seed = { argument, dimensions: estimate.dimensions, values: inResultOrder(frame, columns) };
  const { values } = rake(seed, resultMargins(register));
  return byCategory(frame, { dimensions: resultDimensions(frame), values }, frame.rows);
}

/** The super-population's shares raked to the totals: Zhang's SupGSPREE. */
export const modelTable = (fit: MissingFit): Columns => rakeToTotals(fit, 'proxy', fit.shares);

/** The observed table raked to the totals: Zhang's DirSPREE. An area with nobody observed starts from everyone's shares. */
export function directTable(fit: MissingFit): Columns {
  const observed = widen(fit.register, fit.register.observed);
  const seen = acrossColumns(observed);
  const filled = observed.map((column) => {
    const average = sum(column) / column.length;
    return column.map((count, a) => (seen[a] > 0 ? count : average));
  });
  return rakeToTotals(fit, 'observed', filled);
}
