import type { Value } from '../../src/tables';
import type { ChartSpec } from '../charts/chart';
import { areaAt } from '../workbook/area';
import type { Findings } from './findings';
import { Frame } from './frame';
import { FIRST_ROW, dressList, fitColumns, addTitle, sheetPage } from './layout';
import { addLine, type Page, type PageChart } from './page';

const CHART_WIDTH = 340;
const CHART_ROWS = 16;
const CHARACTERS_UNDER_A_CHART = 64;
const TABLE_COLUMN = 2;

/** A line to a row, because wrapping in one cell would stretch a row of the tables alongside. */
function breakLines(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && `${lines.at(-1)} ${word}`.length <= CHARACTERS_UNDER_A_CHART)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Writes a chart's series side by side from `column`, and says where they are. */
function addSeries(data: Page, column: number, { title, x, y, series }: ChartSpec): PageChart['series'] {
  addLine(data, FIRST_ROW, column, title, 'heading');
  const top = FIRST_ROW + 1;
  return series.map(({ name, mark, points }, i) => {
    const left = column + 3 * i;
    const header = mark === 'bars' ? [x.title, y.title] : ['Label', x.title, i === 0 ? y.title : name];
    const cells = [
      header,
      ...points.map((point) => (mark === 'bars' ? [point.label, point.y] : [point.label, point.x, point.y])),
    ];
    data.blocks.push({ row: top, column: left, cells });
    data.looks.push({ area: areaAt(top, left, 1, header.length), look: 'header' });
    fitColumns(data, left, cells, 140);
    const last = left + header.length - 1;
    return { x: areaAt(top + 1, last - 1, points.length), y: areaAt(top + 1, last, points.length) };
  });
}

function addCharts(page: Page, data: Page, charts: ChartSpec[]): void {
  let [row, column] = [FIRST_ROW, 0];
  for (const spec of charts) {
    page.charts.push({
      spec,
      area: areaAt(row, 0, CHART_ROWS),
      dataRole: data.role,
      series: addSeries(data, column, spec),
    });
    column += 3 * spec.series.length + 1;
    row += CHART_ROWS;
    for (const line of breakLines(spec.reading)) addLine(page, row++, 0, line, 'subtitle');
    row++;
  }
}

function addTables(page: Page, { notes, diagnostics, summary }: Findings): void {
  let row = FIRST_ROW;
  const add = (title: string, cells: Value[][]): number => {
    addLine(page, row, TABLE_COLUMN, title, 'heading');
    page.blocks.push({ row: row + 1, column: TABLE_COLUMN, cells });
    row += cells.length + 2;
    return row - cells.length - 1;
  };
  add(
    'Notes',
    (notes.length > 0 ? notes : ['Nothing was left out, replaced or rescaled.']).map((note) => [note]),
  );
  for (const { section, frame } of diagnostics) {
    if (typeof frame === 'string') add(section.title, [[`Not available. ${frame}`]]);
    else {
      dressList(page, add(section.title, frame.cells), TABLE_COLUMN, section, frame, frame.cells.length - 1);
      // Text in the last column runs on over the empty cells to its right.
      const fitted = frame.cells.map((cells) => (typeof cells.at(-1) === 'string' ? cells.slice(0, -1) : cells));
      fitColumns(page, TABLE_COLUMN, fitted, 150);
      fitColumns(
        page,
        TABLE_COLUMN,
        fitted.map((cells) => cells.slice(0, 1)),
        200,
      );
    }
  }
  const top = add('How the inputs were read, and convergence', summary);
  page.looks.push({ area: areaAt(top, TABLE_COLUMN, 1, 2), look: 'header' });
  page.looks.push({ area: areaAt(top + 1, TABLE_COLUMN + 1, summary.length - 1), look: 'left' });
  fitColumns(
    page,
    TABLE_COLUMN,
    new Frame(summary).texts('Item').map((item) => [item]),
    200,
  );
}

/** Charts down the left and tables beside them, then the sheet of numbers to which the charts point. */
export function diagnosticsPages(findings: Findings, check: string): [diagnostics: Page, chartData: Page] {
  const page = addTitle(sheetPage('diagnostics'), 'Diagnostics', 'As of the last run.', check);
  const data = addTitle(
    sheetPage('chart data'),
    'Chart data',
    'The numbers behind the charts on the diagnostics sheet.',
    check,
  );
  page.widths = [CHART_WIDTH, 12];
  addCharts(page, data, findings.charts);
  addTables(page, findings);
  return [page, data];
}
