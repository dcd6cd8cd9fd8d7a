import type { Style, Workbook } from 'exceljs';
import { columnLetters } from '../files';
import { CHECK_NAME, CHECK_PASSED } from '../files/workbook';
import { FIRST_ROW, STYLES, addSheet, freezeHeader, styleRow, styleWhen, writeTitle } from './style';
import { nameOf, partOf, type Column, type Input, type Result } from './template';

const FORMATTED_COLUMNS = 100;
/** Keeps a last column of text clear of the numbers before it. */
const SET_APART = { horizontal: 'left', indent: 1 } as const;

function headerStyle({ format }: Column): Partial<Style> {
  return {
    ...STYLES.resultHeader,
    alignment: format ? { horizontal: 'right', wrapText: true } : { horizontal: 'left' },
  };
}

/** Formats belong to whole columns and rows, so that they suit a result of any size. */
export function addResultSheet(
  book: Workbook,
  { sheet: name, description, formula, columns }: Result,
  inputs: Input[],
): void {
  const sheet = addSheet(book, name, 'result');
  const last = columns[columns.length - 1];
  for (let j = 0; j < (last.format ? FORMATTED_COLUMNS : columns.length); j++) {
    const { width, format } = columns[j] ?? last;
    Object.assign(sheet.getColumn(j + 1), { width, style: { numFmt: format } });
  }
  if (!last.format) {
    sheet.pageSetup.orientation = 'landscape';
    sheet.getColumn(columns.length).alignment = SET_APART;
    const first = `${columnLetters(columns.length - 1)}${FIRST_ROW}`;
    styleWhen(
      sheet,
      `${first}:${columnLetters(columns.length - 1)}1000`,
      `AND(${first}<>INT(${first}),ABS(${first})>=0.001)`,
      'fraction',
    );
  }
  writeTitle(sheet, name, description);
  styleRow(sheet, FIRST_ROW, headerStyle(last), 32);
  columns.forEach((column, j) => (sheet.getCell(FIRST_ROW, j + 1).style = headerStyle(column)));
  if (!last.format) sheet.getCell(FIRST_ROW, columns.length).alignment = SET_APART;

  const names = inputs.map(nameOf);
  const call = formula.replace(/(?<=[(,])\w+(?=,)/g, (word) => (names.includes(word) ? partOf(word) : word));
  const corner = `A${FIRST_ROW}`;
  sheet.getCell(corner).value = { formula: `IF(${CHECK_NAME}="${CHECK_PASSED}",${call},${CHECK_NAME})` };
  styleWhen(sheet, `${corner}:${columnLetters(FORMATTED_COLUMNS - 1)}${FIRST_ROW}`, `${corner}<>""`, 'band');
  styleWhen(sheet, corner, `${CHECK_NAME}<>"${CHECK_PASSED}"`, 'failed');
  freezeHeader(sheet);
}
