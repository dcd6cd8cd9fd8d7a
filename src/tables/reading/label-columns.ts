// Which columns of numbers are labels, and which columns after the counts are.
import { quote } from '../../errors';
import { isBlank, type Cell } from '../cells';
import type { Grid } from './grid';
import { countsUp, isDense, isWhole, type Profile } from './profile-columns';
import { mayNameCategory, namesCodes, namesLabels, namesRowNumbers, namesWorking } from './vocabulary';

/** How many different rows some columns make. A blank in a column of text repeats the label above. */
function distinctRows(columns: readonly Profile[]): number {
  if (columns.length === 1 && columns[0].filled === 1) return new Set(columns[0].cells()).size;
  let combined: number[] = [];
  let distinct = 1;
  for (const column of columns) {
    const levels = new Map<Cell, number>();
    const pairs = new Map<number, number>();
    const cells = column.cells();
    let label: Cell = null;
    combined = cells.map((cell, row) => {
      if (!isBlank(cell) && (cell !== 0 || column.holds !== 'text')) label = cell;
      if (!levels.has(label)) levels.set(label, levels.size);
      const pair = (combined[row] ?? 0) * cells.length + (levels.get(label) ?? 0);
      if (!pairs.has(pair)) pairs.set(pair, pairs.size);
      return pairs.get(pair) ?? 0;
    });
    distinct = pairs.size;
  }
  return distinct;
}

const repeatsWholeNumbers = (column: Profile): boolean =>
  isWhole(column) && distinctRows([column]) <= Math.max(1, column.cells().length / 2);

/** A column of numbers that stands apart from the counts, and could be codes or a date. */
export const resemblesLabels = (column: Profile): boolean => namesLabels(column.header) || repeatsWholeNumbers(column);

/** The columns before the counts that label the rows. Row numbers and stray remarks do not. */
export function leadingLabels(columns: readonly Profile[], hasHeader: boolean): Profile[] {
  const texts = columns.filter((column) => column.holds === 'text');
  const headed = texts.some((column) => column.header !== null);
  return columns.filter((column, i) => {
    if (column.holds === 'nothing') return false;
    if (texts.some((other) => other !== column) && namesWorking(column.header)) return false;
    if (column.holds === 'text') return true;
    const unnamed = hasHeader && (column.header === null || namesRowNumbers(column.header));
    if (unnamed && texts.length > 0 && (countsUp(column) || (headed && !isDense(column)))) return false;
    return i === 0 || column.hasWords || resemblesLabels(column);
  });
}

/** Rows whose labels repeat are told apart by a column that takes the same few values under each of them. */
function crosses(labels: readonly Profile[], column: Profile): boolean {
  const rows = column.cells().length;
  if (distinctRows(labels.slice(0, 1)) > 0.6 * rows) return false;
  const before = distinctRows(labels);
  if (before > 0.6 * rows || !isWhole(column)) return false;
  const after = distinctRows([...labels, column]);
  const levels = distinctRows([column]);
  return after > before && before > 1 && levels <= rows / 2 && after >= 0.6 * before * levels;
}

/** Whether the first of several columns of numbers holds labels: ages, years or category codes. */
export function leadsWithLabels(labels: readonly Profile[], column: Profile, hasHeader: boolean): boolean {
  if (column.holds === 'nothing') return false;
  if (namesLabels(column.header) && !(labels.length > 0 && mayNameCategory(column.header))) return true;
  if (labels.length > 0) return crosses(labels, column);
  return column.hasWords || (hasHeader && (column.header === null || (countsUp(column) && column.cells().length > 3)));
}

/** Whether a column of numbers after the counts, such as Year or Decile, is no count itself. */
export const followsAsLabel = (column: Profile): boolean =>
  namesLabels(column.header) && !mayNameCategory(column.header) && repeatsWholeNumbers(column);

/** The columns after the counts that tell rows apart, or that group them as a region does. */
export function trailingLabels(labels: readonly Profile[], columns: readonly Profile[], hasHeader: boolean): Profile[] {
  const found: Profile[] = [];
  for (const column of columns) {
    if (column.blank > 0 || namesWorking(column.header) || (hasHeader && column.header === null)) continue;
    if (column.holds === 'text' ? column.filled < 1 : !resemblesLabels(column)) continue;
    const earlier = [...labels, ...found];
    const needed = earlier.length === 0 || distinctRows([...earlier, column]) > distinctRows(earlier);
    const describes = (label: Profile): boolean => distinctRows([label, column]) === distinctRows([label]);
    // One repeated row is a fault to report, and no reason to take a column of remarks for labels.
    const classifies = needed && (earlier.length === 0 || distinctRows(earlier) <= 0.75 * column.cells().length);
    if (classifies || (column.holds === 'text' && hasHeader && earlier.some(describes))) found.push(column);
  }
  return found;
}

/** Numbers are plainly labels if they are called codes, or if they alone name the rows. Otherwise a note says so. */
export function noteNumericLabels(grid: Grid, labels: readonly Profile[]): void {
  for (const column of labels) {
    const plain = namesCodes(column.header) || (labels.length === 1 && namesLabels(column.header));
    if (column.holds !== 'numbers' || plain || distinctRows([column]) === 1) continue;
    const name = column.header === null ? `column ${column.index + 1}` : `the column ${quote(column.header)}`;
    grid.note(`took the numbers in ${name} as labels, not counts.`);
  }
}
