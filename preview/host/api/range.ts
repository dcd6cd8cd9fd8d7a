// Where a range is, and the ranges that it leads to.
import {
  SHEET_COLUMNS,
  SHEET_ROWS,
  WHOLE_SHEET,
  bounding,
  contains,
  fitsSheet,
  intersect,
  type Area,
  type Place,
} from '../area';
import { fail } from '../host-error';
import type { Workbook } from '../workbook';
import { conditionalFormatsApi } from './conditional-formats';
import { api, type ApiObject } from './object';
import { contentMembers } from './range-contents';
import { formatApi } from './range-format';
import { worksheetApi } from './worksheet';

const places = new WeakMap<ApiObject, Place>();

export const placeOf = (range: ApiObject): Place =>
  places.get(range) ?? fail('InvalidArgument', 'The argument is not a range.');

/** The place of an argument that may be a range or its address. */
export const placeOfArgument = (workbook: Workbook, range: ApiObject | string, sheetId?: string): Place =>
  typeof range === 'string' ? workbook.place(range, sheetId) : placeOf(range);

const required = (range: ApiObject | null): ApiObject => range ?? fail('ItemNotFound', 'There is no such range.');

function rangeOrNull(workbook: Workbook, sheetId: string, area: Area | undefined): ApiObject | null {
  return area ? rangeApi(workbook, { ...area, sheetId }) : null;
}

export function usedRangeMembers(workbook: Workbook, place: Place): object {
  const { sheetId } = place;
  const used = (valuesOnly = false): ApiObject | null => {
    const formatted = valuesOnly
      ? []
      : workbook.sheet(sheetId).formats.filter(({ rows, columns }) => rows < SHEET_ROWS && columns < SHEET_COLUMNS);
    const parts = [filledPart(workbook, place), ...formatted].flatMap((area) => (area && intersect(area, place)) ?? []);
    return rangeOrNull(workbook, sheetId, parts.length > 0 ? parts.reduce(bounding) : undefined);
  };
  const isSheet = place.rows === SHEET_ROWS && place.columns === SHEET_COLUMNS;
  return {
    getUsedRangeOrNullObject: used,
    getUsedRange: (valuesOnly?: boolean) =>
      used(valuesOnly) ??
      required(rangeOrNull(workbook, sheetId, isSheet ? { ...place, rows: 1, columns: 1 } : undefined)),
  };
}

/** The smallest area that holds the values within a place. */
function filledPart({ grid }: Workbook, place: Place): Area | undefined {
  const used = grid.usedArea(place.sheetId);
  const part = used && intersect(used, place);
  if (!part || (part.rows === used.rows && part.columns === used.columns)) return part;
  let filled: Area | undefined;
  grid.values({ ...part, sheetId: place.sheetId }).forEach((cells, i) =>
    cells.forEach((value, j) => {
      const cell = { row: part.row + i, column: part.column + j, rows: 1, columns: 1 };
      if (value !== null) filled = bounding(filled ?? cell, cell);
    }),
  );
  return filled;
}

/** Grows from the top left cell until blank rows and columns surround it. */
function surroundingRegion({ grid }: Workbook, place: Place): Area {
  const { sheetId } = place;
  let region: Area = { row: place.row, column: place.column, rows: 1, columns: 1 };
  for (let grown = true; grown;) {
    grown = false;
    const [row, column, rows, columns] = [region.row - 1, region.column - 1, region.rows + 2, region.columns + 2];
    const sides = [
      { row, column, rows: 1, columns },
      { row: row + rows - 1, column, rows: 1, columns },
      { row, column, rows, columns: 1 },
      { row, column: column + columns - 1, rows, columns: 1 },
    ];
    for (const outer of sides) {
      // A long table grows a row at a time, so its upright sides are read only once it has stopped.
      const side = grown && outer.rows > 1 ? undefined : intersect(outer, WHOLE_SHEET);
      if (!side) continue;
      grid.values({ ...side, sheetId }).forEach((cells, i) =>
        cells.forEach((value, j) => {
          if (value === null) return;
          region = bounding(region, { row: side.row + i, column: side.column + j, rows: 1, columns: 1 });
          grown = true;
        }),
      );
    }
  }
  return region;
}

function navigationMembers(workbook: Workbook, place: Place): object {
  const { sheetId, row, column, rows, columns } = place;
  const to = (change: Partial<Area>): ApiObject => rangeApi(workbook, { ...place, ...change });
  const within = (change: Partial<Area>): ApiObject =>
    intersect({ ...place, ...change }, place) ? to(change) : fail('InvalidArgument', 'The index is outside the range.');
  const other = (range: ApiObject | string): Place => placeOfArgument(workbook, range, sheetId);
  const overlap = (range: ApiObject | string): ApiObject | null =>
    rangeOrNull(workbook, sheetId, intersect(place, other(range)));
  const spill = (): Area | undefined => {
    if (rows * columns > 1) fail('InvalidOperation', 'A spill can be asked of one cell only.');
    return workbook.grid.spills(sheetId).find((area) => contains(area, row, column));
  };
  const spillingTo = (area = spill()): ApiObject | null =>
    rangeOrNull(workbook, sheetId, area?.row === row && area.column === column ? area : undefined);
  const spillParent = (area = spill()): ApiObject | null =>
    rangeOrNull(workbook, sheetId, area && { ...area, rows: 1, columns: 1 });
  return {
    getCell: (down: number, across: number) => to({ row: row + down, column: column + across, rows: 1, columns: 1 }),
    getRow: (index: number) => within({ row: row + index, rows: 1 }),
    getColumn: (index: number) => within({ column: column + index, columns: 1 }),
    getLastRow: () => to({ row: row + rows - 1, rows: 1 }),
    getLastColumn: () => to({ column: column + columns - 1, columns: 1 }),
    getLastCell: () => to({ row: row + rows - 1, column: column + columns - 1, rows: 1, columns: 1 }),
    getEntireRow: () => to({ column: 0, columns: SHEET_COLUMNS }),
    getEntireColumn: () => to({ row: 0, rows: SHEET_ROWS }),
    getOffsetRange: (down: number, across: number) => to({ row: row + down, column: column + across }),
    getResizedRange: (down: number, across: number) => to({ rows: rows + down, columns: columns + across }),
    getAbsoluteResizedRange: (height: number, width: number) => to({ rows: height, columns: width }),
    getBoundingRect: (range: ApiObject | string) => to(bounding(place, other(range))),
    getIntersection: (range: ApiObject | string) => required(overlap(range)),
    getIntersectionOrNullObject: overlap,
    getSurroundingRegion: () => to(surroundingRegion(workbook, place)),
    getSpillingToRange: () => required(spillingTo()),
    getSpillingToRangeOrNullObject: () => spillingTo(),
    getSpillParent: () => required(spillParent()),
    getSpillParentOrNullObject: () => spillParent(),
  };
}

function shiftWhole(workbook: Workbook, place: Place, sign: 1 | -1): void {
  const axis = place.columns === SHEET_COLUMNS ? 'row' : 'column';
  if (axis === 'column' && place.rows < SHEET_ROWS)
    fail('ApiNotFound', 'Only whole rows and columns can be inserted or deleted here.');
  workbook.shift(place.sheetId, { axis, index: place[axis], count: sign * place[`${axis}s`] });
}

export function rangeApi(workbook: Workbook, { sheetId, row, column, rows, columns }: Place): ApiObject {
  const place = { sheetId, row, column, rows, columns };
  if (!fitsSheet(place)) fail('InvalidArgument', 'The range is empty, or outside the sheet.');
  const range = api(
    'Range',
    navigationMembers(workbook, place),
    usedRangeMembers(workbook, place),
    contentMembers(workbook, place),
    {
      rowIndex: row,
      columnIndex: column,
      rowCount: rows,
      columnCount: columns,
      cellCount: rows * columns > 2 ** 31 - 1 ? -1 : rows * columns,
      isEntireRow: columns === SHEET_COLUMNS,
      isEntireColumn: rows === SHEET_ROWS,
      get address() {
        return workbook.address(place);
      },
      get worksheet() {
        return worksheetApi(workbook, workbook.sheet(sheetId));
      },
      get format() {
        return formatApi(workbook, place);
      },
      get conditionalFormats() {
        return conditionalFormatsApi(workbook, place);
      },
      select: () => workbook.select(place),
      delete: () => shiftWhole(workbook, place, -1),
      insert() {
        shiftWhole(workbook, place, 1);
        return rangeApi(workbook, place);
      },
    },
  );
  places.set(range, place);
  return range;
}
