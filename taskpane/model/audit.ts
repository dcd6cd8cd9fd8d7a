// What the pane says about an input as soon as it is picked.
import type { Argument } from '../../functions/declaration';
import { SaeError, count, formatNumber, list, quote } from '../../src/errors';
import { sum } from '../../src/numeric/vectors';
import { isBlank, levelLabel, looksNumeric, readTable, type Table, type Value } from '../../src/tables';
import { describeRecords, readRecords } from '../../src/tables/records';
import { isTooLargeToStudy } from './limits';

export interface Remark {
  text: string;
  /** A cell of the range, counted from its top left. */
  cell?: { row: number; column: number };
}

export interface Audit {
  /** What was understood. None if the range was refused. */
  reading?: string;
  problem?: Remark;
  remarks: Remark[];
  /** The columns that pickers offer: all of those of records, and a table's label columns. */
  headers: string[];
  /** The columns of records that only name each row, and so can explain nothing. */
  identifiers?: string[];
}

/** Blank cells among the given rows and columns. */
function blanksAmong(values: Value[][], rows: number[], columns: number[]): { row: number; column: number }[] {
  return rows.flatMap((row) =>
    columns.filter((column) => isBlank(values[row][column])).map((column) => ({ row, column })),
  );
}

/** Counts lie where both the row and the column hold some number. A blank elsewhere is part of the layout. */
function firstBlankCount(values: Value[][]): Remark['cell'] {
  const isNumber = (cell: Value): boolean => typeof cell === 'number';
  const rows = [...values.keys()].filter((row) => values[row].some(isNumber));
  const columns = [...values[0].keys()].filter((column) => rows.some((row) => isNumber(values[row][column])));
  return blanksAmong(values, rows, columns)[0];
}

/** "331 rows × 6 columns, adding up to 56,075,912", then the first and last labels of each dimension. */
function describe({ dimensions, layout, values }: Table): string {
  const sizes = dimensions.map(({ size }) => size);
  const isGrid = sizes.length === 2 && layout.kind !== 'long' && (layout.across ?? 1) === 1;
  const shape = isGrid
    ? `${count(sizes[0], 'row')} × ${count(sizes[1], 'column')}`
    : `${sizes.map(formatNumber).join(' × ')} ${values.length === 1 ? 'figure' : 'figures'}`;
  const spans = dimensions
    .filter(({ identifiers }) => identifiers.length > 0)
    .map((dimension) =>
      [...new Set([0, dimension.size - 1])].map((level) => quote(levelLabel(dimension, level))).join(' to '),
    );
  return `${shape}, adding up to ${formatNumber(sum(values))}. ${spans.join(', by ') || 'No labels, so matched by position'}.`;
}

function auditTable(values: Value[][], { name, kind }: Argument, suppressed: number | undefined): Audit {
  const table = readTable(values, name, { totals: kind === 'totals', sampleSize: name === 'survey', suppressed });
  const remarks = table.notes.map((text) => ({
    text,
    cell: /\bblanks? or dash/.test(text) ? firstBlankCount(values) : undefined,
  }));
  const headers = table.dimensions.flatMap(({ identifiers, attributes }) =>
    [...identifiers, ...attributes].map(({ header }) => header),
  );
  return { reading: describe(table), remarks, headers: headers.filter(Boolean) };
}

function auditRecords(values: Value[][], { name }: Argument): Audit {
  const records = readRecords(values, name);
  const columns = [...records.headers.keys()].filter((column) => records.headers[column] !== '');
  const blanks = blanksAmong(values, records.positions, columns);
  const remarks: Remark[] = records.notes.map((text) => ({ text }));
  if (blanks.length > 0) {
    const headers = list([...new Set(blanks.map(({ column }) => `“${records.headers[column]}”`))]);
    remarks.push({ text: `${count(blanks.length, 'cell is', 'cells are')} blank, in ${headers}.`, cell: blanks[0] });
  }
  const { rows, headers } = records;
  const namesRows = (column: number): boolean =>
    rows.every((row) => typeof row[column] === 'string' && !looksNumeric(row[column])) &&
    new Set(rows.map((row) => row[column])).size === rows.length;
  const identifiers = columns.filter(namesRows).map((column) => headers[column]);
  return { reading: `${describeRecords(records, 'row')}.`, remarks, headers: headers.filter(Boolean), identifiers };
}

export function auditInput(values: Value[][], argument: Argument, suppressed?: number): Audit {
  if (argument.kind !== 'records' && isTooLargeToStudy(values)) {
    return {
      reading: `${count(values.length, 'row')} × ${count(values[0].length, 'column')}, with any labels.`,
      remarks: [],
      headers: [],
    };
  }
  try {
    return argument.kind === 'records' ? auditRecords(values, argument) : auditTable(values, argument, suppressed);
  } catch (error) {
    if (!(error instanceof SaeError)) throw error;
    return { problem: { text: error.message, cell: error.location }, remarks: [], headers: [] };
  }
}
