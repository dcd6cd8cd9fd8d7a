import { SaeError, quote, suggest } from '../errors';
import { labelKey } from '../tables/labels';

const TRANSFORMS = ['log', 'logit', 'factor'] as const;
const MOST_TERMS = 500;
const DEEPEST_NESTING = 20;

/** A column, or one level of it ("Region=Wales"), perhaps transformed. */
export interface Variable {
  name: string;
  transform?: (typeof TRANSFORMS)[number];
}

/** The product of its variables. */
export type Term = Variable[];

/** A model, which always has an intercept. */
export interface Formula {
  response: string;
  /** Main effects first, then products of two, and so on; otherwise in the order written. */
  terms: Term[];
  /** Whether a "." asks for more terms to be selected. */
  select: boolean;
}

interface Token {
  kind: 'name' | 'symbol' | 'end';
  text: string;
}

const BARE_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*$/u;
const BRACKET_HINT = 'Put a name with spaces or punctuation in square brackets, as in [Net income].';

/** A column's name as a formula needs it: in brackets unless it is one word, with any "]" doubled. */
export const writeName = (name: string): string => (BARE_NAME.test(name) ? name : `[${name.replaceAll(']', ']]')}]`);

export const writeVariable = ({ name, transform }: Variable): string =>
  transform ? `${transform}(${writeName(name)})` : writeName(name);

export const writeTerm = (term: Term): string => term.map(writeVariable).join(':');

/** Text that `parseFormula` reads back as the same formula. */
export function writeFormula({ response, terms, select }: Formula): string {
  const parts = [...terms.map(writeTerm), ...(select ? ['.'] : [])];
  return `${writeName(response)} ~ ${parts.join(' + ') || '1'}`;
}

export const variableKey = ({ name, transform }: Variable): string => `${transform ?? ''}(${labelKey(name)})`;

/** Equal for two terms with the same variables, in any order. */
export const termKey = (term: Term): string => JSON.stringify(term.map(variableKey).sort());

function distinct<T>(items: T[], key: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(key(item)) && seen.add(key(item)));
}

function tokenise(text: string, refuse: (problem: string) => never): Token[] {
  const tokens: Token[] = [];
  for (const [whole, bracketed, word] of text.matchAll(/\[((?:[^\]]|\]\])*)\](?!\])|([\p{L}\p{M}\p{N}_.]+)|\S/gu)) {
    if (whole === '[') refuse('has a "[" that is never closed. Add the "]", and write a "]" within a name twice.');
    if (bracketed?.trim() === '') refuse('has empty brackets. Put the name of a column between them.');
    if (bracketed !== undefined) tokens.push({ kind: 'name', text: bracketed.replaceAll(']]', ']').trim() });
    else tokens.push({ kind: word === undefined || ['.', '0', '1'].includes(word) ? 'symbol' : 'name', text: whole });
  }
  return [...tokens, { kind: 'end', text: '' }];
}

/** Recursive descent. ":" binds more tightly than "*", and "*" than "+". */
class Parser {
  select = false;
  private position = 0;
  private readonly tokens: Token[];

  constructor(
    text: string,
    private readonly argument: string,
  ) {
    this.tokens = tokenise(text, (problem) => this.refuse(problem));
  }

  response(): string {
    if (this.tokens.findIndex(({ kind, text }) => kind === 'symbol' && text === '~') < 1) {
      this.refuse('needs the column to estimate, then "~", then what explains it, as in "Income ~ Region + renting".');
    }
    const name = this.name();
    if (this.accept('(')) this.refuse('must have a plain column before "~". Remove the function around it.');
    this.expect('~');
    return name;
  }

  terms(): Term[] {
    const terms = this.sum(0);
    if (this.tokens[this.position].kind !== 'end') this.unexpected('"+", ":" or "*"');
    return terms.filter((term) => term.length > 0).sort((left, right) => left.length - right.length);
  }

  private sum(depth: number): Term[] {
    let terms: Term[] = [];
    do {
      if (depth === 0 && this.accept('.')) this.select = true;
      else terms = this.tidy([...terms, ...this.crossing(depth)]);
    } while (this.accept('+'));
    return terms;
  }

  private crossing(depth: number): Term[] {
    let terms = this.product(depth);
    while (this.accept('*')) {
      const right = this.product(depth);
      terms = this.tidy([...terms, ...right, ...this.multiply(terms, right)]);
    }
    return terms;
  }

  private product(depth: number): Term[] {
    let terms = this.operand(depth);
    while (this.accept(':')) terms = this.multiply(terms, this.operand(depth));
    return terms;
  }

  private operand(depth: number): Term[] {
    if (this.accept('1')) return [[]];
    if (!this.accept('(')) return [[this.variable()]];
    if (depth >= DEEPEST_NESTING) this.refuse('has too many brackets within brackets. Write its terms out.');
    const terms = this.sum(depth + 1);
    this.expect(')');
    return terms;
  }

  private variable(): Variable {
    const word = this.name();
    if (!this.accept('(')) return { name: word };
    const transform = TRANSFORMS.find((known) => known === word.toLowerCase());
    if (!transform) this.refuse(`has no function ${quote(word)}. ${suggest(word, TRANSFORMS)} ${BRACKET_HINT}`);
    const name = this.name();
    this.expect(')');
    return { name, transform };
  }

  private multiply(left: Term[], right: Term[]): Term[] {
    this.limit(left.length * right.length);
    return this.tidy(left.flatMap((first) => right.map((second) => distinct([...first, ...second], variableKey))));
  }

  private tidy(terms: Term[]): Term[] {
    const kept = distinct(terms, termKey);
    this.limit(kept.length);
    return kept;
  }

  private limit(terms: number): void {
    if (terms > MOST_TERMS) this.refuse(`has more than ${MOST_TERMS} terms. Use fewer interactions.`);
  }

  private name(): string {
    if (this.tokens[this.position].kind !== 'name') this.unexpected('the name of a column');
    return this.tokens[this.position++].text;
  }

  private accept(symbol: string): boolean {
    const { kind, text } = this.tokens[this.position];
    if (kind !== 'symbol' || text !== symbol) return false;
    this.position++;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(quote(symbol));
  }

  private unexpected(wanted: string): never {
    const { kind, text } = this.tokens[this.position];
    const before = this.tokens[this.position - 1]?.text;
    if (kind === 'end') this.refuse(`ends too soon. Add ${wanted}${before ? ` after ${quote(before)}` : ''}.`);
    let remedy = BRACKET_HINT;
    if (text === '.' || before === '.') remedy = 'A "." stands alone, as in "Income ~ Region + .".';
    else if (text === '0') remedy = 'The intercept is always in the model, so leave the 0 out.';
    else if (text === '-') remedy = `Terms cannot be subtracted. ${BRACKET_HINT}`;
    this.refuse(
      `has ${quote(text)} ${before ? `after ${quote(before)}` : 'first'}, where it needs ${wanted}. ${remedy}`,
    );
  }

  private refuse(problem: string): never {
    throw new SaeError(`${this.argument} ${problem}`);
  }
}

/** Reads "Income ~ Region + logit(mortgage) + flat*[Lone parents] + .". `argument` starts every refusal. */
export function parseFormula(text: string, argument = 'model'): Formula {
  const parser = new Parser(text, argument);
  return { response: parser.response(), terms: parser.terms(), select: parser.select };
}

/** Reads terms alone, such as "Sex*Age + State". */
export function parseTerms(text: string, argument: string): Term[] {
  const parser = new Parser(text, argument);
  const terms = parser.terms();
  if (parser.select) throw new SaeError(`${argument} cannot select terms with ".". Name each term.`);
  return terms;
}
