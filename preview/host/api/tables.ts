import { intersect, type Place } from '../area';
import { fail } from '../host-error';
import { newId, sameName, type Sheet, type Table } from '../model';
import type { Workbook } from '../workbook';
import { checkName } from './names';
import { api, collection, properties, type ApiObject } from './object';
import { placeOfArgument, rangeApi } from './range';
import { worksheetApi } from './worksheet';

/** Makes a table of a place whose first row holds its headers, which become distinct pieces of text. */
export function addTable(workbook: Workbook, place: Place, name?: string): Table {
  const { tables } = workbook.data;
  if (tables.some((other) => other.place.sheetId === place.sheetId && intersect(other.place, place))) {
    fail('InvalidOperation', 'A table cannot overlap another.');
  }
  const headers: string[] = [];
  workbook.grid.values({ ...place, rows: 1 })[0].forEach((cell, index) => {
    const header = String(cell ?? `Column${index + 1}`);
    headers.push(headers.some((other) => sameName(other, header)) ? `${header}${index + 1}` : header);
  });
  let number = 1;
  while (tables.some((other) => sameName(other.name, `Table${number}`))) number++;
  const table = { id: newId(), name: checkName(workbook, name ?? `Table${number}`), place, style: 'TableStyleMedium2' };
  workbook.write({ ...place, rows: 1 }, [headers]);
  tables.push(table);
  return table;
}

function tableApi(workbook: Workbook, table: Table): ApiObject {
  const unprotected = (): Sheet => workbook.unprotected(table.place.sheetId);
  const dissolve = (): void => {
    unprotected();
    workbook.data.tables = workbook.data.tables.filter((other) => other !== table);
  };
  return api('Table', properties(table, unprotected, ['style']), {
    id: table.id,
    showHeaders: true,
    showTotals: false,
    get name() {
      return table.name;
    },
    set name(name: string) {
      table.name = sameName(name, table.name) ? name : checkName(workbook, name);
    },
    get worksheet() {
      return worksheetApi(workbook, workbook.sheet(table.place.sheetId));
    },
    getRange: () => rangeApi(workbook, table.place),
    getHeaderRowRange: () => rangeApi(workbook, workbook.place(`${table.name}[#Headers]`)),
    getDataBodyRange: () => rangeApi(workbook, workbook.place(table.name)),
    convertToRange() {
      dissolve();
      return rangeApi(workbook, table.place);
    },
    delete() {
      dissolve();
      workbook.clearContents(table.place);
    },
  });
}

/** The tables of the workbook, or of one sheet. */
export function tablesApi(workbook: Workbook, sheet?: Sheet): ApiObject {
  const wrap = (table: Table): ApiObject => tableApi(workbook, table);
  const tables = (): Table[] => workbook.data.tables.filter(({ place }) => !sheet || place.sheetId === sheet.id);
  return api(
    'TableCollection',
    collection(tables, wrap, ({ id, name }, key) => id === key || sameName(name, key)),
    {
      add(range: ApiObject | string, hasHeaders: boolean) {
        if (!hasHeaders) fail('ApiNotFound', 'Only tables with headers are simulated.');
        return wrap(addTable(workbook, placeOfArgument(workbook, range, sheet?.id)));
      },
    },
  );
}
