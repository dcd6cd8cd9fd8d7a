// What the pane says about an input as soon as it is picked.
import type { Argument } from '../../functions/declaration';
import { SaeError, count, formatNumber, list } from '../../src/errors';
import { describeTable, isBlank, readTable, type Value } from '../../src/tables';
import { describeRecords, readRecords } from '../../src/tables/records';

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

function auditTable(values: Value[][], { name, kind }: Argument, suppressed: number | undefined): Audit {
  const table = readTable(values, name, { totals: kind === 'totals', sampleSize: name === 'survey', suppressed });
  const remarks = table.notes.map((text) => ({
    text,
    cell: /\bblanks? or dash/.test(text) ? firstBlankCount(values) : undefined,
  }));
  const headers = table.dimensions.flatMap(({ identifiers, attributes }) =>
    [...identifiers, ...attributes].map(({ header }) => header),
  );
  return { reading: describeTable(table), remarks, headers: headers.filter(Boolean) };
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
  return { reading: describeRecords(records, 'row'), remarks, headers: records.headers.filter(Boolean) };
}

export function auditInput(values: Value[][], argument: Argument, suppressed?: number): Audit {
  try {
    if (argument.kind === 'records') return auditRecords(values, argument);
    if (argument.kind !== 'cells') return auditTable(values, argument, suppressed);
    return {
      reading: `${formatNumber(values.length)} × ${formatNumber(values[0].length)} cells`,
      remarks: [],
      headers: [],
    };
  } catch (error) {
    if (!(error instanceof SaeError)) throw error;
    return { problem: { text: error.message, cell: error.location }, remarks: [], headers: [] };
  }
}
