// Shows the simulated workbook's sheets, names, tables and selection in Univer.
import { IUndoRedoService } from '@univerjs/core';
import {
  IDefinedNamesService,
  RemoveDefinedNameMutation,
  RemoveSuperTableMutation,
  SetDefinedNameMutation,
  SetSuperTableMutation,
} from '@univerjs/preset-sheets-core';
import { contains, intersect, type Place } from '../host/area';
import type { Sheet } from '../host/model';
import type { Workbook } from '../host/workbook';
import { PIXELS_PER_POINT, PLACEHOLDER_SHEET, UNIT_ID, toArea, toRange, type Spreadsheet } from './univer';

export class Mirror {
  /** The selection that Univer is known to show. */
  selection?: Place;
  /** What was last shown of each thing, so that the user's own changes in the grid are not undone. */
  private readonly shown = new Map<string, string>();
  private tableNames: string[] = [];

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly workbook: Workbook,
  ) {}

  update(): void {
    const { book, services } = this.spreadsheet;
    const { sheets } = this.workbook.data;
    if (sheets.length === 0) return;
    sheets.forEach((sheet, position) => this.showSheet(sheet, position));
    this.showNames();
    this.showTables();
    this.showSelection();
    if (book.getSheetBySheetId(PLACEHOLDER_SHEET)) book.deleteSheet(PLACEHOLDER_SHEET);
    // As in Excel, what an add-in does cannot be undone.
    this.ifChanged('all', { ...this.workbook.data, selection: null }, () => {
      services.get(IUndoRedoService).clearUndoRedo(UNIT_ID);
      book.getActiveSheet().refreshCanvas();
    });
  }

  private ifChanged(key: string, value: unknown, show: () => unknown): void {
    const json = JSON.stringify(value);
    if (this.shown.get(key) !== json) show();
    this.shown.set(key, json);
  }

  private showSheet(sheet: Sheet, position: number): void {
    const { book } = this.spreadsheet;
    const tab = book.getSheetBySheetId(sheet.id)!;
    const show = (key: keyof Sheet, how: () => unknown): void => this.ifChanged(`${sheet.id} ${key}`, sheet[key], how);
    const pixels = (sizes: Record<number, number>, limit: number): number[][] =>
      Object.entries(sizes).flatMap(([index, points]) =>
        Number(index) < limit ? [[Number(index), Math.round(points * PIXELS_PER_POINT)]] : [],
      );
    const { rows, columns } = sheet.frozen;
    if (tab.getIndex() !== position) book.moveSheet(tab, position);
    if (tab.isSheetHidden() && sheet.visibility === 'Visible') tab.showSheet();
    if (!tab.isSheetHidden() && sheet.visibility !== 'Visible') tab.hideSheet();
    show('showGridlines', () => tab.setHiddenGridlines(!sheet.showGridlines));
    show('tabColor', () => sheet.tabColor && tab.setTabColor(sheet.tabColor));
    show('frozen', () =>
      tab.setFreeze({ xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 }),
    );
    show('columnWidths', () =>
      pixels(sheet.columnWidths, tab.getMaxColumns()).forEach(
        ([column, width]) => tab.getColumnWidth(column) !== width && tab.setColumnWidth(column, width),
      ),
    );
    show('rowHeights', () =>
      pixels(sheet.rowHeights, tab.getMaxRows()).forEach(
        ([row, height]) => tab.getRowHeight(row) !== height && tab.setRowHeightsForced(row, 1, height),
      ),
    );
  }

  private showNames(): void {
    const { api, services } = this.spreadsheet;
    const present = Object.values(services.get(IDefinedNamesService).getDefinedNameMap(UNIT_ID) ?? {});
    for (const old of present) {
      if (!this.workbook.findName(old.name))
        api.syncExecuteCommand(RemoveDefinedNameMutation.id, { ...old, unitId: UNIT_ID });
    }
    for (const { name, formula, visible } of this.workbook.data.names) {
      const old = present.find((each) => each.name === name);
      if (old?.formulaOrRefString === formula) continue;
      const named = {
        unitId: UNIT_ID,
        id: old?.id ?? name,
        name,
        formulaOrRefString: formula,
        hidden: !visible,
        localSheetId: 'AllDefaultWorkbook',
      };
      api.syncExecuteCommand(SetDefinedNameMutation.id, named);
    }
  }

  showTables(): void {
    const { api } = this.spreadsheet;
    const { data, grid } = this.workbook;
    for (const tableName of this.tableNames.filter((name) => !data.tables.some((table) => table.name === name))) {
      api.syncExecuteCommand(RemoveSuperTableMutation.id, { unitId: UNIT_ID, tableName });
      this.shown.delete(`table ${tableName}`);
    }
    this.tableNames = data.tables.map(({ name }) => name);
    for (const { name, place } of data.tables) {
      const titleMap = Object.fromEntries(
        grid.values({ ...place, rows: 1 })[0].map((header, index) => [header, index]),
      );
      const reference = { sheetId: place.sheetId, range: toRange(place), titleMap };
      this.ifChanged(`table ${name}`, reference, () =>
        api.syncExecuteCommand(SetSuperTableMutation.id, { unitId: UNIT_ID, tableName: name, reference }),
      );
    }
  }

  private showSelection(): void {
    const { book } = this.spreadsheet;
    const { selection } = this.workbook.data;
    // Some of Univer's commands, such as showing a sheet, also activate it.
    if (book.getActiveSheet().getSheetId() !== selection.sheetId) book.setActiveSheet(selection.sheetId);
    if (selection === this.selection) return;
    this.selection = selection;
    const tab = book.getActiveSheet();
    const area = intersect(selection, { row: 0, column: 0, rows: tab.getMaxRows(), columns: tab.getMaxColumns() });
    if (!area) return;
    tab.getRange(toRange(area)).activate();
    const visible = tab.getVisibleRange();
    if (visible && !contains(toArea(visible), area.row, area.column)) tab.scrollToCell(area.row, area.column);
  }
}
