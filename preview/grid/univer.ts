import { LocaleType, Univer, mergeLocales, type IRange, type Injector } from '@univerjs/core';
import { FUniver } from '@univerjs/core/facade';
import { UniverSheetsCorePreset } from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import '@univerjs/preset-sheets-core/lib/index.css';
import type { Area } from '../host/area';

export type Book = ReturnType<FUniver['createWorkbook']>;

/** A running Univer with one workbook. */
export interface Spreadsheet {
  api: FUniver;
  book: Book;
  services: Injector;
}

export const UNIT_ID = 'book';
/** Univer cannot start without a sheet, so it has this one until the workbook has its own. */
export const PLACEHOLDER_SHEET = 'placeholder';
export const PIXELS_PER_POINT = 4 / 3;

export function startUniver(container: HTMLElement): Spreadsheet {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { [LocaleType.EN_US]: mergeLocales(english) } });
  const sheets = { disableForceStringAlert: true, disableForceStringMark: true };
  for (const plugin of UniverSheetsCorePreset({ container, toolbar: false, sheets }).plugins) {
    if (Array.isArray(plugin)) univer.registerPlugin(plugin[0], plugin[1]);
    else univer.registerPlugin(plugin);
  }
  const api = FUniver.newAPI(univer);
  const book = api.createWorkbook({
    id: UNIT_ID,
    sheets: { [PLACEHOLDER_SHEET]: { id: PLACEHOLDER_SHEET, name: '…' } },
  });
  return { api, book, services: univer.__getInjector() };
}

export const toRange = ({ row, column, rows, columns }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + rows - 1,
  endColumn: column + columns - 1,
});

export const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  rows: endRow - startRow + 1,
  columns: endColumn - startColumn + 1,
});
