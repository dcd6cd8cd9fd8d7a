import { NAMESPACE } from '../../../functions/catalogue';
import type { Value } from '../../../src/tables/cells';
import { parseArea } from '../../address';

export type ReferenceToken =
  | { kind: 'area'; sheet?: string; address: string }
  | { kind: 'name'; sheet?: string; name: string }
  | { kind: 'table'; sheet?: string; name: string; specifier: string };

export type Token = { text: string } & (
  | ReferenceToken
  | { kind: 'value'; value: Value }
  /** Its text includes the opening bracket. Its name is in upper case, without Excel's prefixes. */
  | { kind: 'function'; name: string }
  | { kind: 'error' | 'symbol' | 'space' }
);

const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const CELL = String.raw`\$?[a-z]{1,3}\$?\d+`;
const sticky = (source: string): RegExp => new RegExp(source, 'iuy');
const PATTERNS = {
  space: /\s+/y,
  text: /"((?:[^"]|"")*)"/y,
  error: /#(?:N\/A|[A-Z/0]+[!?])/iy,
  sheet: sticky(String.raw`(?:'((?:[^']|'')+)'|((?:\[\d+\])?(?:${WORD}+(?::${WORD}+)?)?))!`),
  area: sticky(String.raw`(?:${CELL}(?::${CELL})?|\$?[a-z]{1,3}:\$?[a-z]{1,3}|\$?\d+:\$?\d+)(?!${WORD}|[([!])`),
  number: /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy,
  word: sticky(`${WORD}+`),
  specifier: /\[((?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*)\]/sy,
  bracket: /\(/y,
  symbol: /<>|<=|>=|./sy,
};

/** Splits any formula as a file stores it. What it does not know becomes a symbol, and the texts join up again. */
export function tokenise(formula: string): Token[] {
  let [start, at] = [0, 0];
  const take = (pattern: RegExp, accept?: (text: string) => unknown): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(formula);
    if (!match || (accept && !accept(match[0]))) return null;
    at = pattern.lastIndex;
    return match;
  };
  const taken = (): { text: string } => ({ text: formula.slice(start, at) });

  const readWord = (name: string, sheet: string | undefined): Token => {
    if (take(PATTERNS.bracket)) {
      return { kind: 'function', name: name.replace(/^(_xl(fn|ws|udf)\.)+/i, '').toUpperCase(), ...taken() };
    }
    const specifier = take(PATTERNS.specifier)?.[1];
    if (specifier !== undefined) return { kind: 'table', sheet, name, specifier, ...taken() };
    if (/^(true|false)$/i.test(name)) return { kind: 'value', value: /^t/i.test(name), ...taken() };
    return { kind: 'name', sheet, name, ...taken() };
  };

  const next = (): Token => {
    if (take(PATTERNS.space)) return { kind: 'space', ...taken() };
    const text = take(PATTERNS.text)?.[1];
    if (text !== undefined) return { kind: 'value', value: text.replaceAll('""', '"'), ...taken() };
    const prefix = take(PATTERNS.sheet);
    const sheet = prefix ? (prefix[1]?.replaceAll("''", "'") ?? prefix[2]) : undefined;
    if (take(PATTERNS.error)) return { kind: 'error', ...taken() };
    const address = take(PATTERNS.area, parseArea)?.[0];
    if (address) return { kind: 'area', sheet, address, ...taken() };
    const number = take(PATTERNS.number)?.[0];
    if (number) return { kind: 'value', value: Number(number), ...taken() };
    const word = take(PATTERNS.word)?.[0];
    if (word) return readWord(word, sheet);
    const specifier = take(PATTERNS.specifier)?.[1];
    if (specifier !== undefined) return { kind: 'table', name: '', specifier, ...taken() };
    take(PATTERNS.symbol);
    return { kind: 'symbol', ...taken() };
  };

  const tokens: Token[] = [];
  for (; at < formula.length; start = at) tokens.push(next());
  return tokens;
}

const SAE_CALL = new RegExp(String.raw`^(?:_XLDUDF_${NAMESPACE}_|${NAMESPACE}\.)(.+)$`);

/** "IPF", given the function's name in upper case, as Excel stores it or as it is typed. */
export const saeName = (name: string): string | undefined => SAE_CALL.exec(name)?.[1];

/** What a file calls one of our functions. Excel shows #NAME? for the name as it is typed. */
export const storedName = (name: string): string => `_xldudf_${NAMESPACE}_${name}`;

export function withStoredNames(formula: string): string {
  const stored = tokenise(formula).map((token) => {
    const name = token.kind === 'function' && saeName(token.name);
    return name ? `${storedName(name)}(` : token.text;
  });
  return stored.join('').replace(/^=/, '');
}
