import { count, list } from '../../src/errors';
import { isBlank } from '../../src/tables/cells';
import { formatCell, type Area } from '../address';
import type { Calculation } from './calculation';
import { contains, heightOf, widthOf } from './grid';
import { addressOf, formatReference, type Formula, type Reference } from './model';

const some = (formulas: readonly Formula[]): string =>
  `${count(formulas.length, 'other formula')} (${list(formulas.map(addressOf))})`;

/** Whether the strip just outside a range is filled in like its last row or column, and is no total or other input. */
function carriesOn({ sheet }: Reference, edge: Area, down: number, across: number, inputs: Reference[]): boolean {
  let [filled, alike] = [0, true];
  sheet.values.forEach(edge, (value, row, column) => {
    if (isBlank(value) || !alike) return;
    const [nextRow, nextColumn] = [row + down, column + across];
    const next = sheet.values.get(nextRow, nextColumn);
    alike =
      typeof next === typeof value &&
      !/^\s*(total|all)\b/i.test(String(next)) &&
      !inputs.some((input) => input.sheet === sheet && contains(input.area, nextRow, nextColumn));
    filled++;
  });
  return alike && filled > 1;
}

/** Rows or columns that were added to a table do not widen the ranges that refer to it. */
function overrunNotes(inputs: Reference[]): string[] {
  const tables = inputs.filter(({ area }) => heightOf(area) > 1 && widthOf(area) > 1);
  return [...new Map(tables.map((table) => [formatReference(table), table]))].flatMap(([address, table]) => {
    const { area } = table;
    const beyond = [
      carriesOn(table, { ...area, top: area.bottom }, 1, 0, inputs) && { row: area.bottom + 1, column: area.left },
      carriesOn(table, { ...area, left: area.right }, 0, 1, inputs) && { row: area.top, column: area.right + 1 },
    ];
    return beyond.flatMap((cell) =>
      cell ? [`The data carry on at ${formatCell(cell)}, beyond the range ${address}. Extend it if they belong.`] : [],
    );
  });
}

/** What someone who relies on the new workbook should know. */
export function notesOn({ trusted, inputs }: Calculation, leftToExcel: readonly Formula[]): string[] {
  const notes = overrunNotes(inputs);
  if (trusted.size > 0) {
    notes.push(
      `The results rest on the saved values of ${some([...trusted])} that only Excel can evaluate. ` +
        'These are out of date if a program other than Excel has changed the cells they read.',
    );
  }
  if (leftToExcel.length > 0) {
    notes.push(`The saved values of ${some(leftToExcel)} may be out of date until Excel opens the workbook.`);
  }
  return notes;
}
