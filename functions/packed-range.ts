import type { Cell, Range } from '../src/tables/cells';

/** A range as it is cached and sent to workers: one block of numbers is far smaller, and quicker to copy, than rows. */
export interface PackedRange {
  width: number;
  /** NaN marks a cell that is in `others`. */
  numbers: Float64Array;
  others: Cell[];
}

/** Copies rows into a rectangle. `read` makes a cell of anything but a finite number. */
export function packRange(rows: unknown[][], width: number, read: (value: unknown) => Cell): PackedRange {
  const numbers = new Float64Array(rows.length * width);
  const others: Cell[] = [];
  let index = 0;
  for (const row of rows) {
    for (let column = 0; column < width; column++) {
      const value = row[column];
      const finite = typeof value === 'number' && Number.isFinite(value);
      numbers[index++] = finite ? value : NaN;
      if (!finite) others.push(read(value));
    }
  }
  return { width, numbers, others };
}

export function unpackRange({ width, numbers, others }: PackedRange): Range {
  const range: Range = [];
  for (let index = 0, other = 0; index < numbers.length;) {
    const row = new Array<Cell>(width);
    for (let column = 0; column < width; column++, index++) {
      row[column] = Number.isNaN(numbers[index]) ? others[other++] : numbers[index];
    }
    range.push(row);
  }
  return range;
}

export function samePacked(left: PackedRange, right: PackedRange): boolean {
  if (left.width !== right.width || left.numbers.length !== right.numbers.length) return false;
  for (let i = 0; i < left.numbers.length; i++) if (!Object.is(left.numbers[i], right.numbers[i])) return false;
  return left.others.every((cell, i) => cell === right.others[i]);
}
