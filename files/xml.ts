import { SaxesParser } from 'saxes';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const CHUNK_BYTES = 1 << 20;
export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams through a document, so that a large sheet is never held as text or as a tree. */
export function visitXml(bytes: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (!bytes) return;
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  parser.on('opentag', ({ name, attributes }) => visitor.open?.(localName(name), attributes));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
  const decoder = new TextDecoder();
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true }));
  }
  parser.close();
}

/** The attributes of every element with this name. */
export function elementsOf(bytes: Uint8Array | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  visitXml(bytes, { open: (name, attributes) => name === wanted && found.push(attributes) });
  return found;
}
