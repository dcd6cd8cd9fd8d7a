// Carries what the user does in Univer over to the simulated workbook.
import { ObjectMatrix, RANGE_TYPE, type ICommandInfo, type IExecutionOptions, type IRange } from '@univerjs/core';
import {
  InsertColMutation,
  InsertRowMutation,
  InsertSheetMutation,
  RemoveColMutation,
  RemoveDefinedNameMutation,
  RemoveRowMutation,
  RemoveSheetMutation,
  SetDefinedNameMutation,
  SetRangeValuesMutation,
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
  SetWorksheetHideMutation,
  SetWorksheetNameMutation,
  SetWorksheetOrderMutation,
  type ISetRangeValuesMutationParams,
} from '@univerjs/preset-sheets-core';
import { SHEET_COLUMNS, SHEET_ROWS, type Place } from '../host/area';
import { newSheet } from '../host/model';
import { followDeletion } from '../host/structure';
import type { Workbook } from '../host/workbook';
import { toArea, type Book } from './univer';

const SHIFTS = new Map<string, { axis: 'row' | 'column'; sign: number }>([
  [InsertRowMutation.id, { axis: 'row', sign: 1 }],
  [RemoveRowMutation.id, { axis: 'row', sign: -1 }],
  [InsertColMutation.id, { axis: 'column', sign: 1 }],
  [RemoveColMutation.id, { axis: 'column', sign: -1 }],
]);
const SHEET_CHANGES = [
  InsertSheetMutation,
  RemoveSheetMutation,
  SetWorksheetNameMutation,
  SetWorksheetOrderMutation,
  SetWorksheetHideMutation,
].map(({ id }) => id);
const NAME_CHANGES = [SetDefinedNameMutation.id, RemoveDefinedNameMutation.id];
const MOVES = [SetSelectionsOperation.id, SetWorksheetActiveOperation.id];

function followSheets(book: Book, workbook: Workbook): void {
  const { data } = workbook;
  for (const sheet of data.sheets) if (!book.getSheetBySheetId(sheet.id)) followDeletion(data, sheet);
  data.sheets = book.getSheets().map((tab) => {
    const sheet = workbook.findSheet(tab.getSheetId()) ?? newSheet(tab.getSheetId(), '');
    if (tab.isSheetHidden() === (sheet.visibility === 'Visible'))
      sheet.visibility = tab.isSheetHidden() ? 'Hidden' : 'Visible';
    return Object.assign(sheet, { name: tab.getSheetName() });
  });
}

function followNames(book: Book, workbook: Workbook): void {
  workbook.data.names = book.getDefinedNames().map((named) => {
    const name = named.getName();
    const known = workbook.findName(name) ?? { name, visible: true, comment: '' };
    return Object.assign(known, { formula: named.getFormulaOrRefString().replace(/^=?/, '=') });
  });
}

export function selectionIn(book: Book): Place {
  const tab = book.getActiveSheet();
  const range = tab.getActiveRange()?.getRange();
  const area = range ? toArea(range) : { row: 0, column: 0, rows: 1, columns: 1 };
  if (range?.rangeType === RANGE_TYPE.COLUMN || range?.rangeType === RANGE_TYPE.ALL) area.rows = SHEET_ROWS;
  if (range?.rangeType === RANGE_TYPE.ROW || range?.rangeType === RANGE_TYPE.ALL) area.columns = SHEET_COLUMNS;
  return { ...area, sheetId: tab.getSheetId() };
}

/** Follows one of Univer's commands. Says whether it may have changed the structure or the selection. */
export function followCommand(
  book: Book,
  workbook: Workbook,
  { id, params }: ICommandInfo,
  options?: IExecutionOptions,
): boolean {
  const shift = SHIFTS.get(id);
  if (shift) {
    const { subUnitId, range } = params as { subUnitId: string; range: IRange };
    const { axis, sign } = shift;
    const area = toArea(range);
    workbook.shifted(workbook.sheet(subUnitId), { axis, index: area[axis], count: sign * area[`${axis}s`] });
  } else if (id === SetRangeValuesMutation.id && !options?.fromFormula && !options?.onlyLocal) {
    const { subUnitId: sheetId, cellValue } = params as ISetRangeValuesMutationParams;
    const area = toArea(new ObjectMatrix(cellValue).getStartEndScope());
    if (area.rows > 0) workbook.announce({ type: 'changed', place: { ...area, sheetId }, changeType: 'RangeEdited' });
  } else if (SHEET_CHANGES.includes(id)) followSheets(book, workbook);
  // Univer mends its own names, in the same command but in no fixed order, so they are read when it has finished.
  if (shift || SHEET_CHANGES.includes(id) || NAME_CHANGES.includes(id))
    queueMicrotask(() => followNames(book, workbook));
  return shift !== undefined || SHEET_CHANGES.includes(id) || MOVES.includes(id);
}
