// Finds each record's place in a table.
import { SaeError, list, nearest, quote } from '../errors';
import { dimensionName, labelKey, levelLabel, type Dimension, type Table } from '../tables';
import { matchLevels } from '../tables/match-levels';
import { findColumn, readFactor, refuseCell, type Factor, type Records } from '../tables/records';

export interface ColumnMatch {
  column: number;
  factor: Factor;
  /** The dimension's level for each of the column's, or −1. */
  levels: Int32Array;
  matched: number;
}

export function matchColumn(
  records: Records,
  column: number,
  dimension: Dimension,
  factor = readFactor(records, column),
): ColumnMatch {
  const offered = { size: factor.levels.length, identifiers: [{ header: '', labels: factor.levels }], attributes: [] };
  const { levels, matched } = matchLevels(dimension, offered);
  return { column, factor, levels, matched };
}

/** Each record's level of the dimension, or −1 for a blank. A label that the table lacks is refused. */
export function recordLevels(records: Records, match: ColumnMatch, table: Table, dimension: Dimension): Int32Array {
  const { column, factor, levels } = match;
  const stray = levels.indexOf(-1);
  if (stray < 0) return factor.codes.map((code) => (code < 0 ? -1 : levels[code]));
  const label = factor.levels[stray];
  const labels = Array.from({ length: dimension.size }, (_, level) => String(levelLabel(dimension, level)));
  const near = nearest(String(label), labels);
  const known = near === undefined ? `It has ${list(labels.map(quote))}` : `Its nearest is ${quote(near)}`;
  const problem = `is ${quote(label)}, which ${table.argument} lacks. ${known}: make the labels agree.`;
  return refuseCell(records, factor.codes.indexOf(stray), column, problem);
}

/** The columns with a dimension's header, or failing those, the ones that hold mostly its labels. */
function candidates(records: Records, dimension: Dimension, taken: readonly number[]): ColumnMatch[] {
  const headers = dimension.identifiers.map(({ header }) => header).filter((header) => header !== '');
  const named = headers
    .flatMap((header) => findColumn(records, header) ?? [])
    .map((column) => matchColumn(records, column, dimension));
  if (named.length > 0) return [named.reduce((best, next) => (next.matched > best.matched ? next : best))];
  const keys = new Set(dimension.identifiers.flatMap(({ labels }) => labels.map(labelKey)));
  const glimpse = records.rows.slice(0, 100);
  const found = [...records.headers.keys()]
    .filter((column) => !taken.includes(column) && glimpse.some((row) => keys.has(labelKey(row[column]))))
    .map((column) => matchColumn(records, column, dimension))
    .filter(({ matched, levels }) => 2 * matched >= levels.length);
  const most = Math.max(...found.map(({ matched }) => matched));
  return found.filter(({ matched }) => matched === most);
}

/**
 * Each record's combination of some dimensions of a table (the last fastest), or −1 where a label is blank. Columns
 * pair with dimensions by header, or else by their labels. Those in `taken` serve another purpose.
 */
export function placeRecords(
  records: Records,
  table: Table,
  dimensions: readonly Dimension[],
  taken: readonly number[] = [],
): { codes: Int32Array; columns: number[]; notes: string[] } {
  const codes = new Int32Array(records.rows.length);
  const columns: number[] = [];
  const notes: string[] = [];
  for (const dimension of dimensions) {
    const [name, ours, theirs] = [quote(dimensionName(dimension)), records.argument, table.argument];
    if (dimension.identifiers.length === 0) {
      throw new SaeError(
        `${theirs} has no labels, so the records of ${ours} cannot be placed in it. Select its labels too.`,
      );
    }
    const found = candidates(records, dimension, [...taken, ...columns]);
    if (found.length === 0 && dimension.size === 1) continue;
    if (found.length === 0) {
      throw new SaeError(
        `${theirs} is classified by ${name}, but no column of ${ours} has those labels. Add one, or sum ${theirs} over it.`,
      );
    }
    if (found.length > 1) {
      const headers = list(
        found.map(({ column }) => quote(records.headers[column])),
        3,
        'or',
      );
      throw new SaeError(
        `${name} in ${theirs} could be ${headers} in ${ours}. Give the right one the same header in both.`,
      );
    }
    const header = records.headers[found[0].column];
    if (!dimension.identifiers.some((each) => labelKey(each.header) === labelKey(header))) {
      notes.push(`${quote(header)} in ${ours} was matched to ${name} in ${theirs} by its labels.`);
    }
    const levels = recordLevels(records, found[0], table, dimension);
    for (let i = 0; i < codes.length; i++)
      codes[i] = codes[i] < 0 || levels[i] < 0 ? -1 : codes[i] * dimension.size + levels[i];
    columns.push(found[0].column);
  }
  return { codes, columns, notes };
}
