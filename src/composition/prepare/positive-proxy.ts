import { count, formatNumber, list } from '../../errors';
import type { Columns } from '../../numeric/columns';
import { makePositive } from '../interactions';

export interface Names {
  row(index: number): string;
  column(index: number): string;
}

const MOST_NAMED = 10;

/** "a, b and 7 more", naming no more than are shown. */
export const listSome = <T>(items: T[], name: (item: T) => string): string =>
  list(
    items.map((item, i) => (i < MOST_NAMED ? name(item) : '')),
    MOST_NAMED,
  );

/** Replaces a table's zeros, and says where they were. */
export function positiveWithNotes(
  argument: string,
  table: Columns,
  zeros: number | undefined,
  names: Names,
): { columns: Columns; notes: string[] } {
  const positive = makePositive(table, zeros);
  const notes: string[] = [];
  if (positive.zeros.length > 0) {
    const cells = listSome(positive.zeros, ({ row, column }) => `${names.column(column)} in ${names.row(row)}`);
    notes.push(
      `${count(positive.zeros.length, 'zero')} in ${argument} became ${formatNumber(positive.replacement)}: ${cells}.`,
    );
  }
  if (positive.emptyRows.length > 0) {
    notes.push(
      `${argument} has nobody in ${count(positive.emptyRows.length, 'row')}, where the shares of the whole table stand in: ` +
        `${listSome(positive.emptyRows, names.row)}.`,
    );
  }
  return { columns: positive.columns, notes };
}
