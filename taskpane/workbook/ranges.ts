import { cellOf, type Area, type Place } from './area';

const BOUNDS = 'rowIndex, columnIndex, rowCount, columnCount';

export const rangeIn = (sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range =>
  sheet.getRangeByIndexes(row, column, rows, columns);

export const rangeAt = (context: Excel.RequestContext, { sheetId, area }: Omit<Place, 'sheetName'>): Excel.Range =>
  rangeIn(context.workbook.worksheets.getItem(sheetId), area);

/** Queues the loading of a range's bounds, and gives the function that reads them after the next sync. */
export function loadArea(range: Excel.Range): () => Area | undefined {
  range.load(BOUNDS);
  return () =>
    range.isNullObject
      ? undefined
      : { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** As `loadArea`, with the sheet, for a range that is known to exist. */
export function loadPlace(range: Excel.Range): () => Place {
  const area = loadArea(range);
  const sheet = range.worksheet.load('id, name');
  return () => ({ sheetId: sheet.id, sheetName: sheet.name, area: area()! });
}

/** The workbook's names that stand for cells, by upper-case name. One whose cells were deleted is not among them. */
export const rangeNames = (names: Excel.NamedItemCollection): Map<string, Excel.NamedItem> =>
  new Map(names.items.filter(({ type }) => type === 'Range').map((item) => [item.name.toUpperCase(), item]));

/** Shows a place to the user. */
export function goTo(place: Omit<Place, 'sheetName'>): Promise<void> {
  return Excel.run(async (context) => {
    context.workbook.worksheets.getItem(place.sheetId).activate();
    rangeAt(context, place).select();
    await context.sync();
  });
}

/** Shows the top left cell of a name. */
export function showName(name: string): Promise<void> {
  return Excel.run(async (context) => {
    const place = loadPlace(context.workbook.names.getItem(name).getRange());
    await context.sync();
    await goTo(cellOf(place(), 0, 0));
  });
}
