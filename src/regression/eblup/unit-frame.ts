// The EBLUP's frame has a row for each surveyed unit, followed by a row of population means for each area.
import { SaeError, formatNumber, list, quote } from '../../errors';
import { mean } from '../../numeric/vectors';
import { indices } from '../../tables/cells';
import { labelKey } from '../../tables/labels';
import {
  findColumn,
  isNumericColumn,
  refuseCell,
  requireFactor,
  requireNumbers,
  type Records,
} from '../../tables/records';
import { findVariable, readCovariate } from '../covariates';
import type { Covariate } from '../design';
import { writeTerm, type Term, type Variable } from '../formula';
import { remembering, type Frame } from '../frame';
import { gather } from '../../numeric/arrays';

/** Published shares are rounded. */
const SHARE_TOLERANCE = 0.02;

function stack(units: ArrayLike<number>, areas: ArrayLike<number>): Float64Array {
  const values = new Float64Array(units.length + areas.length);
  values.set(units);
  values.set(areas, units.length);
  return values;
}

/** An area's mean lies within the range of its units, so means that mostly do not are something else. */
function requireSameScale(name: string, units: Float64Array, means: Float64Array): void {
  const [least, most] = [units.reduce((a, b) => Math.min(a, b)), units.reduce((a, b) => Math.max(a, b))];
  const outside = means.filter((value) => value < least || value > most);
  if (least === most || outside.length <= means.length / 2) return;
  throw new SaeError(
    `${quote(name)} runs from ${formatNumber(least)} to ${formatNumber(most)} in survey, but areas gives figures such as ` +
      `${formatNumber(outside[0])}. Give means and not totals there, in the same units as survey.`,
  );
}

function readShares(areas: Records, column: number): Float64Array {
  const shares = requireNumbers(areas, column);
  const outside = shares.findIndex((share) => share < 0 || share > 1);
  return outside < 0
    ? shares
    : refuseCell(areas, outside, column, `is ${formatNumber(shares[outside])}. Give a share between 0 and 1.`);
}

/** A category of the units, with its population shares from columns such as "Tenure=Owned". One may be left out. */
function unitFactor(survey: Records, areas: Records, column: number): Extract<Covariate, { kind: 'shares' }> {
  const name = survey.headers[column];
  const { levels, codes } = requireFactor(survey, column);
  const columns = levels.map((level) => findColumn(areas, `${name}=${level}`) ?? findColumn(areas, String(level)));
  const missing = levels.filter((_, level) => columns[level] === undefined).map((level) => quote(`${name}=${level}`));
  if (missing.length > 1) {
    throw new SaeError(
      `model uses ${quote(name)}, so areas needs each area's share in every category but one. ` +
        `Add columns headed ${list(missing)}; or, if it describes whole areas, a column ${quote(name)}.`,
    );
  }
  const unsampled = areas.headers.find(
    (header, j) => labelKey(header).startsWith(labelKey(`${name}=`)) && !columns.includes(j),
  );
  if (unsampled !== undefined) {
    throw new SaeError(
      `areas has ${quote(unsampled)}, but survey has no record in that category. Add its share to a similar category, and remove the column.`,
    );
  }
  const given = columns.map((at) => (at === undefined ? undefined : readShares(areas, at)));
  const rest = Float64Array.from(areas.rows, (_, area) =>
    given.reduce((left, shares) => left - (shares?.[area] ?? 0), 1),
  );
  const wrong = rest.findIndex((left) => (missing.length === 0 ? Math.abs(left) : -left) > SHARE_TOLERANCE);
  if (wrong >= 0) {
    const problem = `and the other shares of ${quote(name)} add up to ${formatNumber(1 - rest[wrong])}. Make them add up to 1.`;
    refuseCell(
      areas,
      wrong,
      columns.find((at) => at !== undefined)!,
      problem,
    );
  }
  const shares = given.map((values, level) =>
    stack(
      codes.map((code) => +(code === level)),
      values ?? rest,
    ),
  );
  return { kind: 'shares', name, levels, shares };
}

export function unitFrame(survey: Records, areas: Records, areaOf: Int32Array): Frame {
  const known = new Map<string, boolean>();
  /** Whether the survey has values of its own for a variable, and not only copies of its areas'. */
  const variesByUnit = ({ name }: Variable): boolean => {
    if (known.has(name)) return known.get(name)!;
    const own = findVariable(survey, name);
    const shared = own && findColumn(areas, survey.headers[own.column]);
    const differs = (row: Records['rows'][number], unit: number): boolean =>
      row[own!.column] !== areas.rows[areaOf[unit]][shared!] &&
      labelKey(row[own!.column]) !== labelKey(areas.rows[areaOf[unit]][shared!]);
    known.set(name, own !== undefined && (shared === undefined || survey.rows.some(differs)));
    return known.get(name)!;
  };

  const ofAreas = (variable: Variable): Covariate => {
    const covariate = readCovariate(areas, variable);
    if (covariate.kind === 'number')
      return { ...covariate, values: stack(gather(covariate.values, areaOf), covariate.values) };
    return covariate.kind === 'factor'
      ? { ...covariate, codes: stack(gather(covariate.codes, areaOf), covariate.codes) }
      : covariate;
  };

  const ofUnits = (variable: Variable): Covariate => {
    const { column, level } = findVariable(survey, variable.name)!;
    const name = survey.headers[column];
    const inAreas = findColumn(areas, name);
    const units = readCovariate(survey, variable);
    if (level === undefined && units.kind === 'number') {
      if (inAreas === undefined)
        throw new SaeError(
          `model uses ${quote(name)}, so areas needs its mean in each area. Add a column with that header.`,
        );
      const means = requireNumbers(areas, inAreas);
      requireSameScale(name, units.values, gather(means, areaOf));
      return { ...units, values: stack(units.values, means), centre: mean(means) };
    }
    if (inAreas !== undefined && !isNumericColumn(areas, inAreas)) {
      const unit = survey.rows.findIndex(
        (row, i) => labelKey(row[column]) !== labelKey(areas.rows[areaOf[i]][inAreas]),
      );
      const theirs = quote(areas.rows[areaOf[unit]][inAreas] ?? '');
      refuseCell(
        survey,
        unit,
        column,
        `is ${quote(survey.rows[unit][column] ?? '')}, but areas gives ${theirs} for its area. Make them agree.`,
      );
    }
    if (units.kind !== 'number') return unitFactor(survey, areas, column);
    const own = findColumn(areas, units.name);
    if (own !== undefined) return { ...units, values: stack(units.values, readShares(areas, own)) };
    const { levels, shares } = unitFactor(survey, areas, column);
    return { ...units, values: shares[levels.findIndex((other) => labelKey(other) === labelKey(level!))] };
  };

  return {
    areas,
    rows: survey.rows.length + areas.rows.length,
    sampled: Int32Array.from(indices(survey.rows.length)),
    covariate: remembering((variable) => (variesByUnit(variable) ? ofUnits(variable) : ofAreas(variable))),
    // The mean of a logarithm or a product cannot be worked out from the means of its parts.
    objection(term: Term) {
      const varying = term.filter(variesByUnit);
      if (varying.length < 2 && !varying.some(({ transform }) => transform === 'log' || transform === 'logit'))
        return undefined;
      return (
        `model: the population mean of ${quote(writeTerm(term))} cannot be worked out from areas. ` +
        'Make it a column of survey, and give its mean in a column of areas with the same header.'
      );
    },
  };
}
