import type { Cell, Range } from '../../src/tables/cells';
import { isError } from './entry';
import { callsAddIn } from './formula-calls';
import { tokenise, type Token } from './formula-text';

/** An omitted argument is undefined. */
export type Arguments = (Range | undefined)[];

export interface Scope {
  /** The cells of a reference, a name or a table. */
  resolve(token: Token): Range;
  /** Undefined if there is no such function. */
  call(name: string, values: Arguments): Range | undefined;
}

type Operator = (left: Cell, right: Cell) => Cell;

const arithmetic =
  (calculate: (left: number, right: number) => number): Operator =>
  (left, right) => {
    const result = calculate(Number(left), Number(right));
    return Number.isFinite(result) ? result : Number.isNaN(Number(left) + Number(right)) ? '#VALUE!' : '#DIV/0!';
  };

const comparison =
  (holds: (order: number) => boolean): Operator =>
  (left, right) => {
    const blank = typeof (left ?? right) === 'string' ? '' : 0;
    const [a, b] = [left ?? blank, right ?? blank].map((cell) =>
      typeof cell === 'string' ? cell.toLowerCase() : cell,
    );
    const rank = (cell: Cell): number => ['number', 'string', 'boolean'].indexOf(typeof cell);
    return holds(rank(a) - rank(b) || Number(a > b) - Number(a < b));
  };

/** From the loosest binding to the tightest. */
const OPERATORS: Record<string, Operator>[] = [
  {
    '=': comparison((order) => order === 0),
    '<>': comparison((order) => order !== 0),
    '<': comparison((order) => order < 0),
    '>': comparison((order) => order > 0),
    '<=': comparison((order) => order <= 0),
    '>=': comparison((order) => order >= 0),
  },
  { '&': (left, right) => `${left ?? ''}${right ?? ''}` },
  { '+': arithmetic((left, right) => left + right), '-': arithmetic((left, right) => left - right) },
  { '*': arithmetic((left, right) => left * right), '/': arithmetic((left, right) => left / right) },
];

const FUNCTIONS: Record<string, (cells: Cell[]) => Cell> = {
  AND: (cells) => cells.find(isError) ?? cells.every(Boolean),
  OR: (cells) => cells.find(isError) ?? cells.some(Boolean),
  ISNUMBER: ([cell]) => typeof cell === 'number',
  SUM: (cells) =>
    cells.find(isError) ?? cells.reduce<number>((sum, cell) => sum + (typeof cell === 'number' ? cell : 0), 0),
};

/**
 * Calculates the small part of Excel's language that the add-in writes: literals, references, operators on single
 * cells, and calls. Anything else gives #NAME?.
 */
export function evaluate(formula: string, scope: Scope): Range {
  const tokens = tokenise(formula.replace(/^=/, '')).filter(({ kind }) => kind !== 'space');
  // Reading the ranges of a function that is not simulated would only waste time.
  const isUnknown = ({ kind, text }: Token, i: number): boolean =>
    kind === 'name' && tokens[i + 1]?.text === '(' && !(text.toUpperCase() in FUNCTIONS) && !callsAddIn(text);
  if (tokens.some(isUnknown)) return [['#NAME?']];
  let next = 0;
  const take = (symbol: string): boolean => tokens[next]?.text === symbol && ++next > 0;

  function expression(level = 0): Range {
    if (level === OPERATORS.length) return operand();
    let result = expression(level + 1);
    while (tokens[next]?.kind === 'symbol' && tokens[next].text in OPERATORS[level]) {
      const operate = OPERATORS[level][tokens[next++].text];
      const sides = [result[0][0], expression(level + 1)[0][0]] as const;
      result = [[sides.find(isError) ?? operate(...sides)]];
    }
    return result;
  }

  function call(name: string): Range {
    const values: Arguments = [];
    if (!take(')')) {
      do values.push([',', ')'].includes(tokens[next]?.text) ? undefined : expression());
      while (take(','));
      if (!take(')')) return [['#NAME?']];
    }
    if (name in FUNCTIONS) return [[FUNCTIONS[name](values.flatMap((range) => range?.flat() ?? []))]];
    return scope.call(name, values) ?? [['#NAME?']];
  }

  function operand(): Range {
    if (take('+')) return operand();
    if (take('-')) {
      const [[cell]] = operand();
      return [[isError(cell) ? cell : OPERATORS[2]['-'](0, cell)]];
    }
    if (take('(')) {
      const inner = expression();
      return take(')') ? inner : [['#NAME?']];
    }
    const token = tokens[next++];
    if (!token || token.kind === 'symbol') return [['#NAME?']];
    if (token.kind === 'number') return [[Number(token.text)]];
    if (token.kind === 'error') return [[token.text]];
    if (token.kind === 'text') return [[token.text.slice(1, -1).replaceAll('""', '"')]];
    const word = token.text.toUpperCase();
    if (token.kind === 'name' && take('(')) return call(word);
    return word === 'TRUE' || word === 'FALSE' ? [[word === 'TRUE']] : scope.resolve(token);
  }

  const result = expression();
  return next === tokens.length ? result : [['#NAME?']];
}
