// Edits XML by replacing stretches of its text, so that everything else stays as it was written.
import { SaxesParser } from 'saxes';
import { localName, type Attributes } from '../../xml';

/** An element and its place in the text. */
export interface Element {
  name: string;
  /** "x:", or "" for none. */
  prefix: string;
  attributes: Attributes;
  children: Element[];
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const decode = (bytes: Uint8Array): string => new TextDecoder('utf-8', { fatal: true }).decode(bytes);
export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The root of a document. An element that `consume` takes is left out of the tree, to keep a large one small. */
export function parseMarkup(text: string, consume?: (element: Element, parent?: Element) => boolean): Element {
  const parser = new SaxesParser({ xmlns: false } as const);
  const open: Element[] = [];
  let root: Element | undefined;
  const tagStart = (): number => text.lastIndexOf('<', parser.position - 1);
  parser.on('opentag', ({ name: whole, attributes }) => {
    const [name, end] = [localName(whole), parser.position];
    const place = { start: tagStart(), contentStart: end, contentEnd: end, end };
    open.push({ name, prefix: whole.slice(0, -name.length), attributes, children: [], ...place });
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    root = open.pop()!;
    if (!isSelfClosing) [root.contentEnd, root.end] = [tagStart(), parser.position];
    if (!consume?.(root, open.at(-1))) open.at(-1)?.children.push(root);
  });
  parser.write(text).close();
  return root!;
}

export const childOf = (parent: Element | undefined, name: string): Element | undefined =>
  parent?.children.find((child) => child.name === name);

export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character]!);

/** Text for a cell or formula. Characters that XML cannot carry are written as _x0000_, as Excel writes them. */
export function escapeText(text: string): string {
  const unsafe = /_(?=x[\da-f]{4})|[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu;
  const code = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return escapeMarkup(text.replace(unsafe, (character) => `_x${code(character)}_`));
}

/** An element as text. Attributes that are undefined are left out. */
export function tag(name: string, attributes: Record<string, string | number | undefined> = {}, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeMarkup(String(value)).replaceAll('"', '&quot;')}"`,
  );
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

export const contentOf = (text: string, element: Element): string =>
  text.slice(element.contentStart, element.contentEnd);

export const replace = ({ start, end }: Element, text: string): Edit => ({ start, end, text });
export const insertAt = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Gives an element new content, and changes some of its attributes. */
export const rewrite = (element: Element, changes: Attributes, content: string): Edit =>
  replace(element, tag(element.prefix + element.name, { ...element.attributes, ...changes }, content));

/** Applies edits that do not overlap, to a whole text or to a stretch of it. */
export function applyEdits(text: string, edits: readonly Edit[], from = 0, to = text.length): string {
  const pieces: string[] = [];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(text.slice(from, edit.start), edit.text);
    from = edit.end;
  }
  return pieces.join('') + text.slice(from, to);
}

/** Adds to the end of an element's content. */
export const append = (text: string, parent: Element, more: string, changes: Attributes = {}): Edit =>
  rewrite(parent, changes, contentOf(text, parent) + more);
