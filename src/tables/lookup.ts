import { SaeError, quote, suggest } from '../errors';
import { indices, isBlank, type Cell, type Range, type Value } from './cells';
import { labelKey, looksLikeCode } from './labels';
import { namesLabels, namesRowNumbers } from './reading/vocabulary';
import type { Dimension, LabelColumn } from './table';
import { looksNumeric, numberStyle, readNumber } from './text-numbers';

/** One set of labels in a lookup, such as the districts of 2011: a column, or a code column with its names. */
export interface Coding {
  dimension: Dimension;
  /** The level in each row of the lookup, or -1 where it is blank. */
  levels: number[];
  /** Every header of its columns. */
  headers: string[];
}

export interface Lookup {
  codings: Coding[];
  /** The share in each row, where there is a column of them. NaN for a blank. */
  shares?: number[];
  /** The position of each row in the range. */
  rows: number[];
}

const MOST_COLUMNS = 100;

/** "LAD21CD" and "LAD21NM", or "Ward code" and "Ward", share a stem. */
const stemOf = (header: string): string => header.toLowerCase().replace(/[\s_]*(cd|nmw?|code|name)$/, '');

/** Whether a column of codes is followed by the names that go with them. */
function isCodeAndName(codes: LabelColumn, names: LabelColumn): boolean {
  const distinct = (labels: readonly Value[]): number => new Set(labels).size;
  const pairs = codes.labels.map((code, row) => `${code}\n${names.labels[row]}`);
  if (!codes.labels.every(looksLikeCode) || names.labels.every(looksLikeCode)) return false;
  return distinct(pairs) === distinct(codes.labels) && distinct(names.labels) > 0.75 * distinct(codes.labels);
}

function groupColumns(columns: readonly LabelColumn[]): LabelColumn[][] {
  const groups: LabelColumn[][] = [];
  for (const column of columns) {
    const group = groups.at(-1) ?? [];
    const [first] = group;
    const sameStem =
      first && column.header !== '' && first.header !== column.header && stemOf(first.header) === stemOf(column.header);
    if (sameStem || (group.length === 1 && isCodeAndName(first, column))) group.push(column);
    else groups.push([column]);
  }
  return groups.length > 1 ? groups : columns.map((column) => [column]);
}

function toCoding(group: LabelColumn[]): Coding {
  const codesFirst = [...group].sort(
    (a, b) => Number(b.labels.every(looksLikeCode)) - Number(a.labels.every(looksLikeCode)),
  );
  const known = new Map<string, number>();
  const firsts: number[] = [];
  const levels = codesFirst[0].labels.map((label, row) => {
    if (label === '') return -1;
    if (!known.has(labelKey(label))) known.set(labelKey(label), firsts.push(row) - 1);
    return known.get(labelKey(label)) ?? -1;
  });
  const identifiers = codesFirst
    .map(({ header, labels }) => ({ header, labels: firsts.map((row) => labels[row]) }))
    // Welsh names are given only for Wales.
    .filter(({ labels }, i) => i === 0 || 2 * labels.filter((label) => label === '').length < labels.length);
  return {
    dimension: { size: firsts.length, identifiers, attributes: [] },
    levels,
    headers: group.map(({ header }) => header),
  };
}

/** Among words, a 0 is a blank from some builds of Excel. Among numbers it is a label. */
function readLabels(cells: readonly Cell[]): Value[] {
  const zeroIsLabel = cells.some((cell) => /^\s*[1-9]/.test(`${cell}`));
  return cells.map((cell) => (cell === null || isBlank(cell) || (cell === 0 && !zeroIsLabel) ? '' : cell));
}

/** Reads a lookup. Its first full row is a header unless it holds one of the table's labels. */
export function readLookup(range: Range, isTableLabel: (cell: Cell) => boolean): Lookup {
  const filled = (row: number): Cell[] => range[row].filter((cell) => !isBlank(cell) && cell !== 0);
  const isEntry = (row: number): boolean =>
    filled(row).length > 1 || (filled(row).length > 0 && range[row].some(isTableLabel));
  const rows = indices(range.length).filter(isEntry);
  const isData = (row: number): boolean =>
    isTableLabel(range[row][0]) || filled(row).some((cell) => isTableLabel(cell) || looksNumeric(cell));
  const hasHeader = rows.length > 1 && !isData(rows[0]);
  const header = hasHeader ? range[rows.shift() ?? 0] : [];
  // Row numbers, and the counts in a list of labels from TABLE, are neither labels nor shares.
  const isAside = (name: string, j: number): boolean =>
    (j > 1 && namesRowNumbers(name)) || (name === 'Count' && j < range[0].length - 1);
  const columns = indices(range[0].length)
    .map((j) => ({ header: header[j] ? `${header[j]}`.trim() : '', cells: rows.map((row) => range[row][j]) }))
    .filter((column, j) => column.cells.some((cell) => !isBlank(cell) && cell !== 0) && !isAside(column.header, j));
  if (columns.length < 2 || columns.length > MOST_COLUMNS) {
    throw new SaeError(
      'lookup needs a column of old labels, then one of new labels, and may have one of shares. Select those.',
    );
  }

  const last = columns[columns.length - 1];
  const hasShares =
    columns.length > 2 &&
    !namesLabels(last.header) &&
    (/share|weight|proportion|%/i.test(last.header) ||
      2 * last.cells.filter((cell) => isBlank(cell) || looksNumeric(cell)).length > rows.length);
  const labels = columns
    .slice(0, hasShares ? -1 : undefined)
    .map(({ header, cells }) => ({ header, labels: readLabels(cells) }));
  return {
    codings: groupColumns(labels).map(toCoding),
    shares: hasShares ? readShares(last.cells, rows) : undefined,
    rows,
  };
}

function readShares(cells: readonly Cell[], rows: readonly number[]): number[] {
  // A share of 0.125 or 1.000 has no thousands in it.
  const style = numberStyle(
    cells.filter((cell) => !/^\d\.\d{3}$/.test(`${cell}`)),
    'lookup',
  );
  return cells.map((cell, i) => {
    const share = isBlank(cell) ? NaN : readNumber(cell, style);
    if (share !== undefined && !(share < 0)) return share;
    throw new SaeError(
      `lookup has ${quote(cell ?? '')} as the share in row ${rows[i] + 1}. Give a number from 0 to 1.`,
      {
        argument: 'lookup',
        row: rows[i],
        column: 0,
      },
    );
  });
}

/** The coding that has a column with this header. */
export function findCoding({ codings }: Lookup, header: string, option: string): Coding {
  const found = codings.find(({ headers }) => headers.some((each) => labelKey(each) === labelKey(header)));
  if (found) return found;
  const headers = codings.flatMap((coding) => coding.headers).filter((each) => each !== '');
  const remedy = headers.length > 0 ? suggest(header, headers) : 'Include its header row.';
  throw new SaeError(`options: ${option} names ${quote(header)}, but lookup has no such column. ${remedy}`);
}
