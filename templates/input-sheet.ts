import type { Workbook } from 'exceljs';
import { columnLetters } from '../files';
import { formatNumber } from '../src/errors';
import type { Range } from '../src/tables/cells';
import { FIRST_ROW, STYLES, addSheet, freezeHeader, styleRow, writeTitle } from './style';
import { nameOf, type Input } from './template';

export const capacityInWords = ({ capacity: { rows, columns } }: Input): string =>
  `${formatNumber(rows)} rows and ${columns} columns`;

export const inputArea = ({ sheet, capacity: { rows, columns } }: Input): string =>
  `'${sheet}'!$A$${FIRST_ROW}:$${columnLetters(columns - 1)}$${FIRST_ROW + rows - 1}`;

export function addInputSheet(book: Workbook, input: Input, cells: Range): void {
  const sheet = addSheet(book, input.sheet, 'input');
  for (let j = 0; j < input.capacity.columns; j++) {
    const longest = Math.max(0, ...cells.map((row) => String(row[j] ?? '').length));
    Object.assign(sheet.getColumn(j + 1), { width: Math.max(j === 0 ? 24 : 15, longest + 3), style: STYLES.input });
  }
  const instruction = `Clear the yellow cells first (type ${nameOf(input)} in the Name Box, then press Enter and Delete). Paste at A${FIRST_ROW}.`;
  writeTitle(sheet, input.sheet, instruction);
  styleRow(sheet, FIRST_ROW, STYLES.inputHeader, 18);
  cells.forEach((row, i) => row.forEach((value, j) => (sheet.getCell(FIRST_ROW + i, j + 1).value = value)));
  cells[1].forEach((value, j) => {
    const alignment = { horizontal: typeof value === 'number' ? 'right' : 'left' } as const;
    sheet.getCell(FIRST_ROW, j + 1).style = { ...STYLES.inputHeader, alignment };
  });
  freezeHeader(sheet);
}
