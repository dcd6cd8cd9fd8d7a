// The ways in which a user points to cells.
import type { NamedSource, PickedCells } from '../model/model';
import { SHEET_COLUMNS, SHEET_ROWS, areaAt, areaOf, intersect, type Area, type Place } from './area';
import { WorkbookError } from './failures';
import { loadArea, loadPlace, rangeAt, rangeIn, rangeNames } from './ranges';

const picked = ({ sheetId }: Place, area: Area): PickedCells => ({ kind: 'cells', sheetId, area });

/** The block around a cell. Nomis leaves a blank row under its headers, and they are joined to their figures. */
async function tableAround(context: Excel.RequestContext, sheet: Excel.Worksheet, cell: Area): Promise<Area> {
  const blockAt = (row: number): (() => Area | undefined) =>
    loadArea(rangeIn(sheet, { ...cell, row }).getSurroundingRegion());
  const [here, beneath] = [blockAt(cell.row), blockAt(Math.min(cell.row + 2, SHEET_ROWS - 1))];
  await context.sync();
  const block = here()!;
  const body = block.rows === 1 && beneath()!.columns <= block.columns + 1 ? beneath()! : block;
  if (body.row < 2) return block;
  const corner = rangeIn(sheet, areaAt(body.row - 2, body.column + body.columns - 1, 3)).load('values');
  await context.sync();
  const [[header], , [figure]] = corner.values;
  return header !== '' && typeof header === 'string' && typeof figure === 'number'
    ? { ...body, row: body.row - 2, rows: body.rows + 2 }
    : block;
}

/** One cell stands for the block around it, and whole rows or columns for the part that is in use. */
async function pickAround(context: Excel.RequestContext, range: Excel.Range): Promise<PickedCells> {
  const place = loadPlace(range);
  const used = loadArea(range.worksheet.getUsedRangeOrNullObject(true));
  await context.sync();
  const { area } = place();
  const isOneCell = area.rows * area.columns === 1;
  // Asked for only when it is needed, because a protected sheet may refuse it.
  const block = isOneCell ? await tableAround(context, range.worksheet, area) : area;
  const filled = used() && intersect(block, used()!);
  if (!filled) throw new WorkbookError('Those cells are empty. Select the table, or any one cell inside it.');
  // A blank first row or column may be a row of zeros, so only whole rows and columns are trimmed.
  const exact = !isOneCell && area.rows < SHEET_ROWS && area.columns < SHEET_COLUMNS;
  return picked(place(), exact ? area : filled);
}

export const pickSelection = (): Promise<PickedCells> =>
  Excel.run((context) => pickAround(context, context.workbook.getSelectedRange()));

/** Reads "Census!A1:H332", or an address on the active sheet. */
export function pickAddress(typed: string): Promise<PickedCells> {
  const [, sheetName, address = ''] = /^=?(?:(.+)!)?(.*)$/.exec(typed.trim()) ?? [];
  const area = areaOf(address);
  const unknown = new WorkbookError(`“${typed}” is not a name, a table or an address such as Sheet1!A1:F30.`);
  if (!area) return Promise.reject(unknown);
  return Excel.run(async (context) => {
    const sheets = context.workbook.worksheets;
    const sheet = sheetName
      ? sheets.getItemOrNullObject(sheetName.replace(/^'(.*)'$/, (_, inner: string) => inner.replaceAll("''", "'")))
      : sheets.getActiveWorksheet();
    sheet.load('id');
    await context.sync();
    if (sheet.isNullObject) throw unknown;
    return pickAround(context, rangeIn(sheet, area));
  });
}

/** The top left cell of the selection. */
export const pickCell = (): Promise<Place> =>
  Excel.run(async (context) => {
    const place = loadPlace(context.workbook.getSelectedRange());
    await context.sync();
    return { ...place(), area: areaAt(place().area.row, place().area.column) };
  });

/** A range with the cells that adjoin it beneath and to the right. */
export const widen = (place: Place): Promise<PickedCells> =>
  Excel.run(async (context) => {
    const block = loadArea(rangeAt(context, place).getSurroundingRegion());
    await context.sync();
    const [{ row, column, rows, columns }, { area }] = [block()!, place];
    const height = Math.max(area.rows, row + rows - area.row);
    return picked(place, { ...area, rows: height, columns: Math.max(area.columns, column + columns - area.column) });
  });

export const listNamedSources = (): Promise<NamedSource[]> =>
  Excel.run(async (context) => {
    const names = context.workbook.names.load('items/name, items/type, items/visible');
    const tables = context.workbook.tables.load('items/id, items/name');
    await context.sync();
    return [
      ...tables.items.map(({ id, name }) => ({ kind: 'table', id, name }) as const),
      ...[...rangeNames(names).values()]
        .filter(({ visible }) => visible)
        .map(({ name }) => ({ kind: 'name', name }) as const),
    ];
  });
