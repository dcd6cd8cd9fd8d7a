// What references point to, and how they follow changes to sheets.
import type { Range } from '../../src/tables/cells';
import { shiftArea, type Place, type Shift } from './area';
import { evaluate } from './evaluate';
import { tokenise, type Reference, type Token } from './formula-text';
import { sameName, type Sheet } from './model';
import type { Workbook } from './workbook';

export type Mend = (reference: Reference) => Reference | undefined;

const names = ({ sheet }: Reference, { name }: Sheet): boolean => sheet !== undefined && sameName(sheet, name);

export const afterDeletion =
  (sheet: Sheet): Mend =>
  (reference) =>
    names(reference, sheet) ? undefined : reference;

export const afterRenaming =
  (sheet: Sheet, name: string): Mend =>
  (reference) =>
    names(reference, sheet) ? { ...reference, sheet: name } : reference;

/** `onSheet` says whether the formula lies on the sheet that shifted. */
export const afterShift =
  (sheet: Sheet, shift: Shift, onSheet: boolean): Mend =>
  (reference) => {
    if (!(reference.sheet === undefined ? onSheet : names(reference, sheet))) return reference;
    const area = shiftArea(reference.area, shift);
    return area && { ...reference, area };
  };

function locateInTable(workbook: Workbook, text: string): Place | undefined {
  const [, name, part = '#data'] = /^([^[]+)(?:\[(.+)\])?$/.exec(text) ?? [];
  const place = workbook.data.tables.find((table) => name && sameName(table.name, name))?.place;
  if (!place || sameName(part, '#all')) return place;
  if (sameName(part, '#headers')) return { ...place, rows: 1 };
  const body = { ...place, row: place.row + 1, rows: place.rows - 1 };
  if (sameName(part, '#data')) return body;
  const index = workbook.grid.values({ ...place, rows: 1 })[0].findIndex((header) => sameName(String(header), part));
  return index < 0 ? undefined : { ...body, column: place.column + index, columns: 1 };
}

function locateToken(workbook: Workbook, token: Token, sheetId: string): Place | undefined {
  if (token.kind === 'name') {
    const named = workbook.findName(token.text);
    return named ? locate(workbook, named.formula, sheetId) : locateInTable(workbook, token.text);
  }
  if (token.kind !== 'reference') return undefined;
  const id = token.sheet === undefined ? sheetId : workbook.findSheet(token.sheet)?.id;
  if (id === undefined) return undefined;
  const { row, column } = token.area;
  const area = token.spill
    ? workbook.grid.spills(id).find((spill) => spill.row === row && spill.column === column)
    : token.area;
  return area && { ...area, sheetId: id };
}

/** The cells that an address, a name or a part of a table stands for, seen from a sheet. */
export function locate(workbook: Workbook, text: string, sheetId: string): Place | undefined {
  const tokens = tokenise(text.replace(/^=/, '').trim());
  return tokens.length === 1 ? locateToken(workbook, tokens[0], sheetId) : undefined;
}

/** The values that a token of a formula stands for. */
export function resolve(workbook: Workbook, token: Token, sheetId: string): Range {
  const place = locateToken(workbook, token, sheetId);
  if (place) return workbook.grid.values(place);
  if (token.kind === 'reference') return [['#REF!']];
  const named = workbook.findName(token.text);
  return named ? calculate(workbook, named.formula, sheetId) : [['#NAME?']];
}

/** Calculates a formula that calls no custom function, such as a name's or a conditional format's. */
export function calculate(workbook: Workbook, formula: string, sheetId: string): Range {
  return evaluate(formula, { resolve: (token) => resolve(workbook, token, sheetId), call: () => undefined });
}
