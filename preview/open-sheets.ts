import type { Example } from '../examples/example';
import { readSheets } from '../files';
import { NAMESPACE, findDeclaration } from '../functions/catalogue';
import type { Range } from '../src/tables/cells';
import { formatArea, type Place } from './host/area';
import type { Sheet } from './host/model';
import type { Workbook } from './host/workbook';

const POINTS_PER_CHARACTER = 5.7;
const WIDTHS = { least: 60, most: 170 };
const ROWS_TO_MEASURE = 200;

/** The nearest name that Excel allows and the workbook lacks. */
function freeName(workbook: Workbook, wanted: string): string {
  const stem = wanted.replace(/[\\/?*[\]:]/g, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : '';
    const name = (stem.slice(0, 31 - suffix.length).replace(/^['\s]+|['\s]+$/g, '') || 'Sheet') + suffix;
    if (!workbook.findSheet(name) && name.toLowerCase() !== 'history') return name;
  }
}

function put(workbook: Workbook, sheet: Sheet, row: number, column: number, cells: Range): Place {
  const place = { sheetId: sheet.id, row, column, rows: cells.length, columns: cells[0].length };
  workbook.write(place, cells);
  for (let j = 0; j < place.columns; j++) {
    const longest = Math.max(
      ...cells.slice(0, ROWS_TO_MEASURE).map(({ [j]: cell }) => (typeof cell === 'string' ? cell.length : 0)),
    );
    sheet.columnWidths[column + j] = Math.min(
      Math.max((longest + 2) * POINTS_PER_CHARACTER, WIDTHS.least),
      WIDTHS.most,
    );
  }
  return place;
}

/** Adds the values of a CSV or xlsx file as new sheets. The file never leaves the page. */
export async function openFile(workbook: Workbook, file: File): Promise<void> {
  const sheets = await readSheets(file.name, new Uint8Array(await file.arrayBuffer()));
  const added = sheets.map(({ name, cells }) => {
    const sheet = workbook.addSheet(freeName(workbook, name));
    if (cells[0]?.length > 0) put(workbook, sheet, 0, 0, cells);
    return sheet;
  });
  if (added.length > 0) workbook.activate(added[0]);
  await workbook.grid.refresh();
}

/** Lays out an example on one sheet: its formula on the left, and its inputs side by side to the right. */
export function openExample(workbook: Workbook, { functionName, title, inputs, options }: Example): void {
  const sheet = workbook.addSheet('Example');
  const cell = (row: number, column: number): Place => ({ sheetId: sheet.id, row, column, rows: 1, columns: 1 });
  const heading = (row: number, column: number, text: string): void => {
    workbook.write(cell(row, column), [[text]]);
    workbook.format(cell(row, column), { bold: true, fontColor: '#0B5A63' });
  };
  const HEADER_ROW = 3;
  // The estimates take the shape of the first input.
  const shape = Object.values(inputs)[0] as Range;
  const result = put(workbook, sheet, HEADER_ROW, 0, shape);
  workbook.clearContents(result);
  let column = result.columns + 1;
  const values = findDeclaration(functionName).arguments.map(({ name, kind }) => {
    const input = kind === 'options' ? options : inputs[name];
    if (typeof input !== 'object') return input ? `"${input.replaceAll('"', '""')}"` : '';
    heading(HEADER_ROW - 1, column, name);
    const place = put(workbook, sheet, HEADER_ROW, column, input);
    column += place.columns + 1;
    return formatArea(place);
  });
  heading(0, 0, title);
  heading(HEADER_ROW - 1, 0, 'Estimates: change an input on the right, and they follow');
  workbook.format({ ...result, rows: 1, columns: column }, { bold: true });
  workbook.format({ ...result, row: HEADER_ROW + 1 }, { numberFormat: '#,##0' });
  workbook.write(cell(HEADER_ROW, 0), [
    [{ formula: `=${NAMESPACE}.${functionName}(${values.join(',').replace(/,+$/, '')})` }],
  ]);
  workbook.select(cell(HEADER_ROW, 0));
}
