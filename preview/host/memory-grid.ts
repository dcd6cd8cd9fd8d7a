import type { Cell, Range } from '../../src/tables/cells';
import { bounding, contains, fitsSheet, intersect, mapCells, type Area, type Place, type Shift } from './area';
import { isFormula, type Entry } from './entry';
import { evaluate } from './evaluate';
import { callsAddIn, type Caller, type FormulaCalls } from './formula-calls';
import { rewriteReferences } from './formula-text';
import type { Grid } from './grid';
import type { Sheet } from './model';
import { afterDeletion, afterRenaming, afterShift, resolve, type Mend } from './references';
import type { Workbook } from './workbook';

interface Result extends Area {
  cells: Range;
}

interface Cells {
  /** Both levels have holes. */
  entries: Entry[][];
  results: Result[];
}

/** A chain of formulas longer than this is taken to be circular. */
const MOST_PASSES = 20;

/** Cells without a screen. It calculates only what `evaluate` knows. */
export class MemoryGrid implements Grid {
  private readonly sheets = new Map<string, Cells>();
  private stale = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly calls: FormulaCalls,
  ) {
    calls.onAnswer = () => void this.refresh();
  }

  addSheet({ id }: Sheet): void {
    this.sheets.set(id, { entries: [], results: [] });
  }

  deleteSheet(sheet: Sheet): void {
    this.sheets.delete(sheet.id);
    this.mend(() => afterDeletion(sheet));
  }

  renameSheet(sheet: Sheet, name: string): void {
    this.mend(() => afterRenaming(sheet, name));
  }

  shift(sheet: Sheet, shift: Shift): void {
    const { entries } = this.sheets.get(sheet.id)!;
    const { axis, index, count } = shift;
    const move = (list: unknown[]): void => {
      if (count < 0) list.splice(index, -count);
      else list.splice(index).forEach((item, offset) => (list[index + count + offset] = item));
    };
    if (axis === 'row') move(entries);
    else entries.forEach(move);
    this.mend((home) => afterShift(sheet, shift, home === sheet.id));
  }

  values(place: Place): Range {
    const { entries, results } = this.calculated(place.sheetId);
    const near = results.filter((result) => intersect(result, place));
    return mapCells(place, (row, column): Cell => {
      const entry = entries[row]?.[column] ?? null;
      if (entry !== null && !isFormula(entry)) return entry;
      const result = near.find((each) => contains(each, row, column));
      return result ? result.cells[row - result.row][column - result.column] : null;
    });
  }

  entries(place: Place): Entry[][] {
    const { entries } = this.sheets.get(place.sheetId)!;
    return mapCells(place, (row, column) => entries[row]?.[column] ?? null);
  }

  write({ sheetId, row, column }: Place, written: (Entry | undefined)[][]): void {
    const { entries } = this.sheets.get(sheetId)!;
    written.forEach((cells, i) =>
      cells.forEach((entry, j) => {
        if (entry === null) delete entries[row + i]?.[column + j];
        else if (entry !== undefined) (entries[row + i] ??= [])[column + j] = entry;
      }),
    );
    this.stale = true;
  }

  usedArea(sheetId: string): Area | undefined {
    const { entries, results } = this.calculated(sheetId);
    let used = results.length > 0 ? results.reduce<Area>(bounding, results[0]) : undefined;
    entries.forEach((cells, row) =>
      cells.forEach((_, column) => {
        const cell = { row, column, rows: 1, columns: 1 };
        if (!used || !contains(used, row, column)) used = bounding(used ?? cell, cell);
      }),
    );
    return used;
  }

  spills(sheetId: string): Area[] {
    const areas = this.calculated(sheetId).results.map((result) => bounding(result, result));
    return areas.filter(({ rows, columns }) => rows * columns > 1);
  }

  async refresh(): Promise<void> {
    this.calculate();
  }

  private calculated(sheetId: string): Cells {
    if (this.stale) this.calculate();
    return this.sheets.get(sheetId)!;
  }

  private formulas(): (Caller & { entry: { formula: string } })[] {
    const found: ReturnType<MemoryGrid['formulas']> = [];
    for (const [sheetId, { entries }] of this.sheets) {
      entries.forEach((cells, row) =>
        cells.forEach((entry, column) => isFormula(entry) && found.push({ sheetId, row, column, entry })),
      );
    }
    return found;
  }

  private mend(mendFor: (sheetId: string) => Mend): void {
    for (const { sheetId, row, column, entry } of this.formulas()) {
      this.sheets.get(sheetId)!.entries[row][column] = { formula: rewriteReferences(entry.formula, mendFor(sheetId)) };
    }
    this.stale = true;
  }

  /** Calculates every formula over and over until nothing changes, which spares tracking what depends on what. */
  private calculate(): void {
    this.stale = false;
    const formulas = this.formulas();
    this.sheets.forEach((cells) => (cells.results = []));
    const latest: Result[] = [];
    for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
      changed = false;
      formulas.forEach(({ entry, ...caller }, index) => {
        const sheet = this.sheets.get(caller.sheetId)!;
        const range = this.run(entry.formula, caller);
        sheet.results = sheet.results.filter((result) => result !== latest[index]);
        const result = spill(range, caller, sheet);
        changed ||= JSON.stringify(result) !== JSON.stringify(latest[index]);
        sheet.results.push((latest[index] = result));
      });
    }
    this.calls.dispatch(({ sheetId, row, column }) => {
      const entry = this.sheets.get(sheetId)?.entries[row]?.[column];
      return isFormula(entry) && callsAddIn(entry.formula);
    });
  }

  private run(formula: string, caller: Caller): Range {
    this.calls.restart(caller);
    return evaluate(formula, {
      resolve: (token) => resolve(this.workbook, token, caller.sheetId),
      call: (name, values) => this.calls.result(caller, name, values),
    });
  }
}

function spill(range: Range, { row, column }: Caller, { entries, results }: Cells): Result {
  const area = { row, column, rows: range.length, columns: range[0].length };
  const filled = mapCells(area, (i, j) => entries[i]?.[j] !== undefined)
    .flat()
    .filter(Boolean).length;
  const blocked =
    filled > 1 || !fitsSheet(area) || results.some((other) => intersect(other, area) && !contains(other, row, column));
  if (blocked) return { row, column, rows: 1, columns: 1, cells: [['#SPILL!']] };
  return { ...area, cells: range.map((cells) => cells.map((cell) => cell ?? 0)) };
}
