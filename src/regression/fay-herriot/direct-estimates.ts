import { SaeError, count, formatNumber, list, quote } from '../../errors';
import { normalCritical } from '../../numeric/distributions';
import type { Value } from '../../tables/cells';
import { readNumbers, refuseCell, requireColumn, type Records } from '../../tables/records';
import { isMarker } from '../../tables/records-layout';
import type { AreaSample } from '../area-level';
import { gather, positionsWhere } from '../../numeric/arrays';
import { transformOf, type TransformName } from './transforms';

/** Exactly one of these names the column of sampling errors. */
export interface ErrorOptions {
  se?: string;
  variance?: string;
  margin?: string;
}

const MARGIN_Z = normalCritical(0.95);
const TO_STANDARD_ERROR = {
  se: (se: number) => se,
  variance: Math.sqrt,
  margin: (margin: number) => margin / MARGIN_Z,
};

export interface DirectEstimates {
  /** For every area; NaN where it has none that can be used. */
  direct: Float64Array;
  se: Float64Array;
  /** The usable ones, on the model's scale. */
  sample: AreaSample;
  /** 100 if the arcsine takes them as percentages, and otherwise 1. */
  whole: number;
  columns: [estimate: number, error: number];
  notes: string[];
}

function errorKind(options: ErrorOptions): keyof ErrorOptions {
  const given = (['se', 'variance', 'margin'] as const).filter((kind) => options[kind] !== undefined);
  if (given.length === 1) return given[0];
  throw new SaeError(
    given.length === 0
      ? 'options must name the column of sampling errors. Use se= for standard errors, variance= for variances, or margin= for 95% margins such as the "conf" of Nomis.'
      : `options gives ${list(given)}. Keep only one of them.`,
  );
}

/** 1 for proportions and 100 for percentages. A few large figures among proportions are more likely a slip. */
function wholeOf(areas: Records, column: number, direct: Float64Array, usable: number): number {
  const above = positionsWhere(direct, (value) => value > 1);
  if (above.length === 0) return 1;
  if (above.length > 0.1 * usable || direct.filter((value) => value > 0).length === above.length) return 100;
  refuseCell(
    areas,
    above[0],
    column,
    `is ${formatNumber(direct[above[0]])}, but most of the column looks like proportions. Correct it; or, if all are percentages, divide them and their errors by 100.`,
  );
}

/** Reads the direct estimates and their errors. Areas without a usable pair are left to the regression, with a note. */
export function readDirectEstimates(
  areas: Records,
  labels: Value[],
  response: string,
  transform: TransformName,
  options: ErrorOptions,
): DirectEstimates {
  const column = requireColumn(areas, response, 'model');
  const kind = errorKind(options);
  const errorColumn = requireColumn(areas, options[kind]!, kind);
  if (errorColumn === column)
    throw new SaeError(`options: ${kind} names the direct estimates themselves. Name the column of their errors.`);
  const direct = readNumbers(areas, column);
  const errors = readNumbers(areas, errorColumn);
  const leftOut = new Map<string, string[]>();
  direct.forEach((value, area) => {
    const error = errors[area];
    const refuse = (at: number, problem: string): never => refuseCell(areas, area, at, problem);
    if (error < 0)
      refuse(errorColumn, `is ${formatNumber(error)}, but a sampling error cannot be negative. Correct it.`);
    let reason: string | undefined;
    if (Number.isNaN(value)) reason = 'the direct estimate is blank or suppressed';
    else if (isMarker(areas.rows[area][errorColumn])) reason = 'the sampling error is suppressed';
    else if (value === 0 && error === 0) reason = 'the direct estimate and its error are both 0';
    else if (!(error > 0)) {
      refuse(
        errorColumn,
        `is ${error === 0 ? '0' : 'blank'}. Give the sampling error, or clear the direct estimate to get one from the model alone.`,
      );
    } else if (transform === 'log' && value <= 0) {
      refuse(
        column,
        `is ${formatNumber(value)}, and transform=log needs numbers above 0. Clear it, or use another transform.`,
      );
    } else if (transform === 'arcsine' && (value < 0 || value > 100)) {
      refuse(
        column,
        `is ${formatNumber(value)}, and transform=arcsine needs proportions or percentages. Correct it, or use another transform.`,
      );
    }
    if (reason === undefined) return;
    direct[area] = NaN;
    if (!leftOut.has(reason)) leftOut.set(reason, []);
    leftOut.get(reason)!.push(quote(labels[area]));
  });
  const notes = [...leftOut].map(
    ([reason, names]) =>
      `In ${count(names.length, 'area')} (${list(names)}) ${reason}, so the estimate comes from the regression alone.`,
  );

  const rows = positionsWhere(direct, (value) => !Number.isNaN(value));
  if (rows.length === 0)
    throw new SaeError(
      `areas has no usable direct estimate under ${quote(response)}. Check that column and its errors.`,
    );
  const whole = transform === 'arcsine' ? wholeOf(areas, column, direct, rows.length) : 1;
  if (whole === 100) notes.push('The direct estimates were read as percentages, because some are above 1.');
  const { forward, stretch } = transformOf(transform, whole);
  const se = errors.map(TO_STANDARD_ERROR[kind]);
  // The arcsine is vertical at 0 and 100%, so there its slope is taken one standard error inside.
  const stretches = direct.map((value, area) => stretch(value) || stretch(Math.min(se[area], whole / 2)));
  const variances = gather(
    se.map((error, area) => (error / stretches[area]) ** 2),
    rows,
  );
  return {
    direct,
    se,
    sample: { response: gather(direct, rows).map(forward), variances, rows },
    whole,
    columns: [column, errorColumn],
    notes,
  };
}
