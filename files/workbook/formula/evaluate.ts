import type { Range } from '../../../src/tables/cells';
import { span } from '../grid';
import { BUILT_INS } from './built-ins';
import { Faulty, Unsupported } from './failures';
import { commonShape, operate, toBoolean } from './operators';
import { parseFormula, type Expression } from './parse';
import { resolve } from './references';
import { checkCells, elementsOf, filledCellsOf, isReference, singleValueOf, type Operand, type Scope } from './scope';
import { saeName, type ReferenceToken } from './tokens';

/** In order, with undefined for those that are omitted. */
async function evaluateEach(expressions: Expression[], scope: Scope): Promise<(Operand | undefined)[]> {
  const operands: (Operand | undefined)[] = [];
  for (const each of expressions) operands.push(each.kind === 'omitted' ? undefined : await evaluate(each, scope));
  return operands;
}

async function callSae(name: string, expressions: Expression[], scope: Scope): Promise<Range> {
  const operands = await evaluateEach(expressions, scope);
  const values: (Range | undefined)[] = [];
  for (const operand of operands) values.push(operand && (await filledCellsOf(operand, scope)));
  const sources = operands.map((operand) => (isReference(operand) ? operand : undefined));
  return scope.host.call(name, values, sources);
}

async function choose([condition, ifTrue, ifFalse]: Expression[], scope: Scope): Promise<Operand> {
  const chosen = toBoolean(await singleValueOf(await evaluate(condition, scope), scope)) ? ifTrue : ifFalse;
  return chosen ? evaluate(chosen, scope) : [[false]];
}

async function call(name: string, expressions: Expression[], scope: Scope): Promise<Operand> {
  const ours = saeName(name);
  if (ours) return callSae(ours, expressions, scope);
  if (name === 'IF' && (expressions.length === 2 || expressions.length === 3)) return choose(expressions, scope);
  const { takes, defaults, arrays, apply } = BUILT_INS[name] ?? {};
  if (!apply || expressions.length < takes[0] || expressions.length > takes[1]) {
    throw new Unsupported(`the function ${name}`);
  }
  const inner = arrays ? { ...scope, arrays } : scope;
  const operands = await evaluateEach(expressions, inner);
  return apply(operands.map((operand, i) => operand ?? (defaults && i > 0 ? undefined : [[0]])) as Operand[], inner);
}

async function combine(operator: string, left: Operand, right: Operand, scope: Scope): Promise<Operand> {
  if (operator === ':') {
    if (!isReference(left) || !isReference(right) || left.sheet !== right.sheet) {
      throw new Faulty('has a ":" that does not join cells of one sheet');
    }
    return { sheet: left.sheet, area: span(left.area, right.area) };
  }
  const [first, second] = [await elementsOf(left, scope), await elementsOf(right, scope)];
  const [height, width] = commonShape(first, second);
  checkCells(height * width);
  return operate(operator, first, second);
}

function lookUp(token: ReferenceToken, scope: Scope): Operand | Promise<Operand> {
  const found = resolve(token, scope);
  if ('area' in found) return found;
  const key = `${found.place.sheet.path} ${found.text}`;
  if (scope.within.includes(key)) throw new Faulty('uses a name that is defined in terms of itself');
  return evaluate(parseFormula(found.text), { ...scope, ...found.place, arrays: true, within: [...scope.within, key] });
}

/** Works out a piece of formula. Throws Unsupported rather than guess what Excel would give. */
export async function evaluate(expression: Expression, scope: Scope): Promise<Operand> {
  // Yielding here keeps a long chain of formulas from overflowing the stack.
  await undefined;
  switch (expression.kind) {
    case 'constant':
      return expression.cells;
    case 'omitted':
      return [[0]];
    case 'error':
      throw new Faulty(`holds the error ${expression.text}`);
    case 'call':
      return call(expression.name, expression.operands, scope);
    case 'operation': {
      const { operator, left, right } = expression;
      return combine(operator, await evaluate(left, scope), await evaluate(right, scope), scope);
    }
    default:
      return lookUp(expression, scope);
  }
}
