import { elementsOf, type Attributes } from '../../xml';

/** The files within a workbook, by path. */
export interface Parts {
  get(path: string): Uint8Array | undefined;
}

export interface Link {
  id: string;
  /** The last word of the relationship's type: "worksheet", "table". */
  type: string;
  path: string;
}

export const WORKBOOK = 'xl/workbook.xml';

/** Where the relationships of a part are kept. The package's own belong to the part "". */
export const linksPath = (part: string): string => `${part.replace(/[^/]*$/, '_rels/$&')}.rels`;

function resolvePath(part: string, target: string): string {
  const steps = target.startsWith('/') ? [] : part.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

export function linksOf(parts: Parts, part: string): Link[] {
  return elementsOf(parts.get(linksPath(part)), 'Relationship').map(({ Id = '', Type = '', Target = '' }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf('/') + 1),
    path: resolvePath(part, Target),
  }));
}

/** The path of the workbook's one part of this type, if it has one. */
export const pathOfType = (parts: Parts, type: string): string | undefined =>
  linksOf(parts, WORKBOOK).find((link) => link.type === type)?.path;

export function requirePart(parts: Parts, path: string): Uint8Array {
  const part = parts.get(path);
  if (part) return part;
  throw new Error(`${path} is missing.`);
}

export interface ListedSheet {
  name: string;
  path: string;
  /** Its place among all the tabs, charts included, by which defined names know it. */
  tab: number;
}

export function listWorksheets(parts: Parts): ListedSheet[] {
  const links = new Map(linksOf(parts, WORKBOOK).map((link) => [link.id, link]));
  const idOf = (attributes: Attributes): string =>
    Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
  return elementsOf(parts.get(WORKBOOK), 'sheet').flatMap((attributes, tab) => {
    const link = links.get(idOf(attributes));
    if (!link && idOf(attributes) !== '') throw new Error('A sheet is missing.');
    return link?.type === 'worksheet' ? [{ name: attributes.name ?? '', path: link.path, tab }] : [];
  });
}

export const isTrue = (text: string | undefined): boolean => text === '1' || text === 'true';
