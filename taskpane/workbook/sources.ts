import type { Controls } from '../../functions/shared-work';
import { formatNumber } from '../../src/errors';
import { MOST_CELLS } from '../../src/limits';
import type { Value } from '../../src/tables';
import type { Source } from '../model/model';
import { SHEET_COLUMNS, SHEET_ROWS, areaAt, type Place } from './area';
import { WorkbookError } from './failures';
import { loadArea, loadPlace, rangeAt, rangeNames } from './ranges';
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
