import { WHOLE_SHEET } from '../area';
import { fail } from '../host-error';
import { sameName, type Sheet } from '../model';
import type { Workbook } from '../workbook';
import { chartsApi } from './charts';
import { api, collection, oneOf, properties, type ApiObject } from './object';
import { placeOf, rangeApi, usedRangeMembers } from './range';
import { tablesApi } from './tables';

/** The host raises these events whether or not anything listens, so registering has nothing to do. */
const events = {
  _RegisterDataChangedEvent: () => undefined,
  _UnregisterDataChangedEvent: () => undefined,
  _RegisterSelectionChangedEvent: () => undefined,
  _UnregisterSelectionChangedEvent: () => undefined,
};

function freezePanesApi(sheet: Sheet): ApiObject {
  const freeze = (rows: number, columns: number): void => void (sheet.frozen = { rows, columns });
  return api('WorksheetFreezePanes', {
    freezeRows: (count = 1) => freeze(count, 0),
    freezeColumns: (count = 1) => freeze(0, count),
    unfreeze: () => freeze(0, 0),
    freezeAt(range: ApiObject) {
      const { row, column, rows, columns } = placeOf(range);
      freeze((row + rows) % WHOLE_SHEET.rows, (column + columns) % WHOLE_SHEET.columns);
    },
  });
}

export function worksheetApi(workbook: Workbook, sheet: Sheet): ApiObject {
  const sheetId = sheet.id;
  const whole = { ...WHOLE_SHEET, sheetId };
  return api(
    'Worksheet',
    events,
    usedRangeMembers(workbook, whole),
    properties(sheet, () => undefined, ['showGridlines', 'tabColor']),
    {
      // office.js sets showGridlines under this older name.
      set gridlines(shown: boolean) {
        sheet.showGridlines = shown;
      },
    },
    {
      id: sheetId,
      get name() {
        return sheet.name;
      },
      set name(name: string) {
        workbook.renameSheet(sheet, name);
      },
      get position() {
        return workbook.data.sheets.indexOf(sheet);
      },
      set position(position: number) {
        workbook.moveSheet(sheet, position);
      },
      get visibility() {
        return sheet.visibility;
      },
      set visibility(visibility: string) {
        workbook.setVisibility(sheet, oneOf(visibility, ['Visible', 'Hidden', 'VeryHidden']));
      },
      protection: api('WorksheetProtection', {
        get protected() {
          return sheet.protected;
        },
        protect: () => void (sheet.protected = true),
        unprotect: () => void (sheet.protected = false),
      }),
      freezePanes: freezePanesApi(sheet),
      charts: chartsApi(workbook, sheet),
      tables: tablesApi(workbook, sheet),
      activate: () => workbook.activate(sheet),
      delete: () => workbook.deleteSheet(sheet),
      calculate: () => undefined,
      getCell: (row: number, column: number) => rangeApi(workbook, { sheetId, row, column, rows: 1, columns: 1 }),
      getRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
        rangeApi(workbook, { sheetId, row, column, rows, columns }),
      getRange(address?: string) {
        const place = address === undefined ? whole : workbook.place(address, sheetId);
        return place.sheetId === sheetId
          ? rangeApi(workbook, place)
          : fail('InvalidArgument', `${address} is on another sheet.`);
      },
    },
  );
}

export function worksheetsApi(workbook: Workbook): ApiObject {
  const wrap = (sheet: Sheet): ApiObject => worksheetApi(workbook, sheet);
  const sheets = collection(
    () => workbook.data.sheets,
    wrap,
    ({ id, name }, key) => id === key || sameName(name, key),
  );
  return api('WorksheetCollection', events, sheets, {
    add: (name?: string) => wrap(workbook.addSheet(name)),
    getActiveWorksheet: () => wrap(workbook.sheet(workbook.data.selection.sheetId)),
    getFirst: () => wrap(workbook.data.sheets[0]),
    getLast: () => wrap(workbook.data.sheets.at(-1)!),
  });
}
