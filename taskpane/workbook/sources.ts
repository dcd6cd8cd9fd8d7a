import type { Controls } from '../../functions/shared-work';
import { formatNumber } from '../../src/errors';
import { MOST_CELLS } from '../../src/limits';
import type { Value } from '../../src/tables';
import type { NamedSource, PickedCells, Source } from '../model/model';
import { SHEET_COLUMNS, SHEET_ROWS, areaAt, areaOf, intersect, type Area, type Place } from './area';
import { WorkbookError } from './failures';
import { loadArea, loadPlace, rangeAt, rangeIn, rangeNames } from './ranges';
import { entries, readContents, readValues } from './transfer';

/** A range as it now stands. */
export interface Input {
  /** A table's name is brought up to date. */
  source: Source;
  place: Place;
  values: Value[][];
  /** How many cells hold something in the row beneath, and in the column to the right. */
  beyond: { below: number; right: number };
  /** Whether it runs to an edge of the sheet, as whole columns do. `place` is then the part in use. */
  unbounded: boolean;
}

export interface Located {
  source: Source;
  place: Place;
}

const picked = ({ sheetId }: Place, area: Area): PickedCells => ({ kind: 'cells', sheetId, area });

/** One cell stands for the block around it, and whole rows or columns for the part that is in use. */
async function pickAround(context: Excel.RequestContext, range: Excel.Range): Promise<PickedCells> {
  const place = loadPlace(range);
  const used = loadArea(range.worksheet.getUsedRangeOrNullObject(true));
  await context.sync();
  const { area } = place();
  const isOneCell = area.rows * area.columns === 1;
  // Asked for only when it is needed, because a protected sheet may refuse it.
  const block = isOneCell ? loadArea(range.getSurroundingRegion()) : () => area;
  await context.sync();
  const filled = used() && intersect(block()!, used()!);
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

/** Where sources now are, in two syncs. One that was deleted is undefined. */
export async function locate(context: Excel.RequestContext, sources: Source[]): Promise<(Located | undefined)[]> {
  const names = context.workbook.names.load('items/name, items/type');
  const tables = context.workbook.tables.load('items/id, items/name');
  const sheets = context.workbook.worksheets.load('items/id');
  await context.sync();
  const named = rangeNames(names);
  const find = (source: Source): [Source, Excel.Range | undefined] => {
    if (source.kind === 'name') return [source, named.get(source.name.toUpperCase())?.getRange()];
    if (source.kind === 'cells') {
      return [source, sheets.items.some(({ id }) => id === source.sheetId) ? rangeAt(context, source) : undefined];
    }
    const table =
      tables.items.find(({ name }) => name === source.name) ?? tables.items.find(({ id }) => id === source.id);
    return table ? [{ kind: 'table', id: table.id, name: table.name }, table.getRange()] : [source, undefined];
  };
  const loading = sources.map(find).map(([source, range]) => range && { source, place: loadPlace(range) });
  await context.sync();
  return loading.map((each) => each && { source: each.source, place: each.place() });
}

/** The row beneath a place and the column to its right, where the sheet has them. */
export function edgesOf(place: Place): (Place | undefined)[] {
  const { row, column, rows, columns } = place.area;
  return [areaAt(row + rows, column, 1, columns), areaAt(row, column + columns, rows, 1)].map((area) =>
    area.row < SHEET_ROWS && area.column < SHEET_COLUMNS ? { ...place, area } : undefined,
  );
}

/** How many cells hold something, in each place that is given. */
export async function countFilled(context: Excel.RequestContext, places: (Place | undefined)[]): Promise<number[]> {
  const present = places.filter((place) => place !== undefined);
  const contents = await readContents(context, present);
  const filled = (place: Place): Value[] => entries(contents[present.indexOf(place)]).flat();
  return places.map((place) => (place ? filled(place).filter((cell) => cell !== '').length : 0));
}

/** The most that a formula's argument may hold, with its labels. */
const MOST_INPUT_CELLS = 4 * MOST_CELLS;

/** A name may cover whole columns, of which only the part in use is read. */
async function trimToUse(context: Excel.RequestContext, places: Place[]): Promise<Place[]> {
  const used = places.map(({ sheetId }) =>
    loadArea(context.workbook.worksheets.getItem(sheetId).getUsedRangeOrNullObject(true)),
  );
  await context.sync();
  return places.map((place, i) => {
    const { area } = place;
    const { row, column, rows, columns } = used[i]() ?? areaAt(0, 0);
    const trimmed = {
      ...area,
      rows: area.rows === SHEET_ROWS ? row + rows : area.rows,
      columns: area.columns === SHEET_COLUMNS ? column + columns : area.columns,
    };
    if (trimmed.rows * trimmed.columns <= MOST_INPUT_CELLS) return { ...place, area: trimmed };
    const size = formatNumber(trimmed.rows * trimmed.columns);
    throw new WorkbookError(`The range has ${size} cells. Select only the table, or split it by region.`, place);
  });
}

/** Reads sources as they now stand. One that was deleted is undefined. */
export const readInputs = (sources: Source[], controls: Controls = {}): Promise<(Input | undefined)[]> =>
  Excel.run(async (context) => {
    const located = await locate(context, sources);
    const present = located.filter((each) => each !== undefined);
    const places = await trimToUse(
      context,
      present.map(({ place }) => place),
    );
    const values = await readValues(context, places, controls);
    const beyond = await countFilled(context, places.flatMap(edgesOf));
    return located.map((each) => {
      if (!each) return undefined;
      const i = present.indexOf(each);
      const [below, right] = beyond.slice(2 * i);
      const unbounded = edgesOf(each.place).includes(undefined);
      return { source: each.source, place: places[i], values: values[i], beyond: { below, right }, unbounded };
    });
  });
