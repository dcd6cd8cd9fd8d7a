import { zipSync } from 'fflate';
import { linksOf, linksPath, requirePart } from '../read/contents';
import { DECLARATION, append, applyEdits, decode, encode, parseMarkup, replace, tag } from './markup';
import type { Edit, Element } from './markup';

/** The files within a workbook, by path, to be edited. */
export type Package = Map<string, Uint8Array>;

const CONTENT_TYPES = '[Content_Types].xml';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/package/2006/relationships';

export function editPart(parts: Package, path: string, edit: (root: Element, text: string) => Edit[]): void {
  const text = decode(requirePart(parts, path));
  const edits = edit(parseMarkup(text), text);
  if (edits.length > 0) parts.set(path, encode(applyEdits(text, edits)));
}

export interface NewPart {
  path: string;
  contentType: string;
  /** The part that links to it, which lies in its folder or above. "" is the package itself. */
  parent: string;
  relationship: string;
}

/** Adds a part with its content type, and gives the id of the link to it. */
export function addPart(parts: Package, { path, contentType, parent, relationship }: NewPart, xml: string): string {
  parts.set(path, encode(DECLARATION + xml));
  editPart(parts, CONTENT_TYPES, (root, text) =>
    root.children.some(({ attributes }) => attributes.PartName === `/${path}`)
      ? []
      : [append(text, root, tag(`${root.prefix}Override`, { PartName: `/${path}`, ContentType: contentType }))],
  );
  const links = linksPath(parent);
  if (!parts.has(links)) parts.set(links, encode(DECLARATION + tag('Relationships', { xmlns: RELATIONSHIPS })));
  const taken = new Set(linksOf(parts, parent).map(({ id }) => id));
  let number = 1;
  while (taken.has(`rId${number}`)) number++;
  const link = { Id: `rId${number}`, Type: relationship, Target: path.slice(parent.lastIndexOf('/') + 1) };
  editPart(parts, links, (root, text) => [append(text, root, tag(`${root.prefix}Relationship`, link))]);
  return link.Id;
}

export function removePart(parts: Package, path: string, parent: string): void {
  const id = linksOf(parts, parent).find((link) => link.path === path)?.id;
  const remove = (from: string, key: string, value: string | undefined): void =>
    editPart(parts, from, ({ children }) =>
      children.filter(({ attributes }) => attributes[key] === value).map((child) => replace(child, '')),
    );
  remove(linksPath(parent), 'Id', id);
  remove(CONTENT_TYPES, 'PartName', `/${path}`);
  parts.delete(path);
}

/** The parts carry a fixed date, so that the same workbook always gives the same bytes. */
export const pack = (parts: Package): Uint8Array =>
  zipSync(Object.fromEntries(parts), { level: 4, mtime: new Date(1980, 0, 1, 12) });
