import { columnIndex, columnLetters } from '../../files/address';
import { formatArea, parseArea, quoteSheet, type Area } from './area';

export interface Reference {
  sheet?: string;
  area: Area;
}

export type Token = { text: string } & (
  | { kind: 'text' | 'number' | 'error' | 'name' | 'symbol' | 'space' }
  | ({ kind: 'reference'; spill: boolean } & Reference)
);

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const TOKEN = new RegExp(
  [
    String.raw`(?<text>"(?:[^"]|"")*")`,
    String.raw`(?:(?<sheet>'(?:[^']|'')+'|[\p{L}_][\p{L}\d_.]*)!)?` +
      String.raw`(?<address>${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\p{L}\d_.(\[])(?<spill>#)?`,
    String.raw`(?<error>#(?:N/A|[A-Z/0]+[!?]))`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?)`,
    String.raw`(?<name>[\p{L}_\\][\p{L}\d_.]*(?:\[(?:[^\[\]]|\[[^\]]*\])*\])?)`,
    String.raw`(?<space>\s+)`,
    '<>|<=|>=|.',
  ].join('|'),
  'gisu',
);

/** Splits a formula so that joining the tokens' text gives it back. */
export function tokenise(formula: string): Token[] {
  return [...formula.matchAll(TOKEN)].map(({ 0: text, groups }): Token => {
    const { address, sheet, spill } = groups!;
    if (address === undefined) {
      const kinds = ['text', 'error', 'number', 'name', 'space'] as const;
      return { kind: kinds.find((kind) => groups![kind] !== undefined) ?? 'symbol', text };
    }
    const area = parseArea(address);
    if (!area) return { kind: 'name', text };
    const unquoted = sheet?.replace(/^'(.*)'$/s, '$1').replaceAll("''", "'");
    return { kind: 'reference', text, sheet: unquoted, area, spill: spill !== undefined };
  });
}

/** Rewrites each reference for which `change` gives another. One that it drops becomes #REF!. */
export function rewriteReferences(formula: string, change: (reference: Reference) => Reference | undefined): string {
  const rewrite = (token: Token): string => {
    if (token.kind !== 'reference') return token.text;
    const changed = change(token);
    if (!changed) return '#REF!';
    if (changed === token) return token.text;
    const sheet = changed.sheet === undefined ? '' : `${quoteSheet(changed.sheet)}!`;
    const address = token.text.slice(token.text.lastIndexOf('!') + 1);
    const spill = token.spill ? '#' : '';
    if (changed.area === token.area) return sheet + address;
    // Each $ stays on the side of the letters or digits where it was.
    const marks = address.match(/\$?([A-Z]+|\d+)/gi)!.map((part) => (part.startsWith('$') ? '$' : ''));
    let part = 0;
    return (
      sheet + formatArea(changed.area).replace(/[A-Z]+|\d+/g, (text) => marks[part++ % marks.length] + text) + spill
    );
  };
  return tokenise(formula).map(rewrite).join('');
}

/** A formula as it reads when copied down and across: only what has no $ moves. */
export function offsetFormula(formula: string, down: number, across: number): string {
  const offset = (token: Token): string => {
    if (token.kind !== 'reference') return token.text;
    const start = token.text.lastIndexOf('!') + 1;
    const address = token.text.slice(start).replace(/\$?([A-Z]+|\d+)/gi, (part) => {
      if (part.startsWith('$')) return part;
      return /\d/.test(part) ? String(Number(part) + down) : columnLetters(columnIndex(part) + across);
    });
    return parseArea(address.replace('#', '')) ? token.text.slice(0, start) + address : '#REF!';
  };
  return tokenise(formula).map(offset).join('');
}
