import { percent } from '../charts/statistics';
import type { Request } from '../tasks/task';
import { areaAt } from '../workbook/area';
import type { Result } from './findings';
import type { Frame } from './frame';
import { FIRST_ROW, dressList, addTitle, fitColumns, sheetPage } from './layout';
import { GENERAL, PERCENT, countFormat, firstFigure } from './number-formats';
import { addLine, type Page } from './page';

export interface ResultSettings {
  cvLimit: number;
  check: string;
  /** None when writing values. */
  formulaFor?(request: Request): string;
}

/** Formats reach this far past a live result, for when it grows. Flags reach the foot of the sheet. */
const SPARE_ROWS = 1000;
/** Between a table and its errors, so that a further category does not block the spill. */
const SPARE_COLUMNS = 2;

const formattedRows = (rows: number, { formulaFor }: ResultSettings): number => rows + (formulaFor ? SPARE_ROWS : 0);

function addList(page: Page, { section, frame }: Result, settings: ResultSettings): void {
  page.blocks.push({ row: FIRST_ROW, column: 0, cells: frame.cells, formula: settings.formulaFor?.(section) });
  const formats = dressList(page, FIRST_ROW, 0, section, frame, formattedRows(frame.cells.length - 1, settings));
  fitColumns(page, 0, frame.cells);
  page.frozenRows = FIRST_ROW + 1;
  const [estimate, cv] = [firstFigure(frame), frame.indexOf('CV')];
  if (estimate < 0) return;
  for (const j of [estimate, cv]) {
    page.flags.push({
      area: areaAt(FIRST_ROW + 1, j),
      estimate,
      cv,
      limit: settings.cvLimit,
      numberFormat: formats[j],
    });
  }
}

function addTables(page: Page, { section, frame, cvs }: Result, settings: ResultSettings): void {
  const { top, left } = frame.margins();
  const [width, row] = [frame.cells[0].length, FIRST_ROW + (cvs ? 1 : 0)];
  const rows = formattedRows(frame.cells.length - top, settings);
  const add = (column: number, request: Request, { cells }: Frame, format: string): void => {
    page.blocks.push({ row, column, cells, formula: settings.formulaFor?.(request) });
    fitColumns(page, column, cells);
    if (top > 0 && left > 0) page.looks.push({ area: areaAt(row, column, top, left), look: 'header' });
    if (top > 0) page.looks.push({ area: areaAt(row, column + left, top, width - left), look: 'numberHeader' });
    if (left > 0) page.numberFormats.push({ area: areaAt(row + top, column, rows, left), format: GENERAL });
    page.numberFormats.push({ area: areaAt(row + top, column + left, rows, width - left), format });
  };
  const format =
    section.table === 'shares' ? PERCENT : countFormat(frame.cells.slice(top).flatMap((each) => each.slice(left)));
  add(0, section, frame, format);
  page.frozenRows = row + top;
  if (!cvs || !section.cvs) return;
  const offset = width + SPARE_COLUMNS;
  addLine(page, FIRST_ROW, 0, 'Estimates (their CVs are to the right)', 'heading');
  addLine(page, FIRST_ROW, offset, 'CVs', 'heading');
  add(offset, section.cvs, cvs, PERCENT);
  // A long table gains rows for absent cells that are no longer zero, and the two may not gain the same ones.
  if (cvs.cells.length !== frame.cells.length) return;
  const area = areaAt(row + top, left, 1, width - left);
  page.flags.push({ area, estimate: left, cv: offset + left, limit: settings.cvLimit, numberFormat: format });
}

/** One output to a sheet, so that nothing stands in the way when it grows. */
export function resultPage(result: Result, settings: ResultSettings): Page {
  const { section } = result;
  const key = `[u] marks an unreliable figure: its CV is over ${percent(settings.cvLimit)}, or unknown.`;
  const kind = settings.formulaFor ? 'Live formulas, which follow the inputs.' : 'Values, as of the last run.';
  const page = sheetPage(section.sheet);
  (section.table ? addTables : addList)(page, result, settings);
  return addTitle(page, section.title, page.flags.length > 0 ? `${kind} ${key}` : kind, settings.check);
}
