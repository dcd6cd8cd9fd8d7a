// Excel's operators, in the cases that do not depend on its language settings. The others are left to Excel.
import { quote } from '../../../src/errors';
import type { Cell, Range } from '../../../src/tables/cells';
import { Faulty, Unsupported, isErrorText } from './failures';

export function unlessError<T extends Cell>(cell: T): T {
  if (isErrorText(cell)) throw new Faulty(`reads the error ${cell}`);
  return cell;
}

export function toNumber(cell: Cell): number {
  if (typeof cell !== 'string') return Number(cell);
  if (/\d/.test(unlessError(cell))) throw new Unsupported(`the text ${quote(cell)} as a number`);
  throw new Faulty(`uses the text ${quote(cell)} as a number`);
}

export function toBoolean(cell: Cell): boolean {
  if (typeof cell !== 'string') return Boolean(cell);
  throw new Unsupported(`the text ${quote(unlessError(cell))} as a condition`);
}

/** Excel shows and compares 15 significant digits. */
export const toFifteenDigits = (number: number): number =>
  Number.isInteger(number) ? number : Number(number.toPrecision(15));

function toText(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number') return unlessError(cell) ?? '';
  if (cell === 0 || (Math.abs(cell) >= 1e-4 && Math.abs(cell) < 1e15)) return String(toFifteenDigits(cell));
  throw new Unsupported(`the number ${cell} as text`);
}

/** A blank is compared as the empty value of the other side's type. */
function comparable(cell: Cell, other: Cell): Cell {
  if (cell === null) return typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;
  if (typeof cell === 'string') return unlessError(cell).toLowerCase();
  return typeof cell === 'number' ? toFifteenDigits(cell) : cell;
}

const equal = (left: Cell, right: Cell): boolean => comparable(left, right) === comparable(right, left);

function difference(left: Cell, right: Cell): number {
  const [first, second] = [comparable(left, right), comparable(right, left)];
  if (typeof first === 'number' && typeof second === 'number') return first - second;
  throw new Unsupported('the order of anything but numbers');
}

export function finite(number: number): number {
  if (Number.isFinite(number)) return number + 0;
  throw new Faulty('divides by zero, or gives a number out of range');
}

const OPERATORS: Record<string, (left: Cell, right: Cell) => Cell> = {
  '+': (left, right) => finite(toNumber(left) + toNumber(right)),
  '-': (left, right) => finite(toNumber(left) - toNumber(right)),
  '*': (left, right) => finite(toNumber(left) * toNumber(right)),
  '/': (left, right) => finite(toNumber(left) / toNumber(right)),
  '^': (left, right) => finite(toNumber(left) || toNumber(right) ? toNumber(left) ** toNumber(right) : NaN),
  '&': (left, right) => toText(left) + toText(right),
  '=': equal,
  '<>': (left, right) => !equal(left, right),
  '<': (left, right) => difference(left, right) < 0,
  '>': (left, right) => difference(left, right) > 0,
  '<=': (left, right) => difference(left, right) <= 0,
  '>=': (left, right) => difference(left, right) >= 0,
};

function commonLength(left: number, right: number): number {
  if (left === right || left === 1 || right === 1) return Math.max(left, right);
  throw new Faulty('combines ranges of different sizes');
}

/** The rows and columns of two arrays combined. A single row or column is repeated to match the other array. */
export const commonShape = (left: Range, right: Range): [number, number] => [
  commonLength(left.length, right.length),
  commonLength(left[0].length, right[0].length),
];

/** Applies an operator cell by cell. */
export function operate(operator: string, left: Range, right: Range): Range {
  const apply = OPERATORS[operator];
  const [height, width] = commonShape(left, right);
  return Array.from({ length: height }, (_, i) => {
    const [first, second] = [left[i % left.length], right[i % right.length]];
    const row = new Array<Cell>(width);
    for (let j = 0; j < width; j++) row[j] = apply(first[j % first.length], second[j % second.length]);
    return row;
  });
}
