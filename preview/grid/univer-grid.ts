import {
  CellValueType,
  ICommandService,
  mergeWorksheetSnapshotWithDefault,
  type ICellData,
  type IRange,
  type Nullable,
} from '@univerjs/core';
import {
  FormulaDataModel,
  InsertSheetMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetRangeValuesMutation,
  SetTriggerFormulaCalculationStartMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
  type ISetFormulaCalculationNotificationMutation,
} from '@univerjs/preset-sheets-core';
import type { Cell, Range } from '../../src/tables/cells';
import { SHEET_COLUMNS, SHEET_ROWS, bounding, mapCells, type Area, type Place, type Shift } from '../host/area';
import { isError, isFormula, type Entry } from '../host/entry';
import { callsAddIn, type FormulaCalls } from '../host/formula-calls';
import type { Grid } from '../host/grid';
import { COLUMN_WIDTH, ROW_HEIGHT, type Sheet } from '../host/model';
import type { Workbook } from '../host/workbook';
import { followCommand, selectionIn } from './follow-user';
import { Mirror } from './mirror';
import { PIXELS_PER_POINT, UNIT_ID, toArea, toRange, type Book, type Spreadsheet } from './univer';

/** A sheet keeps this much room beyond its last cell, as Univer's sheets have an edge that Excel's users never meet. */
const SPARE = { rows: 1000, columns: 52 };
/** Univer starts to calculate 10 ms after a change. */
const QUIET_MILLISECONDS = 20;

function toCell(data: Nullable<ICellData>): Cell {
  const value = data?.v ?? data?.p?.body?.dataStream.replace(/\r\n$/, '') ?? null;
  return data?.t === CellValueType.BOOLEAN && value !== null ? Boolean(Number(value)) : value;
}

function toCellData(entry: Entry): Nullable<ICellData> {
  const blank = { v: null, f: null, si: null, p: null };
  if (entry === null) return null;
  if (isFormula(entry)) return { ...blank, f: entry.formula };
  if (typeof entry === 'string')
    return {
      ...blank,
      v: entry,
      t: isError(entry) || !/^[-+=\d.]|^(true|false)$/i.test(entry) ? CellValueType.STRING : CellValueType.FORCE_STRING,
    };
  return { ...blank, v: Number(entry), t: typeof entry === 'number' ? CellValueType.NUMBER : CellValueType.BOOLEAN };
}

/** Cells that Univer shows, edits and calculates. */
export class UniverGrid implements Grid {
  /** Called after anything that may change what is on screen. */
  onUpdate: () => void = () => undefined;
  private readonly mirror: Mirror;
  private readonly formulas: FormulaDataModel;
  /** True while a change comes from the simulated workbook, and so must not be carried back to it. */
  private mirroring = false;
  private calculating = false;
  /** Counts calculations and answers, so that a quiet spell can be told from a busy one. */
  private activity = 0;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly workbook: Workbook,
    private readonly calls: FormulaCalls,
  ) {
    const { api, book, services } = spreadsheet;
    this.mirror = new Mirror(spreadsheet, workbook);
    this.formulas = services.get(FormulaDataModel);
    calls.onAnswer = ({ sheetId, row, column }, cells) => {
      this.activity++;
      this.makeRoom({ sheetId, row, column, rows: cells.length, columns: cells[0].length });
      const dirtyRanges = [{ unitId: UNIT_ID, sheetId, range: toRange({ row, column, rows: 1, columns: 1 }) }];
      api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
    };
    services.get(ICommandService).onCommandExecuted((command, options) => {
      if (command.id === SetFormulaCalculationStartMutation.id) this.calculating = true;
      else if (command.id === SetFormulaCalculationNotificationMutation.id)
        this.noteProgress(command.params as ISetFormulaCalculationNotificationMutation);
      else if (
        !this.mirroring &&
        (command.params as { unitId?: string })?.unitId === UNIT_ID &&
        followCommand(book, workbook, command, options)
      )
        queueMicrotask(() => this.followSelection());
    });
  }

  addSheet({ id, name }: Sheet): void {
    const size = { rowCount: SPARE.rows, columnCount: SPARE.columns };
    const defaults = {
      defaultColumnWidth: COLUMN_WIDTH * PIXELS_PER_POINT,
      defaultRowHeight: ROW_HEIGHT * PIXELS_PER_POINT,
    };
    this.run(InsertSheetMutation.id, {
      index: this.spreadsheet.book.getNumSheets(),
      sheet: mergeWorksheetSnapshotWithDefault({ id, name, ...size, ...defaults }),
    });
  }

  deleteSheet({ id }: Sheet): void {
    this.quietly(() => this.spreadsheet.book.deleteSheet(id));
  }

  renameSheet({ id }: Sheet, name: string): void {
    this.quietly(() => this.tab(id).setName(name));
  }

  shift({ id }: Sheet, { axis, index, count }: Shift): void {
    const tab = this.tab(id);
    if (index >= (axis === 'row' ? tab.getMaxRows() : tab.getMaxColumns())) return;
    this.quietly(() => {
      if (axis === 'row')
        return count > 0
          ? tab.insertRows(index, count)
          : tab.deleteRows(index, Math.min(-count, tab.getMaxRows() - index));
      return count > 0
        ? tab.insertColumns(index, count)
        : tab.deleteColumns(index, Math.min(-count, tab.getMaxColumns() - index));
    });
  }

  values(place: Place): Range {
    const sheet = this.tab(place.sheetId).getSheet();
    const spilled = this.formulas.getArrayFormulaCellData()[UNIT_ID]?.[place.sheetId];
    return mapCells(place, (row, column) => toCell(sheet.getCellRaw(row, column)) ?? toCell(spilled?.[row]?.[column]));
  }

  entries(place: Place): Entry[][] {
    const sheet = this.tab(place.sheetId).getSheet();
    return mapCells(place, (row, column) => {
      const cell = sheet.getCellRaw(row, column);
      const formula =
        cell?.f ?? (cell?.si && this.formulas.getFormulaStringByCell(row, column, place.sheetId, UNIT_ID));
      return formula ? { formula } : toCell(cell);
    });
  }

  write(place: Place, entries: (Entry | undefined)[][]): void {
    const cellValue: Record<number, Record<number, Nullable<ICellData>>> = {};
    entries.forEach((row, i) =>
      row.forEach((entry, j) => {
        if (entry !== undefined) (cellValue[place.row + i] ??= {})[place.column + j] = toCellData(entry);
      }),
    );
    this.makeRoom(place);
    this.run(SetRangeValuesMutation.id, { subUnitId: place.sheetId, cellValue });
  }

  usedArea(sheetId: string): Area | undefined {
    const areas = this.spills(sheetId);
    let used = areas.length > 0 ? areas.reduce(bounding) : undefined;
    this.tab(sheetId)
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, data) => {
        const cell = { row, column, rows: 1, columns: 1 };
        if (data?.f || toCell(data) !== null) used = bounding(used ?? cell, cell);
      });
    return used;
  }

  spills(sheetId: string): Area[] {
    const sheet = this.tab(sheetId).getSheet();
    const byRow = this.formulas.getArrayFormulaRange()[UNIT_ID]?.[sheetId] ?? {};
    const areas = Object.values(byRow).flatMap((row) =>
      Object.values<Nullable<IRange>>(row).flatMap((range) => (range ? toArea(range) : [])),
    );
    // Univer also remembers a spill that is blocked, or has shrunk to an error.
    return areas.filter(
      ({ row, column }) => sheet.getCellRaw(row, column)?.f && !isError(sheet.getCellRaw(row, column)?.v),
    );
  }

  async refresh(): Promise<void> {
    this.quietly(() => undefined);
    for (let seen = -1; this.calculating || seen < this.activity;) {
      seen = this.activity;
      await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
    }
    this.dispatchCalls();
  }

  private tab(sheetId: string): NonNullable<ReturnType<Book['getSheetBySheetId']>> {
    return this.spreadsheet.book.getSheetBySheetId(sheetId)!;
  }

  private run(id: string, parameters: object): void {
    const wasMirroring = this.mirroring;
    this.mirroring = true;
    try {
      this.spreadsheet.api.syncExecuteCommand(id, { unitId: UNIT_ID, ...parameters });
    } finally {
      this.mirroring = wasMirroring;
    }
  }

  /** Brings Univer up to date, so that it can mend names and formulas, and then changes it. */
  private quietly(change: () => unknown): void {
    this.mirroring = true;
    try {
      this.mirror.update();
      change();
    } finally {
      this.mirroring = false;
    }
  }

  private makeRoom({ sheetId: subUnitId, row, column, rows, columns }: Place): void {
    const tab = this.spreadsheet.book.getSheetBySheetId(subUnitId);
    if (tab && row + rows >= tab.getMaxRows()) {
      this.run(SetWorksheetRowCountMutation.id, { subUnitId, rowCount: Math.min(row + rows + SPARE.rows, SHEET_ROWS) });
    }
    if (tab && column + columns >= tab.getMaxColumns()) {
      this.run(SetWorksheetColumnCountMutation.id, {
        subUnitId,
        columnCount: Math.min(column + columns + SPARE.columns, SHEET_COLUMNS),
      });
    }
  }

  private noteProgress({ functionsExecutedState }: ISetFormulaCalculationNotificationMutation): void {
    if (functionsExecutedState === undefined) return;
    this.calculating = false;
    this.activity++;
    this.dispatchCalls();
  }

  private dispatchCalls(): void {
    this.calls.dispatch((caller) => {
      const entry =
        this.spreadsheet.book.getSheetBySheetId(caller.sheetId) &&
        this.entries({ ...caller, rows: 1, columns: 1 })[0][0];
      return isFormula(entry) && callsAddIn(entry.formula);
    });
    this.onUpdate();
  }

  private followSelection(): void {
    const place = selectionIn(this.spreadsheet.book);
    const { data } = this.workbook;
    this.mirror.showTables();
    const moved = (Object.keys(place) as (keyof Place)[]).some((key) => place[key] !== data.selection[key]);
    if (moved && this.workbook.findSheet(place.sheetId)?.visibility === 'Visible')
      this.workbook.select((this.mirror.selection = place));
    this.onUpdate();
  }
}
