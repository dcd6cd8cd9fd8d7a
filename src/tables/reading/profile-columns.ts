import { indices, type Cell } from '../cells';
import { readNumber } from '../text-numbers';
import type { Header } from './find-header';
import { BLANK, FIGURE, LETTER, WORD, ZERO, type Grid } from './grid';

/** What a column holds in the rows that have figures. */
export interface Profile {
  index: number;
  /** The lowest cell of the header that holds anything. */
  header: Cell;
  holds: 'nothing' | 'text' | 'numbers';
  /** Shares of the rows. */
  filled: number;
  blank: number;
  hasWords: boolean;
  cells(): Cell[];
}

const STYLES = ['british', 'continental'] as const;

const startsWithDigit = (cell: Cell | undefined): boolean => /^\s*[1-9]/.test(String(cell));

/** A 0 in the header is a label if it leads a series, as age 0 does. Otherwise it is a blank. */
export function headerCell(grid: Grid, row: number, column: number, holdsFigures: boolean): Cell {
  const cell = grid.range[row][column];
  if (grid.kind(row, column) !== ZERO) return grid.isFilled(row, column) ? cell : null;
  if (grid.showsBlanks) return cell;
  const [before, after] = [grid.range[row][column - 1], grid.range[row][column + 1]];
  const leads = startsWithDigit(after) && !/^\d{4}/.test(`${after}`);
  return after === 1 || (holdsFigures && (leads || (before === 1 && after === undefined))) ? cell : null;
}

export function profileColumns(grid: Grid, { rows: headerRows, anchors }: Header): Profile[] {
  const body = indices(grid.height).slice((headerRows.at(-1) ?? -1) + 1);
  const withFigures = body.filter((row) => grid.count(row, anchors, FIGURE) > 0);
  const rows = withFigures.length > 0 ? withFigures : body;
  const tallies = indices(grid.width).map(() => new Int32Array(WORD + 1));
  for (const row of rows) for (let column = 0; column < grid.width; column++) tallies[column][grid.kind(row, column)]++;

  let labelsSeen = false;
  return tallies.map((tally, index) => {
    const filled = tally[FIGURE] + tally[LETTER] + tally[WORD];
    const texts = labelsSeen || anchors.includes(index) ? tally[WORD] : tally[WORD] + tally[LETTER];
    const isText = texts > tally[FIGURE] || (texts > 0 && texts === tally[FIGURE] && !labelsSeen);
    labelsSeen ||= isText;
    const headers = headerRows.map((row) => headerCell(grid, row, index, filled > 0 && !isText));
    return {
      index,
      header: headers.reverse().find((cell) => cell !== null) ?? null,
      holds: isText ? 'text' : filled > 0 ? 'numbers' : 'nothing',
      filled: filled / rows.length,
      blank: tally[BLANK] / rows.length,
      hasWords: tally[WORD] > 0,
      cells: () => rows.map((row) => grid.range[row][index]),
    };
  });
}

export const isDense = (column: Profile): boolean => column.filled > 0.5;

export const isWhole = (column: Profile): boolean =>
  STYLES.some((style) => column.cells().every((cell) => Number.isInteger(readNumber(cell, style) ?? 0)));

/** Whether a column counts up by one from each row to the next. */
export function countsUp(column: Profile): boolean {
  const numbers = column.cells().flatMap((cell) => readNumber(cell, 'british') ?? []);
  return numbers.length > 1 && numbers.every((number, i) => number === numbers[0] + i);
}
