// The few of Excel's own functions with which analysts size a range, total it, or check it.
import { indices, transpose, type Cell, type Range } from '../../../src/tables/cells';
import { SHEET_COLUMNS, SHEET_ROWS } from '../../address';
import { areaOf, contains } from '../grid';
import { formatReference, type Reference } from '../model';
import { Faulty, Unsupported } from './failures';
import { finite, operate, toBoolean, toFifteenDigits, toNumber, unlessError } from './operators';
import { cellsOf, elementsOf, forEachValue, isReference, isSingle, shapeOf, singleValueOf } from './scope';
import type { Operand, Scope } from './scope';

export interface BuiltIn {
  /** The fewest arguments and the most. */
  takes: [number, number];
  /** Whether an argument that is left empty means its default, and not a blank. */
  defaults?: boolean;
  /** Whether operators in its arguments work on whole ranges, even in a plain formula. */
  arrays?: boolean;
  apply(operands: Operand[], scope: Scope): Operand | Promise<Operand>;
}

const MANY = 255;

function requireReference(operand: Operand): Reference {
  if (isReference(operand)) return operand;
  throw new Unsupported('a value where cells are expected');
}

async function wholeNumber(operand: Operand | undefined, scope: Scope, otherwise: number): Promise<number> {
  return operand ? Math.trunc(toNumber(await singleValueOf(operand, scope))) : otherwise;
}

/** Text and booleans are skipped in a range, but Excel converts them when they are typed as an argument. */
function aggregate(combine: (left: number, right: number) => number): BuiltIn {
  const apply = async (operands: Operand[], scope: Scope): Promise<Range> => {
    let result: number | undefined;
    for (const operand of operands) {
      const typed = !isReference(operand) && isSingle(operand);
      await forEachValue(typed ? [[toNumber(operand[0][0])]] : operand, scope, (cell) => {
        if (typeof cell === 'number') result = result === undefined ? cell : combine(result, cell);
        else unlessError(cell);
      });
    }
    return [[finite(result ?? 0)]];
  };
  return { takes: [1, MANY], apply };
}

function logical(combine: (conditions: boolean[]) => boolean, most = MANY): BuiltIn {
  const apply = async (operands: Operand[], scope: Scope): Promise<Range> => {
    const conditions: boolean[] = [];
    for (const operand of operands) {
      const cell = await singleValueOf(operand, scope);
      if (cell === null) throw new Unsupported('a blank as a condition');
      conditions.push(toBoolean(cell));
    }
    return [[combine(conditions)]];
  };
  return { takes: [1, most], apply };
}

async function countFilled(operands: Operand[], scope: Scope): Promise<Range> {
  let filled = 0;
  for (const operand of operands) await forEachValue(operand, scope, () => filled++);
  return [[filled]];
}

async function sumProduct(operands: Operand[], scope: Scope): Promise<Range> {
  if (new Set(operands.map((operand) => String(shapeOf(operand)))).size > 1) {
    throw new Faulty('combines ranges of different sizes');
  }
  const numberOrZero = (cell: Cell): number => (typeof unlessError(cell) === 'number' ? Number(cell) : 0);
  let products: Range = [[1]];
  for (const operand of operands) {
    const numbers = (await cellsOf(operand, scope)).map((row) => row.map(numberOrZero));
    products = operate('*', products, numbers);
  }
  return [[finite(products.flat().reduce<number>((total, cell) => total + Number(cell), 0))]];
}

/** Halves go away from zero, and 1.005 counts as a half though it is stored as a little less. */
async function round([operand, digits]: Operand[], scope: Scope): Promise<Range> {
  const scale = 10 ** (await wholeNumber(digits, scope, 0));
  const rounded = (number: number): number =>
    finite(toFifteenDigits((Math.sign(number) * Math.round(toFifteenDigits(Math.abs(number) * scale))) / scale));
  return (await elementsOf(operand, scope)).map((row) => row.map((cell) => rounded(toNumber(cell))));
}

/** A row or column of 0 means all of them. */
async function index([source, first, second]: Operand[], scope: Scope): Promise<Operand> {
  const [height, width] = shapeOf(source);
  let [row, column] = [await wholeNumber(first, scope, 0), await wholeNumber(second, scope, 0)];
  if (!second && height > 1 && width > 1) throw new Unsupported('INDEX of a table without a column number');
  if (!second && height === 1) [row, column] = [0, row];
  if (row < 0 || row > height || column < 0 || column > width) throw new Faulty('asks INDEX for a cell out of range');
  const [top, left] = [Math.max(row - 1, 0), Math.max(column - 1, 0)];
  const [rows, columns] = [row ? 1 : height, column ? 1 : width];
  if (!isReference(source)) return source.slice(top, top + rows).map((cells) => cells.slice(left, left + columns));
  const { sheet, area } = source;
  return { sheet, area: areaOf({ row: area.top + top, column: area.left + left }, rows, columns) };
}

async function offset([source, down, across, height, width]: Operand[], scope: Scope): Promise<Reference> {
  const { sheet, area: from } = requireReference(source);
  const [rows, columns] = shapeOf(source);
  const row = from.top + (await wholeNumber(down, scope, 0));
  const column = from.left + (await wholeNumber(across, scope, 0));
  const area = areaOf(
    { row, column },
    await wholeNumber(height, scope, rows),
    await wholeNumber(width, scope, columns),
  );
  if (area.bottom < row || area.right < column) throw new Unsupported('OFFSET with a size below 1');
  if (row >= 0 && column >= 0 && area.bottom < SHEET_ROWS && area.right < SHEET_COLUMNS) return { sheet, area };
  throw new Faulty('asks OFFSET for cells off the sheet');
}

/** How a file stores F2#. */
async function spillOf([operand]: Operand[], { host }: Scope): Promise<Reference> {
  const anchor = requireReference(operand);
  await host.settle(anchor);
  const formula = anchor.sheet.owners.get(anchor.area.top, anchor.area.left);
  if (formula?.cell.row === anchor.area.top && formula.cell.column === anchor.area.left) {
    return { sheet: anchor.sheet, area: formula.area };
  }
  throw new Faulty(`refers to the spill of ${formatReference(anchor)}, which holds no formula`);
}

/** How a file stores "@": an array's first value, or a range's cell in the formula's own row or column. */
function single([operand]: Operand[], { cell }: Scope): Operand {
  if (!isReference(operand)) return [[operand[0][0]]];
  const { sheet, area } = operand;
  const row = area.top === area.bottom ? area.top : cell.row;
  const column = area.left === area.right ? area.left : cell.column;
  if (contains(area, row, column)) return { sheet, area: areaOf({ row, column }) };
  throw new Faulty(`has "@" before ${formatReference(operand)}, which has no cell in line with it`);
}

function positions(axis: 'row' | 'column'): BuiltIn {
  const apply = ([operand]: Operand[], scope: Scope): Promise<Range> => {
    if (!operand) return Promise.resolve([[scope.cell[axis] + 1]]);
    const { top, left } = requireReference(operand).area;
    const [height, width] = shapeOf(operand);
    const numbers =
      axis === 'row' ? indices(height).map((i) => [top + i + 1]) : [indices(width).map((j) => left + j + 1)];
    return elementsOf(numbers, scope);
  };
  return { takes: [0, 1], apply };
}

const ofOne = (apply: BuiltIn['apply']): BuiltIn => ({ takes: [1, 1], apply });

/** IF is not here, since it must not evaluate the branch that it does not take. */
export const BUILT_INS: Record<string, BuiltIn> = {
  AND: logical((conditions) => conditions.every(Boolean)),
  OR: logical((conditions) => conditions.some(Boolean)),
  NOT: logical(([condition]) => !condition, 1),
  TRUE: { takes: [0, 0], apply: () => [[true]] },
  FALSE: { takes: [0, 0], apply: () => [[false]] },
  ISBLANK: ofOne(async ([operand], scope) =>
    (await elementsOf(operand, scope)).map((row) => row.map((cell) => cell === null)),
  ),
  SUM: aggregate((left, right) => left + right),
  MAX: aggregate(Math.max),
  MIN: aggregate(Math.min),
  COUNTA: { takes: [1, MANY], apply: countFilled },
  SUMPRODUCT: { takes: [1, MANY], arrays: true, apply: sumProduct },
  ROUND: { takes: [2, 2], apply: round },
  ROW: positions('row'),
  COLUMN: positions('column'),
  ROWS: ofOne(([operand]) => [[shapeOf(operand)[0]]]),
  COLUMNS: ofOne(([operand]) => [[shapeOf(operand)[1]]]),
  INDEX: { takes: [2, 3], apply: index },
  OFFSET: { takes: [3, 5], defaults: true, apply: offset },
  TRANSPOSE: ofOne(async ([operand], scope) => transpose(await elementsOf(operand, scope))),
  ANCHORARRAY: ofOne(spillOf),
  SINGLE: { takes: [1, 1], arrays: true, apply: single },
};
