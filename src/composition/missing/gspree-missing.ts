import { SaeError } from '../../errors';
import { acrossColumns, type Columns } from '../../numeric/columns';
import { normalCritical } from '../../numeric/distributions';
import { sum } from '../../numeric/vectors';
import { roundTable } from '../../raking';
import { wilsonInterval } from '../../survey/intervals';
import { sumTo, type Table } from '../../tables';
import { inResultOrder, resultDimensions } from '../gspree';
import { interactions } from '../interactions';
import { byCategory } from '../prepare/groups';
import type { Coefficient } from '../slopes';
import { conditionalMse, type Cmsep } from './cmsep';
import { fitCompleted } from './complete-data';
import { describeFit, type Identification } from './describe';
import { fitDoubleMixed } from './fit';
import { completedTable, type Incomplete } from './model';
import { prepareRegister, type Register, type RegisterTables } from './register';
import { resultMargins, widen } from './tables';

export interface MissingSettings {
  /** How much more variable the counts are than those of independent people, as when whole households go missing. */
  designEffect?: number;
  level?: number;
  /** What a zero in the proxy becomes. */
  zeros?: number;
  round?: boolean;
}

/** Columns are those of all the table's categories. */
export interface MissingFit {
  register: Register;
  /** The observed people and the imputed ones, in the proxy's layout. */
  estimate: Table;
  counts: Columns;
  /** The super-population's shares θ, and the probabilities of being observed. */
  shares: Columns;
  response: Columns;
  cmsep: Cmsep & { total: Columns };
  lower: Columns;
  upper: Columns;
  coefficients: Coefficient[];
  identification: Identification;
  steps: number;
  notes: string[];
}

/** If this many would be expected, observing nobody means that the register does not cover the area. */
const EXPECTED_IF_REACHED = 10;

function incompleteTable({ proxy, observed, missing, missingByCategory }: Register, designEffect: number): Incomplete {
  const effective = (counts: Float64Array): Float64Array => counts.map((count) => count / designEffect);
  const seen = acrossColumns(observed);
  const rate = sum(seen) / (sum(seen) + sum(missing));
  return {
    association: interactions(proxy),
    observed: observed.map(effective),
    missing: effective(missing),
    missingByCategory: missingByCategory && effective(missingByCategory),
    unreached: Array.from(effective(missing), (lost, a) => seen[a] === 0 && lost * rate >= EXPECTED_IF_REACHED),
  };
}

/** Wilson's interval for a category's share of the area's missing people, so that it never excludes anyone observed. */
function limit(side: 'lower' | 'upper', register: Register, imputed: Columns, mse: Columns, level: number): Columns {
  const { observed, missing } = register;
  const critical = normalCritical(level);
  return imputed.map((column, j) =>
    column.map((people, a) => {
      const size = (people * (missing[a] - people)) / mse[j][a];
      if (!(size > 0 && size < Infinity)) return observed[j][a] + people;
      return observed[j][a] + missing[a] * Number(wilsonInterval(people / missing[a], 0, size, critical)[side]);
    }),
  );
}

function refuse({ association }: Incomplete, knownTotals: boolean): never {
  if (association.every((column) => column.every((value) => value === 0))) {
    throw new SaeError(
      'proxy has the same shares in every area, so beta is undefined. Use a proxy in which areas differ.',
    );
  }
  const remedy = knownTotals ? 'Merge rare categories or small areas' : 'Give column_totals, merge rare categories';
  throw new SaeError(
    `The fit did not converge: observed says too little about who is missing. ${remedy}, or use SPREE.`,
  );
}

/** Completes a register whose gaps depend on both category and area (Zhang 2009). */
export function gspreeMissing(tables: RegisterTables, settings: MissingSettings = {}): MissingFit {
  const { designEffect = 1, level = 0.95 } = settings;
  const register = prepareRegister(tables, settings.zeros);
  const { frame } = register;
  const data = incompleteTable(register, designEffect);
  const fit = fitDoubleMixed(data, register.proxy);
  const ideal = fit && fitCompleted(data, fit.completion.imputed, fit.parameters.variances);
  if (!fit || !ideal) return refuse(data, tables.columnTotals !== undefined);

  const times = (columns: Columns, factor: number): Columns => columns.map((column) => column.map((x) => x * factor));
  const imputed = times(fit.completion.imputed, designEffect);
  const parts = conditionalMse(data, fit, ideal);
  const [prediction, parameters, missingness] = [parts.prediction, parts.parameters, parts.missingness].map((part) =>
    times(part, designEffect ** 2),
  );
  const total = prediction.map((column, j) => acrossColumns([column, parameters[j], missingness[j]]));
  const all = (columns: Columns): Columns => widen(register, columns);

  const values = inResultOrder(frame, all(completedTable(register.observed, imputed)));
  const layout = sumTo(tables.proxy, resultDimensions(frame));
  const final = settings.round ? roundTable(layout, values, resultMargins(register)) : { values, notes: [] };
  const { notes, ...described } = describeFit(register, fit);
  return {
    register,
    estimate: { ...layout, values: final.values, notes: [] },
    counts: byCategory(frame, { dimensions: resultDimensions(frame), values: final.values }, frame.rows),
    shares: all(fit.completion.shares),
    response: widen(register, fit.completion.response, NaN),
    cmsep: {
      prediction: all(prediction),
      parameters: all(parameters),
      missingness: all(missingness),
      total: all(total),
    },
    lower: all(limit('lower', register, imputed, total, level)),
    upper: all(limit('upper', register, imputed, total, level)),
    ...described,
    steps: fit.steps,
    notes: [...register.notes, ...notes, ...final.notes],
  };
}
