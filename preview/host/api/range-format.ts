import { intersect, type Area, type Place } from '../area';
import { DEFAULT_FORMAT, formatAt, sharedFormat, type Border, type Format } from '../formats';
import { fail } from '../host-error';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../model';
import type { Workbook } from '../workbook';
import { api, oneOf, type ApiObject } from './object';

const POINTS_PER_CHARACTER = 5.7;
/** Excel's General format shows no more of a number. */
const LONGEST_NUMBER = 11;

const CHOICES: Partial<Record<keyof Format, string[]>> = {
  horizontalAlignment: ['General', 'Left', 'Center', 'Right'],
  verticalAlignment: ['Top', 'Center', 'Bottom'],
  underline: ['None', 'Single', 'Double'],
};

/** Members that stand for properties of `Format`. */
function formatMembers(workbook: Workbook, place: Place, keys: Record<string, keyof Format>): object {
  const members = {};
  for (const [member, key] of Object.entries(keys)) {
    Object.defineProperty(members, member, {
      enumerable: true,
      get: () => sharedFormat(workbook.sheet(place.sheetId).formats, place, key),
      set(value: unknown) {
        if (typeof value !== typeof DEFAULT_FORMAT[key]) fail('InvalidArgument', `${member} cannot be ${value}.`);
        workbook.format(place, { [key]: CHOICES[key] ? oneOf(value, CHOICES[key]) : value });
      },
    });
  }
  return members;
}

function borderApi(workbook: Workbook, place: Place, name: string): ApiObject {
  const { row, column, rows, columns } = place;
  const sides: Record<string, ['top' | 'bottom' | 'left' | 'right', Partial<Area>]> = {
    EdgeTop: ['top', { rows: 1 }],
    EdgeBottom: ['bottom', { row: row + rows - 1, rows: 1 }],
    EdgeLeft: ['left', { columns: 1 }],
    EdgeRight: ['right', { column: column + columns - 1, columns: 1 }],
    InsideHorizontal: ['bottom', { rows: rows - 1 }],
    InsideVertical: ['right', { columns: columns - 1 }],
  };
  const sideIndex = oneOf(name, Object.keys(sides));
  const [side, part] = sides[sideIndex];
  const cells = { ...place, ...part };
  const border = (): Border => formatAt(workbook.sheet(place.sheetId).formats, cells.row, cells.column)[side];
  const members = { sideIndex, _Id: sideIndex };
  for (const key of ['style', 'color', 'weight'] as const) {
    // Giving a border a colour or a weight also draws it.
    const drawn = (): Border => (border().style === 'None' ? { ...border(), style: 'Continuous' } : border());
    const set = (value: string): void => workbook.format(cells, { [side]: { ...drawn(), [key]: value } });
    Object.defineProperty(members, key, { enumerable: true, get: () => border()[key], set });
  }
  return api('RangeBorder', members);
}

function sizeMember(workbook: Workbook, place: Place, axis: 'row' | 'column'): object {
  const [member, sizes, standard] =
    axis === 'row'
      ? (['rowHeight', 'rowHeights', ROW_HEIGHT] as const)
      : (['columnWidth', 'columnWidths', COLUMN_WIDTH] as const);
  const indexes = (): number[] => Array.from({ length: place[`${axis}s`] }, (_, offset) => place[axis] + offset);
  return {
    get [member]() {
      const found = new Set(indexes().map((index) => workbook.sheet(place.sheetId)[sizes][index] ?? standard));
      return found.size === 1 ? [...found][0] : null;
    },
    set [member](points: number | null) {
      if (typeof points !== 'number' || points < 0) fail('InvalidArgument', `${member} cannot be ${points}.`);
      const sheet = workbook.unprotected(place.sheetId);
      for (const index of indexes()) sheet[sizes][index] = points;
    },
  };
}

/** Sizes rows or columns by counting characters, which is near enough to judge a layout by eye. */
function autofit(workbook: Workbook, place: Place, axis: 'row' | 'column'): void {
  const sheet = workbook.unprotected(place.sheetId);
  const used = workbook.grid.usedArea(sheet.id);
  const part = used && intersect(used, place);
  if (!part) return;
  const sizes: Record<number, number> = {};
  workbook.grid.values({ ...part, sheetId: sheet.id }).forEach((cells, i) =>
    cells.forEach((cell, j) => {
      if (cell === null) return;
      const [row, column] = [part.row + i, part.column + j];
      const { wrapText, fontSize } = formatAt(sheet.formats, row, column);
      const scale = fontSize / DEFAULT_FORMAT.fontSize;
      const characters = Math.min(String(cell).length, typeof cell === 'number' ? LONGEST_NUMBER : Infinity);
      const width = (characters + 1) * POINTS_PER_CHARACTER * scale;
      const lines = wrapText ? Math.ceil(width / (sheet.columnWidths[column] ?? COLUMN_WIDTH)) : 1;
      const [index, size] = axis === 'row' ? [row, lines * ROW_HEIGHT * scale] : [column, width];
      sizes[index] = Math.max(sizes[index] ?? 0, size);
    }),
  );
  Object.assign(axis === 'row' ? sheet.rowHeights : sheet.columnWidths, sizes);
}

export function formatApi(workbook: Workbook, place: Place): ApiObject {
  const members = (keys: Record<string, keyof Format>): object => formatMembers(workbook, place, keys);
  return api(
    'RangeFormat',
    members({
      horizontalAlignment: 'horizontalAlignment',
      verticalAlignment: 'verticalAlignment',
      wrapText: 'wrapText',
      indentLevel: 'indentLevel',
    }),
    sizeMember(workbook, place, 'row'),
    sizeMember(workbook, place, 'column'),
    {
      font: api(
        'RangeFont',
        members({
          bold: 'bold',
          italic: 'italic',
          underline: 'underline',
          name: 'fontName',
          size: 'fontSize',
          color: 'fontColor',
        }),
      ),
      fill: api('RangeFill', members({ color: 'fillColor' }), {
        clear: () => workbook.format(place, { fillColor: DEFAULT_FORMAT.fillColor }),
      }),
      borders: api('RangeBorderCollection', { getItem: (side: string) => borderApi(workbook, place, side) }),
      autofitRows: () => autofit(workbook, place, 'row'),
      autofitColumns: () => autofit(workbook, place, 'column'),
    },
  );
}
