import { indices } from '../cells';
import { readNumber } from '../text-numbers';
import { FIGURE, LETTER, WORD, ZERO, type Grid } from './grid';
import { mentionsLabels, namesLabels, namesMetadata } from './vocabulary';

/** Where a table starts. */
export interface Header {
  /** From the top down. None if the table has no header. */
  rows: number[];
  /** Columns that are mostly figures. They show which rows hold data before the role of each column is known. */
  anchors: number[];
}

const MOST_HEADER_ROWS = 4;
const LONGEST_PREAMBLE = 30;

function findAnchors(grid: Grid): number[] {
  const tally = (kind: number): number[] => {
    const found = new Array<number>(grid.width).fill(0);
    for (let row = 0; row < grid.height; row++) {
      for (let column = 0; column < grid.width; column++) if (grid.kind(row, column) === kind) found[column]++;
    }
    return found;
  };
  const figures = tally(FIGURE);
  // The first column may hold numbers as labels, and titles too, so it is an anchor only when there is no other.
  const first = indices(grid.width).find((column) => grid.range.some((_, row) => grid.isFilled(row, column))) ?? 0;
  for (const found of [figures.map((n, column) => (column === first ? 0 : n)), figures, tally(ZERO), tally(LETTER)]) {
    const most = found.reduce((a, b) => Math.max(a, b), 0);
    if (most > 0) return indices(grid.width).filter((column) => found[column] >= most / 2);
  }
  return [];
}

const textsIn = (grid: Grid, row: number, anchors: number[]): number =>
  grid.count(row, anchors, WORD) + grid.count(row, anchors, LETTER);

/** The text to the left of a row's figures. */
const sideOf = (grid: Grid, row: number, anchors: number[]): string[] =>
  (grid.range[row] ?? []).slice(0, anchors[0]).flatMap((cell, j) => (grid.kind(row, j) >= LETTER ? [`${cell}`] : []));

function nextFilledRow(grid: Grid, row: number): number {
  let next = row + 1;
  while (next < grid.height && grid.isEmptyRow(next)) next++;
  return next;
}

/** A first row of data with text in place of its counts, straight after the true header. */
function isSpoiltData(grid: Grid, row: number, header: number, anchors: number[]): boolean {
  if (grid.count(row, anchors, WORD) === 0) return true;
  const side = sideOf(grid, row, anchors);
  const between = header === row - 1 && grid.count(row + 1, anchors, FIGURE) > 0;
  return between && sideOf(grid, header, anchors).some(namesLabels) && side.length > 0 && !side.some(mentionsLabels);
}

/** A line with one figure above the header, such as "date, 2011". */
function isPreamble(grid: Grid, row: number, anchors: number[], afterFullHeader: boolean): boolean {
  if (grid.count(row, anchors, FIGURE) > 1) return false;
  if (namesMetadata(grid.texts(row)[0]) && grid.texts(row).length <= 2) return true;
  if (anchors.length > 1 ? afterFullHeader : !grid.isEmptyRow(row + 1)) return false;
  for (let next = row + 1; next < Math.min(grid.height, row + LONGEST_PREAMBLE); next++) {
    if (grid.count(next, anchors, FIGURE) > 0) return false;
    if (grid.count(next, anchors, WORD) > anchors.length / 2)
      return grid.count(nextFilledRow(grid, next), anchors, FIGURE) > 0;
  }
  return false;
}

/** Whether a row of numbers names the categories, as ages, years and category codes do. */
function isNumericHeader(grid: Grid, row: number, anchors: number[], afterFullHeader: boolean): boolean {
  const next = nextFilledRow(grid, row);
  if (next >= grid.height) return false;
  const numbers = anchors.flatMap((column) => readNumber(grid.range[row][column], 'british') ?? []);
  const steps = numbers.slice(1).map((number, i) => number - numbers[i]);
  const counting = steps.filter((step) => step === 1).length >= Math.max(1, steps.length / 2);
  const years = numbers.every((number) => Number.isInteger(number) && number >= 1950 && number <= 2100);
  const rising = steps.every((step) => step > 0);

  const [side, below] = [sideOf(grid, row, anchors), sideOf(grid, next, anchors)];
  const emptyCorner = side.length === 0 && below.length > 0 && numbers.length > 1;
  const titled = side.some((text, i) => namesLabels(text) || (mentionsLabels(text) && !mentionsLabels(below[i])));
  if (afterFullHeader && anchors.length > 1) return (emptyCorner || side.some(namesLabels)) && (counting || years);
  if (numbers.length === 1 && anchors.length === 1) return years && (titled || side.length === 0) && below.length > 0;
  if (side.some(namesLabels) || emptyCorner) return true;
  if (titled || textsIn(grid, row, anchors) > 0) return counting || (rising && numbers.length > 1);
  return below.length > 0 && ((years && rising) || (counting && rising && numbers.length >= 10));
}

/** The last row of the header, or -1: the last row of text over the figures before the data begins. */
function findLastHeaderRow(grid: Grid, anchors: number[]): number {
  let [header, full] = [-1, false];
  for (let row = 0; row < grid.height; row++) {
    const [texts, figures] = [textsIn(grid, row, anchors), grid.count(row, anchors, FIGURE)];
    if (texts > 0 && (full ? figures === 0 : texts >= figures)) {
      if (full && isSpoiltData(grid, row, header, anchors)) break;
      [header, full] = [row, texts > anchors.length / 2];
    } else if (figures > 0 && !isPreamble(grid, row, anchors, full)) {
      if (!isNumericHeader(grid, row, anchors, full)) break;
      if (!sideOf(grid, row, anchors).some(namesLabels)) grid.note(`took the numbers in row ${row + 1} as headers.`);
      return row;
    }
  }
  return header;
}

/** Finds the header rows. Those above the last are merged cells over groups of columns. */
export function findHeader(grid: Grid): Header {
  const anchors = findAnchors(grid);
  if (anchors.length === 0) {
    grid.refuse('has no counts. Select a table of numbers, with its header row and its labels.');
  }
  const rows: number[] = [];
  for (let row = findLastHeaderRow(grid, anchors); row >= 0 && rows.length < MOST_HEADER_ROWS; row--) {
    const texts = grid.texts(row);
    const overFigures = anchors.some((column) => grid.isFilled(row, column));
    if (rows.length > 0 && (!overFigures || (texts.length === 2 && namesMetadata(texts[0])))) break;
    rows.unshift(row);
  }
  return { rows, anchors };
}
