// What the sheets of a report have in common.
import type { Value } from '../../src/tables';
import { thin } from '../charts/chart';
import type { Section } from '../tasks/task';
import { areaAt } from '../workbook/area';
import type { Frame } from './frame';
import { listFormats } from './number-formats';
import { addLine, emptyPage, type Page } from './page';

/** Above it are the title, a line of explanation and the check of the inputs. */
export const FIRST_ROW = 3;

const MOST_ROWS_MEASURED = 20_000;
const POINTS_PER_CHARACTER = 6;

/** A role goes into a name, which cannot hold a space. */
export const sheetPage = (sheet: string): Page => emptyPage(sheet.replaceAll(' ', '_'), sheet);

export function addTitle(page: Page, title: string, subtitle: string, check: string): Page {
  addLine(page, 0, 0, title, 'title');
  addLine(page, 1, 0, subtitle, 'subtitle');
  page.blocks.push({ row: 2, column: 0, cells: [['']], formula: check });
  page.looks.push({ area: areaAt(2, 0), look: 'warning' });
  return page;
}

/** Widens columns to fit cells that start at `column`. Numbers need room for separators and a flag. */
export function fitColumns(page: Page, column: number, cells: Value[][], widest = 180): void {
  const characters = (cell: Value): number =>
    typeof cell === 'number' ? 1.33 * Math.abs(cell).toFixed(0).length + 5 : String(cell).length + 2;
  for (const row of thin(cells, MOST_ROWS_MEASURED)) {
    row.forEach((cell, j) => {
      const width = Math.min(widest, Math.max(66, Math.ceil(POINTS_PER_CHARACTER * characters(cell))));
      page.widths[column + j] = Math.max(page.widths[column + j] ?? 0, width);
    });
  }
}

/** Styles the header of a list and formats `rows` beneath it. Gives each column's number format. */
export function dressList(
  page: Page,
  row: number,
  column: number,
  section: Section,
  frame: Frame,
  rows: number,
): string[] {
  const formats = listFormats(section, frame);
  formats.forEach((format, j) => {
    const isText = !frame.cells.some((cells) => typeof cells[j] === 'number');
    page.looks.push({ area: areaAt(row, column + j), look: isText ? 'header' : 'numberHeader' });
    if (rows > 0) page.numberFormats.push({ area: areaAt(row + 1, column + j, rows), format });
  });
  return formats;
}
