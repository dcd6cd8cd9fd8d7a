import { count } from '../../src/errors';
import type { Value } from '../../src/tables/cells';
import { SHEET_COLUMNS, SHEET_ROWS, formatArea, formatCell, type Area } from '../address';
import { CellRefusal } from './formula/failures';
import { areaOf, contains, heightOf, overlap, sizeOf, widthOf } from './grid';
import { addressOf, type Formula, type Workbook } from './model';

/** What stands in the way of a result, and what to do about it. */
function findObstacle(book: Workbook, formula: Formula, area: Area): string | undefined {
  const { sheet } = formula;
  if (sizeOf(area) === 1) return undefined;
  if (formula.kind === 'shared') return 'the formula was filled in from a neighbour. Enter it again';
  if (area.bottom >= SHEET_ROWS || area.right >= SHEET_COLUMNS) return 'the sheet ends first. Move the formula';
  const merged = sheet.merged.find((each) => overlap(each, area));
  if (merged) return `the merged cells ${formatArea(merged)} are in the way. Unmerge them, or move the formula`;
  const table = [...book.tables.values()].find((each) => each.sheet === sheet && overlap(each.area, area));
  if (table) return `the table ${table.name} is in the way. Move the formula`;

  let obstacle: string | undefined;
  sheet.owners.forEach(area, (owner, row, column) => {
    if (owner === formula || !contains(owner.area, row, column)) return;
    obstacle ??= `the result of ${formatCell(owner.cell)} is in the way. Move one of the formulas`;
  });
  sheet.values.forEach(area, (_, row, column) => {
    if (contains(formula.area, row, column)) return;
    obstacle ??= `${formatCell({ row, column })} is not empty. Clear it, or move the formula`;
  });
  return obstacle;
}

/** Puts a result on its sheet in place of the last one, or refuses where Excel would show #SPILL!. */
export function spill(book: Workbook, formula: Formula, result: Value[][]): void {
  const { sheet, cell } = formula;
  const area = areaOf(cell, result.length, result[0].length);
  const obstacle = findObstacle(book, formula, area);
  if (obstacle) {
    const size = `${count(heightOf(area), 'row')} and ${count(widthOf(area), 'column')}`;
    throw new CellRefusal(`${addressOf(formula)}: The result needs ${size}, but ${obstacle}.`);
  }
  sheet.owners.forEach(formula.area, (owner, row, column) => {
    if (owner === formula) sheet.values.set(row, column, undefined);
  });
  sheet.values.fill(area, (row, column) => result[row - cell.row][column - cell.column]);
  sheet.owners.fill(area, () => formula);
  formula.area = area;
}
