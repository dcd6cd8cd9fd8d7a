import { quote } from '../../../src/errors';
import type { Range, Value } from '../../../src/tables/cells';
import { Faulty, Unsupported } from './failures';
import { tokenise, type ReferenceToken, type Token } from './tokens';

export type Expression =
  | ReferenceToken
  | { kind: 'constant'; cells: Range }
  | { kind: 'error'; text: string }
  | { kind: 'omitted' }
  | { kind: 'call'; name: string; operands: Expression[] }
  | { kind: 'operation'; operator: string; left: Expression; right: Expression };

/** From the loosest to the tightest. Signs, percentages and ":" bind tighter still. */
const PRECEDENCE = [['=', '<>', '<', '>', '<=', '>='], ['&'], ['+', '-'], ['*', '/'], ['^']];
/** Excel allows 64 levels of functions and 8,192 characters, to which its stored prefixes add. */
const DEEPEST = 200;
const MOST_TOKENS = 8192;

const constant = (value: Value): Expression => ({ kind: 'constant', cells: [[value]] });
const operation = (operator: string, left: Expression, right: Expression): Expression => ({
  kind: 'operation',
  operator,
  left,
  right,
});

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  formula(): Expression {
    this.take('=');
    const expression = this.expression();
    return this.at === this.tokens.length ? expression : this.refuse();
  }

  private sees(...symbols: string[]): boolean {
    const token = this.tokens.at(this.at);
    return token?.kind === 'symbol' && symbols.includes(token.text);
  }

  private take(...symbols: string[]): string | undefined {
    return this.sees(...symbols) ? this.tokens[this.at++].text : undefined;
  }

  private close<T>(symbol: string, content: T): T {
    return this.take(symbol) ? content : this.refuse();
  }

  private refuse(): never {
    const rest = this.tokens.slice(this.at).map(({ text }) => text);
    if (rest.length === 0) throw new Faulty('ends too soon');
    throw new Unsupported(`the part that starts ${quote(rest.join(''))}`);
  }

  private expression(level = 0): Expression {
    if (level === PRECEDENCE.length) return this.signed();
    let left = this.expression(level + 1);
    for (let operator; (operator = this.take(...PRECEDENCE[level]));) {
      left = operation(operator, left, this.expression(level + 1));
    }
    return left;
  }

  private signed(): Expression {
    if (++this.depth > DEEPEST) throw new Unsupported('so many nested brackets');
    const sign = this.take('-', '+', '@');
    let result = sign ? this.signed() : this.spilled();
    if (sign === '-') result = operation('*', constant(-1), result);
    if (sign === '@') result = { kind: 'call', name: 'SINGLE', operands: [result] };
    while (this.take(':')) result = operation(':', result, this.spilled());
    while (this.take('%')) result = operation('/', result, constant(100));
    this.depth--;
    return result;
  }

  private spilled(): Expression {
    const operand = this.operand();
    return this.take('#') ? { kind: 'call', name: 'ANCHORARRAY', operands: [operand] } : operand;
  }

  private operand(): Expression {
    if (this.take('(')) return this.close(')', this.expression());
    if (this.take('{')) return this.close('}', this.array());
    const token = this.tokens.at(this.at);
    if (!token || token.kind === 'symbol') return this.refuse();
    this.at++;
    if (token.kind === 'value') return constant(token.value);
    if (token.kind === 'function') return { kind: 'call', name: token.name, operands: this.operands() };
    if (token.kind === 'area' || token.kind === 'name' || token.kind === 'table') return token;
    return { kind: 'error', text: token.text };
  }

  private operands(): Expression[] {
    if (this.take(')')) return [];
    const operands: Expression[] = [];
    do operands.push(this.sees(',', ')') ? { kind: 'omitted' } : this.expression());
    while (this.take(','));
    return this.close(')', operands);
  }

  private array(): Expression {
    const cells: Range = [];
    do {
      const row: Value[] = [];
      do row.push(this.arrayItem());
      while (this.take(','));
      cells.push(row);
    } while (this.take(';'));
    if (cells.some((row) => row.length !== cells[0].length)) throw new Faulty('has an array with uneven rows');
    return { kind: 'constant', cells };
  }

  private arrayItem(): Value {
    const sign = this.take('-', '+');
    const token = this.tokens.at(this.at);
    const value = token?.kind === 'error' ? token.text : token?.kind === 'value' ? token.value : undefined;
    if (value === undefined || (sign && typeof value !== 'number')) return this.refuse();
    this.at++;
    return sign === '-' ? -value : value;
  }
}

export function parseFormula(text: string): Expression {
  const tokens = tokenise(text).filter(({ kind }) => kind !== 'space');
  if (tokens.length > MOST_TOKENS) throw new Unsupported('so long a formula');
  return new Parser(tokens).formula();
}
