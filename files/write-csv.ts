import type { Cell } from '../src/tables/cells';

function writeField(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run such a label as a formula. The apostrophe keeps it text, and our reader takes it off.
  const text = /^'*\s*[-=+@]/.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Comma-separated text, with numbers in full precision and a line feed after each row. */
export const writeCsv = (rows: readonly (readonly Cell[])[]): string =>
  rows.map((row) => `${row.map(writeField).join(',')}\n`).join('');
