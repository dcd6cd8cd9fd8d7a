import { SaeError, formatNumber } from '../src/errors';
import { MOST_CELLS } from '../src/limits';
import type { Cell, Range } from '../src/tables/cells';

export interface Sheet {
  name: string;
  /** From A1 to the last cell that holds anything. Blanks are null. */
  cells: Range;
}

/** A long table has several cells to a count. */
export const MOST_SHEET_CELLS = 4 * MOST_CELLS;

/** Ragged or sparse rows as a rectangle. Its size is checked first: one stray cell can span billions. */
export function rectangle(name: string, rows: readonly (readonly (Cell | undefined)[] | undefined)[]): Range {
  let [height, width] = [1, 1];
  rows.forEach((row, i) => {
    let end = row?.length ?? 0;
    while (end > 0 && (row?.[end - 1] ?? null) === null) end--;
    if (end > 0) [height, width] = [i + 1, Math.max(width, end)];
  });
  if (height * width > MOST_SHEET_CELLS) {
    throw new SaeError(
      `${name} spans ${formatNumber(height)} rows and ${formatNumber(width)} columns, and the limit is ` +
        `${formatNumber(MOST_SHEET_CELLS)} cells. Delete any stray cells, or split it by region.`,
    );
  }
  return Array.from({ length: height }, (_, i) => {
    const cells = new Array<Cell>(width);
    for (let j = 0; j < width; j++) cells[j] = rows[i]?.[j] ?? null;
    return cells;
  });
}
