// What a range holds: values, formulas and number formats.
import type { Cell } from '../../../src/tables/cells';
import { contains, intersect, mapCells, type Place } from '../area';
import { isError, isFormula } from '../entry';
import { DEFAULT_FORMAT, formatsOf, numberFormatLayers } from '../formats';
import { offsetFormula } from '../formula-text';
import { fail } from '../host-error';
import type { Workbook } from '../workbook';
import { removeConditionalFormats } from './conditional-formats';
import { oneOf, type ApiObject } from './object';
import { placeOfArgument } from './range';

/** Excel answers null for a larger range. */
const MOST_CELLS_READ = 5_000_000;

function valueType(cell: Cell): string {
  if (cell === null) return 'Empty';
  if (typeof cell === 'string') return isError(cell) ? 'Error' : 'String';
  return typeof cell === 'number' ? 'Double' : 'Boolean';
}

function checkSize({ rows, columns }: Place, height: number, width: number): void {
  if (height !== rows || width !== columns) {
    fail('InvalidArgument', `The array has ${height} by ${width} items, and the range ${rows} by ${columns} cells.`);
  }
}

/** A single value stands for every cell. */
const single = (value: unknown): unknown =>
  !Array.isArray(value) ? value : value.length === 1 && value[0]?.length === 1 ? value[0][0] : undefined;

function asMatrix<T>(place: Place, value: unknown): T[][] {
  if (place.rows * place.columns > MOST_CELLS_READ) fail('InvalidArgument', 'The range is too large to write to.');
  if (single(value) !== undefined) return mapCells(place, () => single(value) as T);
  const rows = value as T[][];
  checkSize(place, rows.length, place.columns);
  for (const row of rows) checkSize(place, rows.length, Array.isArray(row) ? row.length : 0);
  return rows;
}

function clearFormats(workbook: Workbook, place: Place): void {
  const sheet = workbook.unprotected(place.sheetId);
  sheet.formats = sheet.formats.filter(
    ({ row, column, rows, columns }) =>
      !(contains(place, row, column) && contains(place, row + rows - 1, column + columns - 1)),
  );
  if (sheet.formats.some((layer) => intersect(layer, place))) workbook.format(place, DEFAULT_FORMAT);
  removeConditionalFormats(sheet, place);
}

function copy(workbook: Workbook, source: Place, corner: Place, what: 'All' | 'Formulas' | 'Values' | 'Formats'): void {
  const { grid } = workbook;
  const target = { ...corner, rows: source.rows, columns: source.columns };
  const [down, across] = [target.row - source.row, target.column - source.column];
  if (what === 'Values') workbook.write(target, grid.values(source));
  if (what === 'All' || what === 'Formulas') {
    const entries = grid.entries(source);
    workbook.write(
      target,
      entries.map((row) =>
        row.map((entry) => (isFormula(entry) ? { formula: offsetFormula(entry.formula, down, across) } : entry)),
      ),
    );
  }
  if (what === 'All' || what === 'Formats') {
    const layers = workbook.sheet(source.sheetId).formats;
    clearFormats(workbook, target);
    for (const layer of layers) {
      const part = intersect(layer, source);
      if (part)
        workbook.format(
          { ...part, sheetId: target.sheetId, row: part.row + down, column: part.column + across },
          layer.format,
        );
    }
  }
}

export function contentMembers(workbook: Workbook, place: Place): object {
  const { grid } = workbook;
  const read = <T>(cells: () => T[][]): T[][] | null =>
    workbook.sheet(place.sheetId) && place.rows * place.columns > MOST_CELLS_READ ? null : cells();
  return {
    get values() {
      return read(() => grid.values(place).map((row) => row.map((cell) => cell ?? '')));
    },
    set values(values: unknown) {
      workbook.enter(place, asMatrix(place, values));
    },
    get formulas() {
      return read(() =>
        grid.entries(place).map((row) => row.map((entry) => (isFormula(entry) ? entry.formula : (entry ?? '')))),
      );
    },
    set formulas(formulas: unknown) {
      workbook.enter(place, asMatrix(place, formulas));
    },
    get valueTypes() {
      return read(() => grid.values(place).map((row) => row.map(valueType)));
    },
    get numberFormat() {
      return read(() => formatsOf(workbook.sheet(place.sheetId).formats, place, 'numberFormat'));
    },
    set numberFormat(formats: unknown) {
      const sheet = workbook.unprotected(place.sheetId);
      const numberFormat = single(formats);
      if (typeof numberFormat === 'string') workbook.format(place, { numberFormat });
      else sheet.formats = sheet.formats.concat(numberFormatLayers(place, asMatrix(place, formats)));
    },
    clear(applyTo = 'All') {
      const what = oneOf(applyTo, ['All', 'Contents', 'Formats']);
      if (what !== 'Formats') workbook.clearContents(place);
      if (what !== 'Contents') clearFormats(workbook, place);
    },
    copyFrom(source: ApiObject | string, copyType = 'All', skipBlanks = false, transpose = false) {
      if (skipBlanks || transpose) fail('ApiNotFound', 'Skipping blanks and transposing are not simulated.');
      copy(
        workbook,
        placeOfArgument(workbook, source, place.sheetId),
        place,
        oneOf(copyType, ['All', 'Formulas', 'Values', 'Formats']),
      );
    },
    calculate: () => undefined,
    // office.js calls this before it splits a large write.
    _ValidateArraySize: (height: number, width: number) => checkSize(place, height, width),
  };
}
