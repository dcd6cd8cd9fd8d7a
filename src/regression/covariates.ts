import { SaeError, formatNumber, quote, suggest } from '../errors';
import { mean, quantile } from '../numeric/vectors';
import {
  findColumn,
  isNumericColumn,
  refuseCell,
  requireColumn,
  requireFactor,
  requireNumbers,
  type Records,
} from '../tables/records';
import { labelKey } from '../tables/labels';
import type { Covariate, NumberCovariate } from './design';
import { writeName, type Variable } from './formula';
import { firstOutside } from '../numeric/arrays';

/** A variable's column and, for "Region=Wales", the level that it marks. */
export interface VariableSource {
  column: number;
  level?: string;
}

/** A header that itself holds "=" wins over reading the name as a column and a level. */
export function findVariable(records: Records, name: string): VariableSource | undefined {
  const whole = findColumn(records, name);
  if (whole !== undefined) return { column: whole };
  for (let equals = name.indexOf('='); equals >= 0; equals = name.indexOf('=', equals + 1)) {
    const column = findColumn(records, name.slice(0, equals));
    if (column !== undefined) return { column, level: name.slice(equals + 1).trim() };
  }
  return undefined;
}

function readIndicator(records: Records, column: number, level: string): Covariate {
  const { levels, codes } = requireFactor(records, column);
  const header = records.headers[column];
  const code = levels.findIndex((other) => labelKey(other) === labelKey(level));
  if (code < 0) {
    throw new SaeError(
      `model names ${quote(level)}, but ${quote(header)} in ${records.argument} has no such value. ` +
        suggest(level, levels.map(String)),
    );
  }
  return {
    kind: 'number',
    name: `${header}=${levels[code]}`,
    values: new Float64Array(codes.map((other) => +(other === code))),
  };
}

function readTransformed(records: Records, column: number, transform: 'log' | 'logit'): Float64Array {
  const values = requireNumbers(records, column);
  const outside = firstOutside(values, 0, transform === 'log' ? Infinity : 1);
  if (outside < 0) {
    for (let i = 0; i < values.length; i++)
      values[i] = Math.log(transform === 'log' ? values[i] : values[i] / (1 - values[i]));
    return values;
  }
  const value = values[outside];
  const needs = transform === 'log' ? 'numbers above 0' : 'shares strictly between 0 and 1';
  const remedy = value > 1 ? 'Divide percentages by 100, or use' : 'Use';
  const problem = `is ${formatNumber(value)}, and ${transform}() needs ${needs}. ${remedy} the column without ${transform}().`;
  refuseCell(records, outside, column, problem);
}

/** A variable's values in `records`. Text columns are factors, and numbers are to be centred on their mean. */
export function readCovariate(records: Records, { name, transform }: Variable): Covariate {
  const { column, level } = findVariable(records, name) ?? {
    column: requireColumn(records, name.split('=')[0], 'model'),
  };
  const header = records.headers[column];
  if (level !== undefined) {
    if (transform) throw new SaeError(`model: ${quote(name)} marks one category, so remove ${transform}() from it.`);
    return readIndicator(records, column, level);
  }
  if (transform === 'factor' || (!transform && !isNumericColumn(records, column))) {
    return { kind: 'factor', name: header, ...requireFactor(records, column) };
  }
  const values = transform ? readTransformed(records, column, transform) : requireNumbers(records, column);
  return { kind: 'number', name: transform ? `${transform}(${header})` : header, values, centre: mean(values) };
}

const MOST_CODES = 20;

/** Doubts about a column that was taken as a quantity: it may hold codes, or blanks that arrived as 0. */
export function numberNotes({ name, values }: NumberCovariate, { zeroMayBeBlank }: Records): string[] {
  if (values.every(Number.isInteger)) {
    const distinct = new Set(values).size;
    if (distinct <= 2) return [];
    if (distinct <= Math.min(MOST_CODES, values.length / 3)) {
      return [
        `${quote(name)} was used as a quantity. If its numbers are codes for categories, write factor(${writeName(name)}).`,
      ];
    }
  }
  if (!zeroMayBeBlank || !values.includes(0)) return [];
  const others = values.filter((value) => value !== 0).sort();
  const isolated = others.length > 0.8 * values.length && others[0] > quantile(others, 0.75) - quantile(others, 0.25);
  if (!isolated) return [];
  return [
    `${quote(name)} has zeros far below its other values. Some builds of Excel pass a blank as 0: check that none is a blank.`,
  ];
}
