import type { Workbook } from '../workbook';
import { namesApi } from './names';
import { api, collection, type ApiObject } from './object';
import { rangeApi } from './range';
import { tablesApi } from './tables';
import { worksheetsApi } from './worksheet';

function settingsApi({ data }: Workbook): ApiObject {
  const setting = (key: string): ApiObject =>
    api('Setting', {
      _Id: key,
      key,
      get value() {
        return JSON.parse(data.settings[key]);
      },
      set value(value: unknown) {
        data.settings[key] = JSON.stringify(value);
      },
      delete: () => void delete data.settings[key],
    });
  return api(
    'SettingCollection',
    collection(
      () => Object.keys(data.settings),
      setting,
      (key, wanted) => key === wanted,
    ),
    {
      add(key: string, value: unknown = null) {
        data.settings[key] = JSON.stringify(value);
        return setting(key);
      },
    },
  );
}

export function workbookApi(workbook: Workbook): ApiObject {
  const { data } = workbook;
  return api('Workbook', {
    name: 'Book1',
    readOnly: false,
    worksheets: worksheetsApi(workbook),
    names: namesApi(workbook),
    tables: tablesApi(workbook),
    settings: settingsApi(workbook),
    application: api('Application', {
      calculationMode: 'Automatic',
      calculate: () => undefined,
      suspendApiCalculationUntilNextSync: () => undefined,
      suspendScreenUpdatingUntilNextSync: () => undefined,
    }),
    protection: api('WorkbookProtection', {
      get protected() {
        return data.protected;
      },
      protect: () => void (data.protected = true),
      unprotect: () => void (data.protected = false),
    }),
    getSelectedRange: () => rangeApi(workbook, data.selection),
    getActiveCell: () => rangeApi(workbook, { ...data.selection, rows: 1, columns: 1 }),
  });
}
