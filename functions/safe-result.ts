import { SaeError, formatNumber } from '../src/errors';
import { MOST_CELLS } from '../src/limits';
import type { Cell, Range, Value } from '../src/tables/cells';

const LONGEST_TEXT = 32_767;

function safeCell(cell: Cell | undefined, row: number, column: number): Value {
  if (typeof cell === 'string') return cell.length > LONGEST_TEXT ? `${cell.slice(0, LONGEST_TEXT - 1)}…` : cell;
  if (typeof cell !== 'number') return cell ?? '';
  if (Number.isFinite(cell)) return cell === 0 ? 0 : cell;
  throw new SaeError(
    `Row ${row + 1}, column ${column + 1} of the result could not be computed. ` +
      'Check the inputs for extremely large or small numbers.',
  );
}

/**
 * The one way out to Excel, which would show NaN, Infinity and null as 0. The result is a fresh rectangle of finite
 * numbers, text and booleans, with "" where there is no value.
 */
export function safeResult(range: Range): Value[][] {
  const width = range.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) return [['']];
  const numbers = range.reduce(
    (total, row) => total + row.reduce<number>((n, cell) => n + +(typeof cell === 'number'), 0),
    0,
  );
  if (numbers > MOST_CELLS) {
    throw new SaeError(
      `The result has ${formatNumber(numbers)} numbers, and the limit is ${formatNumber(MOST_CELLS)}. ` +
        'Choose another output, or split the table by region.',
    );
  }
  return range.map((cells, row) => {
    const values = new Array<Value>(width);
    for (let column = 0; column < width; column++) values[column] = safeCell(cells[column], row, column);
    return values;
  });
}
