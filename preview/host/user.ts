import type { Cell, Range } from '../../src/tables/cells';
import { checkName } from './api/names';
import { addTable } from './api/tables';
import type { Place } from './area';
import type { Entry } from './entry';
import { formatAt, type Format } from './formats';
import type { Host } from './host';
import type { Workbook } from './workbook';

/**
 * What a person at the keyboard could do and see, for tests. An address is "Sheet!A1:B2", "Sheet!A1#" for a spill, a
 * name or a table. Each change resolves when the grid has calculated, though formulas may still be #BUSY!.
 */
export class User {
  private readonly workbook: Workbook;

  constructor(private readonly host: Host) {
    this.workbook = host.workbook;
  }

  /** Adds a sheet whose cells, from A1, are exactly these. Text stays text. */
  addSheet(name: string, cells: Range = []): Promise<void> {
    const { id } = this.workbook.addSheet(name);
    return cells.length > 0 ? this.put(this.workbook.place('A1', id), cells) : this.done();
  }

  /** Pastes cells with their top left at an address. Text stays text, and null empties a cell. */
  paste(address: string, cells: Range): Promise<void> {
    return this.put(this.workbook.place(address), cells);
  }

  /** Types into one cell, so that Excel reads formulas, numbers and dates in it. */
  type(address: string, text: Cell): Promise<void> {
    this.workbook.enter(this.workbook.place(address), [[text]]);
    return this.done();
  }

  clear(address: string): Promise<void> {
    this.workbook.clearContents(this.workbook.place(address));
    return this.done();
  }

  select(address: string): Promise<void> {
    this.workbook.select(this.workbook.place(address));
    return this.done();
  }

  /** Inserts rows above the row with this number, counted from 1. A negative count deletes from it. */
  insertRows(sheet: string, rowNumber: number, count = 1): Promise<void> {
    this.workbook.shift(this.workbook.sheet(sheet).id, { axis: 'row', index: rowNumber - 1, count });
    return this.done();
  }

  renameSheet(sheet: string, name: string): Promise<void> {
    this.workbook.renameSheet(this.workbook.sheet(sheet), name);
    return this.done();
  }

  deleteSheet(sheet: string): Promise<void> {
    this.workbook.deleteSheet(this.workbook.sheet(sheet));
    return this.done();
  }

  addName(name: string, address: string): Promise<void> {
    const formula = `=${this.workbook.address(this.workbook.place(address), '$')}`;
    this.workbook.data.names.push({ name: checkName(this.workbook, name), formula, visible: true, comment: '' });
    return this.done();
  }

  addTable(name: string, address: string): Promise<void> {
    addTable(this.workbook, this.workbook.place(address), name);
    return this.done();
  }

  /** Protects a sheet or, when none is named, the workbook's structure. */
  protect(sheet?: string | null, on = true): void {
    (sheet ? this.workbook.sheet(sheet) : this.workbook.data).protected = on;
  }

  sheetNames(): string[] {
    return this.workbook.data.sheets.map(({ name }) => name);
  }

  selection(): string {
    return this.workbook.address(this.workbook.data.selection);
  }

  /** What cells show, with null for a blank. A sheet's name alone gives its cells from A1. */
  values(address: string): Range {
    return this.workbook.grid.values(this.find(address));
  }

  /** What was entered in cells. A formula is `{ formula }`. */
  entries(address: string): Entry[][] {
    return this.workbook.grid.entries(this.find(address));
  }

  format(address: string): Format {
    const { sheetId, row, column } = this.workbook.place(address);
    return formatAt(this.workbook.sheet(sheetId).formats, row, column);
  }

  /** The message behind a cell's error. */
  message(address: string): string | undefined {
    return this.host.calls.message(this.workbook.place(address));
  }

  private find(address: string): Place {
    const sheet = this.workbook.findSheet(address);
    if (!sheet) return this.workbook.place(address);
    const { row = 0, column = 0, rows = 0, columns = 0 } = this.workbook.grid.usedArea(sheet.id) ?? {};
    return { sheetId: sheet.id, row: 0, column: 0, rows: row + rows, columns: column + columns };
  }

  private put(corner: Place, cells: Range): Promise<void> {
    const columns = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
    this.workbook.write({ ...corner, rows: cells.length, columns }, cells);
    return this.done();
  }

  private done(): Promise<void> {
    return this.workbook.grid.refresh();
  }
}
