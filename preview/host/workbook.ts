import type { Cell } from '../../src/tables/cells';
import { WHOLE_SHEET, formatArea, intersect, mapCells, quoteSheet, type Place, type Shift } from './area';
import { interpret, isFormula, type Entry } from './entry';
import { formatsOf, numberFormatLayers, type Format } from './formats';
import { tokenise } from './formula-text';
import type { Grid } from './grid';
import { fail } from './host-error';
import { newId, newSheet, sameName, type NamedItem, type SavedWorkbook, type Sheet, type WorkbookData } from './model';
import { locate } from './references';
import { followDeletion, followRenaming, followShift } from './structure';

export type WorkbookEvent = { place: Place } & ({ type: 'selected' } | { type: 'changed'; changeType: string });

const LONGEST_SHEET_NAME = 31;
const LONGEST_LITERAL = 255;
const LONGEST_FORMULA = 8192;
const LONGEST_TEXT = 32_767;
const A1 = { row: 0, column: 0, rows: 1, columns: 1 };

function checkEntry(entry: Entry): void {
  if (typeof entry === 'string' && entry.length > LONGEST_TEXT)
    fail('InvalidArgument', 'The text is too long for a cell.');
  if (!isFormula(entry)) return;
  const literals = tokenise(entry.formula).filter(({ kind }) => kind === 'text');
  const tooLong = literals.some(({ text }) => text.slice(1, -1).replaceAll('""', '"').length > LONGEST_LITERAL);
  if (tooLong || entry.formula.length > LONGEST_FORMULA)
    fail('InvalidArgument', 'The formula, or text in it, is too long.');
}

/** A workbook under Excel's rules. The add-in reaches it through api/, and a test may act on it as a user would. */
export class Workbook {
  readonly data: WorkbookData = {
    sheets: [],
    names: [],
    tables: [],
    settings: {},
    protected: false,
    selection: { ...A1, sheetId: '' },
  };
  readonly grid: Grid;
  readonly listeners = new Set<(event: WorkbookEvent) => void>();

  constructor(createGrid: (workbook: Workbook) => Grid) {
    this.grid = createGrid(this);
  }

  /** Fills a workbook that has no sheets yet. */
  load({ entries, ...data }: SavedWorkbook): void {
    Object.assign(this.data, JSON.parse(JSON.stringify(data)));
    for (const sheet of this.data.sheets) this.grid.addSheet(sheet);
    for (const [sheetId, rows] of Object.entries(entries)) {
      this.grid.write({ ...A1, sheetId, rows: rows.length, columns: rows[0].length }, rows);
    }
  }

  save(): SavedWorkbook {
    const entries = this.data.sheets.map(({ id }) => {
      const { row, column, rows, columns } = this.grid.usedArea(id) ?? A1;
      return [id, this.grid.entries({ ...A1, sheetId: id, rows: row + rows, columns: column + columns })];
    });
    return JSON.parse(JSON.stringify({ ...this.data, entries: Object.fromEntries(entries) }));
  }

  announce(event: WorkbookEvent): void {
    this.listeners.forEach((listener) => listener(event));
  }

  findSheet(nameOrId: string): Sheet | undefined {
    return this.data.sheets.find(({ id, name }) => id === nameOrId || sameName(name, nameOrId));
  }

  sheet(nameOrId: string): Sheet {
    return this.findSheet(nameOrId) ?? fail('ItemNotFound', `There is no sheet ${nameOrId}.`);
  }

  /** A sheet whose cells and objects may be changed. */
  unprotected(sheetId: string): Sheet {
    const sheet = this.sheet(sheetId);
    return sheet.protected ? fail('AccessDenied', `The sheet ${sheet.name} is protected.`) : sheet;
  }

  findName(name: string): NamedItem | undefined {
    return this.data.names.find((named) => sameName(named.name, name));
  }

  /** The place of "Sheet!A1:B2", a name or a table. */
  place(address: string, sheetId = this.data.selection.sheetId): Place {
    return locate(this, address, sheetId) ?? fail('InvalidArgument', `${address} is not a range.`);
  }

  address(place: Place, mark: '' | '$' = ''): string {
    return `${quoteSheet(this.sheet(place.sheetId).name)}!${formatArea(place, mark)}`;
  }

  select(place: Place): void {
    if (this.sheet(place.sheetId).visibility !== 'Visible') fail('InvalidOperation', 'The sheet is hidden.');
    this.data.selection = place;
    this.announce({ type: 'selected', place });
  }

  activate({ id }: Sheet): void {
    if (this.data.selection.sheetId !== id) this.select({ ...A1, sheetId: id });
  }

  addSheet(name?: string): Sheet {
    this.checkStructure();
    let number = this.data.sheets.length + 1;
    while (this.findSheet(`Sheet${number}`)) number++;
    const sheet = newSheet(newId(), this.checkSheetName(name ?? `Sheet${number}`));
    this.data.sheets.push(sheet);
    this.grid.addSheet(sheet);
    if (this.data.sheets.length === 1) this.activate(sheet);
    return sheet;
  }

  renameSheet(sheet: Sheet, name: string): void {
    this.checkStructure();
    this.grid.renameSheet(sheet, this.checkSheetName(name, sheet));
    followRenaming(this.data, sheet, name);
  }

  moveSheet(sheet: Sheet, position: number): void {
    this.checkStructure();
    const { sheets } = this.data;
    if (!sheets[position]) fail('InvalidArgument', `There is no position ${position}.`);
    sheets.splice(position, 0, ...sheets.splice(sheets.indexOf(sheet), 1));
  }

  setVisibility(sheet: Sheet, visibility: Sheet['visibility']): void {
    this.checkStructure();
    if (visibility !== 'Visible') this.leave(sheet);
    sheet.visibility = visibility;
  }

  deleteSheet(sheet: Sheet): void {
    this.checkStructure();
    if (sheet.visibility === 'VeryHidden') fail('InvalidOperation', 'A very hidden sheet cannot be deleted.');
    this.leave(sheet);
    this.grid.deleteSheet(sheet);
    followDeletion(this.data, sheet);
  }

  /** Inserts or deletes whole rows or columns. */
  shift(sheetId: string, shift: Shift): void {
    const sheet = this.unprotected(sheetId);
    this.grid.shift(sheet, shift);
    this.shifted(sheet, shift);
  }

  /** Follows a shift that the grid has made. */
  shifted(sheet: Sheet, shift: Shift): void {
    followShift(this.data, sheet, shift);
    const { axis, index, count } = shift;
    const place = { ...WHOLE_SHEET, sheetId: sheet.id, [axis]: index, [`${axis}s`]: Math.abs(count) };
    const changeType = `${axis === 'row' ? 'Row' : 'Column'}${count > 0 ? 'Inserted' : 'Deleted'}`;
    this.announce({ type: 'changed', place, changeType });
  }

  /** Enters cells as if they were typed. A null leaves its cell as it is, and "" empties it. */
  enter(place: Place, cells: Cell[][]): void {
    const sheet = this.unprotected(place.sheetId);
    const formats = formatsOf(sheet.formats, place, 'numberFormat');
    const read = cells.map((row, i) =>
      row.map((cell, j) =>
        typeof cell === 'string'
          ? interpret(cell, formats[i][j])
          : { entry: cell ?? undefined, numberFormat: undefined },
      ),
    );
    read.forEach((row) => row.forEach(({ entry }) => checkEntry(entry ?? null)));
    const implied = read.map((row, i) =>
      row.map(({ numberFormat }, j) => (formats[i][j] === 'General' ? numberFormat : null)),
    );
    sheet.formats = sheet.formats.concat(numberFormatLayers(place, implied));
    this.write(
      place,
      read.map((row) => row.map(({ entry }) => entry)),
    );
  }

  /** Stores entries as they are. */
  write(place: Place, entries: (Entry | undefined)[][]): void {
    this.unprotected(place.sheetId);
    this.grid.write(place, entries);
    this.announce({ type: 'changed', place, changeType: 'RangeEdited' });
  }

  clearContents(place: Place): void {
    const { id: sheetId } = this.unprotected(place.sheetId);
    const used = this.grid.usedArea(sheetId);
    const part = used && intersect(used, place);
    if (part)
      this.write(
        { ...part, sheetId },
        mapCells(part, () => null),
      );
  }

  format({ sheetId, ...area }: Place, format: Partial<Format>): void {
    this.unprotected(sheetId).formats.push({ ...area, format });
  }

  private checkStructure(): void {
    if (this.data.protected) fail('AccessDenied', "The workbook's structure is protected.");
  }

  private checkSheetName(name: string, renamed?: Sheet): string {
    const malformed =
      typeof name !== 'string' ||
      name === '' ||
      name.length > LONGEST_SHEET_NAME ||
      /[\\/?*[\]:]|^'|'$|^history$/i.test(name);
    if (malformed) fail('InvalidArgument', `A sheet cannot be named ${name}.`);
    if ((this.findSheet(name) ?? renamed) !== renamed) fail('ItemAlreadyExists', `There is already a sheet ${name}.`);
    return name;
  }

  /** Moves off a sheet that is about to go from view. */
  private leave(sheet: Sheet): void {
    const other = this.data.sheets.find((each) => each !== sheet && each.visibility === 'Visible');
    if (!other) fail('InvalidOperation', 'A workbook must have a visible sheet.');
    if (this.data.selection.sheetId === sheet.id) this.activate(other);
  }
}
