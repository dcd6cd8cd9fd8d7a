// Ordinary formulas, all of which `sae recalc` can evaluate, that measure each paste and stop a bad one.
import type { Workbook } from 'exceljs';
import { CHECK_PASSED } from '../files/workbook';
import type { Cell, Range } from '../src/tables/cells';
import { capacityInWords, inputArea } from './input-sheet';
import { FIRST_ROW, addSheet, styleWhen, writeRow, writeTitle, type Entry } from './style';
import { nameOf, partOf, type Input, type Template } from './template';

export const CHECKS = 'Checks';
/** The width of a paste is measured in its first rows, which hold its header. Any cell missed is counted as outside. */
const ROWS_FOR_WIDTH = '50';

/** The columns of the sheet, by letter. */
const HEADERS = {
  A: 'Input',
  B: 'Columns found',
  C: 'Rows found',
  D: 'Rows you pasted',
  E: 'Cells outside',
  F: 'Example replaced',
  G: 'Example left',
  H: 'Verdict',
};

const literal = (cell: Cell): string => (typeof cell === 'string' ? `"${cell.replaceAll('"', '""')}"` : String(cell));

/** How far into `part` of an input area its last filled row or column lies. */
const extent = (axis: 'ROW' | 'COLUMN', area: string, part: string): string =>
  `MAX(1,SUMPRODUCT(MAX((1-ISBLANK(${part}))*${axis}(${part})))-${axis}(INDEX(${area},1,1))+1)`;

/** A shorter paste leaves the example's last row in place, and a narrower one its last column. */
function exampleLeft(area: string, cells: Range): string {
  const [bottom, right] = [cells.length - 1, cells[0].length - 1];
  const unchanged = (...places: [number, number][]): string =>
    `AND(${places.map(([i, j]) => `INDEX(${area},${i + 1},${j + 1})=${literal(cells[i][j])}`)})`;
  const lastRow = unchanged([bottom, 0], [bottom, right]);
  // A column of categories could well start like the example's, but not one of numbers.
  if (typeof cells[1][right] !== 'number') return lastRow;
  return `OR(${lastRow},${unchanged([0, right], [1, right], [2, right])})`;
}

/** The first verdict whose condition holds. */
export const firstProblem = (problems: [condition: string, verdict: string][]): string =>
  problems.reduceRight((rest, [condition, verdict]) => `IF(${condition},${verdict},${rest})`, literal(CHECK_PASSED));

function verdict(input: Input, row: number, lastRow: number): string {
  const stop = (problem: string): string => literal(`Stopped: the sheet ${input.sheet} ${problem}`);
  const again = `Clear it, and paste again at A${FIRST_ROW}.`;
  const outside = `Start at A${FIRST_ROW}. For more room, insert rows or columns among the yellow cells.`;
  const empty: [string, string] = [`COUNTA(${nameOf(input)})=0`, stop(`is empty. Paste your table at A${FIRST_ROW}.`)];
  return firstProblem([
    [`E${row}>0`, stop(`has cells outside its ${capacityInWords(input)}. ${outside}`)],
    ...(input.optional ? [] : [empty]),
    [`AND(G${row}>0,SUM(F${FIRST_ROW + 1}:F${lastRow})>0)`, stop(`still holds some of the example. ${again}`)],
    [
      `AND(D${row}<>"",D${row}<>C${row})`,
      stop(`does not have the number of rows typed on ${CHECKS}. Old rows may remain. ${again}`),
    ],
  ]);
}

function measures(input: Input, cells: Range, row: number, lastRow: number): Entry[] {
  const [area, data, sheet] = [nameOf(input), partOf(nameOf(input)), `'${input.sheet}'`];
  const formula = (text: string): Entry => [{ formula: text }, 'text'];
  return [
    [input.sheet, 'label'],
    formula(extent('COLUMN', area, partOf(area, ROWS_FOR_WIDTH, `COLUMNS(${area})`))),
    formula(extent('ROW', area, partOf(area, `ROWS(${area})`))),
    [null, 'setting'],
    formula(`COUNTA(${sheet}!$1:$1048576)-COUNTA(${sheet}!$A$1:$A$2)-COUNTA(${data})`),
    formula(`IF(AND(COUNTA(${data})>0,SUMPRODUCT(1*(INDEX(${data},0,1)=${literal(cells[1][0])}))=0),1,0)`),
    formula(`IF(${exampleLeft(area, cells)},1,0)`),
    formula(verdict(input, row, lastRow)),
  ];
}

/** Gives the names of the inputs, and the address of each one's verdict. */
export function addChecksSheet(
  book: Workbook,
  { inputs, example }: Template,
): { names: Record<string, string>; verdicts: string[] } {
  const sheet = addSheet(book, CHECKS, 'guide');
  sheet.columns = [19, 12, 11, 12, 11, 12, 12, 66].map((width) => ({ width }));
  writeTitle(
    sheet,
    CHECKS,
    'Type how many rows you pasted, header included, and any old rows below them will stop the results.',
  );
  writeRow(
    sheet,
    Object.values(HEADERS).map((header): Entry => [header, 'heading']),
  );
  const lastRow = FIRST_ROW + inputs.length;
  const names: Record<string, string> = {};
  const verdicts = inputs.map((input, i) => {
    const row = FIRST_ROW + 1 + i;
    writeRow(sheet, measures(input, example.inputs[input.argument] as Range, row, lastRow), 3);
    names[nameOf(input)] = inputArea(input);
    names[`${nameOf(input)}_columns`] = `${CHECKS}!$B$${row}`;
    names[`${nameOf(input)}_rows`] = `${CHECKS}!$C$${row}`;
    return `${CHECKS}!$H$${row}`;
  });
  const first = `H${FIRST_ROW + 1}`;
  styleWhen(sheet, `${first}:H${lastRow}`, `${first}="${CHECK_PASSED}"`, 'passed');
  styleWhen(sheet, `${first}:H${lastRow}`, `${first}<>"${CHECK_PASSED}"`, 'failed');
  return { names, verdicts };
}
