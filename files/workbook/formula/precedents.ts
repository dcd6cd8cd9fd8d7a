import { span } from '../grid';
import type { Reference, Worksheet } from '../model';
import { Faulty, Unsupported } from './failures';
import { findName, findSheet, isExternal, placeArea, resolve, type Definition, type Place } from './references';
import { saeName, tokenise, type ReferenceToken, type Token } from './tokens';

/** Functions that read cells which the formula does not name. */
const ROAMING = ['INDIRECT', 'OFFSET', 'TABLE'];

const isReference = (token: Token): token is Token & ReferenceToken => ['area', 'name', 'table'].includes(token.kind);

/** A broken reference reads nothing, and the names that LET and LAMBDA bind look like broken ones. */
function unlessBroken<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof Faulty || error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** The tokens of a formula and of every name that it uses, each with its place. */
function expand(formula: Definition): [Token, Place][] {
  const pending = [formula];
  const seen = new Set<string>();
  const found: [Token, Place][] = [];
  for (const { text, place } of pending) {
    for (const token of tokenise(text)) {
      found.push([token, place]);
      if (token.kind !== 'name' && token.kind !== 'function') continue;
      const definition = unlessBroken(() => findName(place, token.name, 'sheet' in token ? token.sheet : undefined));
      const key = `${definition?.place.sheet.path} ${definition?.text}`;
      if (definition && !seen.has(key)) pending.push(definition);
      seen.add(key);
    }
  }
  return found;
}

/** Whether a formula calls one of our functions, itself or through a name. */
export const callsSae = (formula: Definition): boolean =>
  expand(formula).some(([token]) => token.kind === 'function' && saeName(token.name) !== undefined);

function cellsOf(token: ReferenceToken, place: Place): Reference[] {
  if (isExternal(token.sheet)) return [];
  if (token.kind === 'area' && token.sheet?.includes(':')) {
    const ends = token.sheet.split(':').map((name) => place.book.sheets.indexOf(findSheet(place, name)));
    const sheets = place.book.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
    return sheets.map((sheet) => ({ sheet, area: placeArea(token.address, place) }));
  }
  const found = resolve(token, place);
  return 'area' in found ? [found] : [];
}

/** All the cells that a formula might read, whatever its functions. Undefined if there is no telling. */
export function precedentsOf(formula: Definition): Reference[] | undefined {
  const tokens = expand(formula);
  if (tokens.some(([token]) => token.kind === 'function' && ROAMING.includes(token.name))) return undefined;
  const references = tokens.flatMap(
    ([token, place]) => (isReference(token) && unlessBroken(() => cellsOf(token, place))) || [],
  );
  if (!tokens.some(([{ text }]) => text === ':')) return references;
  // A1:INDEX(...) also reads whatever lies between its ends.
  const spans = new Map<Worksheet, Reference>();
  for (const { sheet, area } of references)
    spans.set(sheet, { sheet, area: span(area, spans.get(sheet)?.area ?? area) });
  return [...spans.values()];
}
