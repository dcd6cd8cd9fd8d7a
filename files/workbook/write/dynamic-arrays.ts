// Excel knows a formula that spills from a fixed array formula by its cell's link to a record in xl/metadata.xml.
import { WORKBOOK, isTrue, pathOfType } from '../read/contents';
import { append, childOf, insertAt, tag, type Edit, type Element } from './markup';
import { addPart, editPart, type Package } from './package';

const TYPE = 'XLDAPR';
const FLAGS =
  'copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce cellMeta';
const NAMESPACES = {
  main: 'http://schemas.openxmlformats.org/spreadsheetml/2006/main',
  arrays: 'http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray',
};
const PART = {
  path: 'xl/metadata.xml',
  contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml',
  parent: WORKBOOK,
  relationship: 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata',
};
/** The lists of the part, in the order that its schema demands. */
const ORDER = ['metadataTypes', 'metadataStrings', 'mdxMetadata', 'futureMetadata', 'cellMetadata'];

const blocksOf = (list: Element | undefined): Element[] => list?.children.filter(({ name }) => name !== 'extLst') ?? [];

function isOpenSpill({ attributes, children }: Element): boolean {
  return (isTrue(attributes.fDynamic) && !isTrue(attributes.fCollapsed)) || children.some(isOpenSpill);
}

/** The number of the record that marks a spill, and the edits that add whatever the part lacks of it. */
function findOrAddRecord(root: Element, text: string): { record: number; edits: Edit[] } {
  const edits: Edit[] = [];
  const element: typeof tag = (name, ...rest) => tag(root.prefix + name, ...rest);
  const indexIn = (
    name: string,
    key: string | undefined,
    matches: (item: Element) => boolean,
    item: string,
  ): number => {
    const list = root.children.find((child) => child.name === name && child.attributes.name === key);
    const items = blocksOf(list);
    if (items.some(matches)) return items.findIndex(matches);
    const earlier = root.children.filter((child) => ORDER.slice(0, ORDER.indexOf(name) + 1).includes(child.name));
    edits.push(
      list
        ? append(text, list, item, { count: String(items.length + 1) })
        : insertAt(earlier.at(-1)?.end ?? root.contentStart, element(name, { name: key, count: 1 }, item)),
    );
    return items.length;
  };

  const flags = Object.fromEntries(FLAGS.split(' ').map((flag) => [flag, 1]));
  const newType = element('metadataType', { name: TYPE, minSupportedVersion: 120_000, ...flags });
  const type = 1 + indexIn('metadataTypes', undefined, ({ attributes }) => attributes.name === TYPE, newType);

  const properties = tag('xda:dynamicArrayProperties', { 'xmlns:xda': NAMESPACES.arrays, fDynamic: 1, fCollapsed: 0 });
  const extension = element('ext', { uri: '{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}' }, properties);
  const value = indexIn('futureMetadata', TYPE, isOpenSpill, element('bk', {}, element('extLst', {}, extension)));

  const links = (block: Element): boolean => {
    const { t, v } = childOf(block, 'rc')?.attributes ?? {};
    return Number(t) === type && Number(v) === value;
  };
  const record = indexIn('cellMetadata', undefined, links, element('bk', {}, element('rc', { t: type, v: value })));
  return { record: record + 1, edits };
}

/** Makes sure that the workbook has the record, and gives its number, for the `cm` attribute of cells. */
export function declareDynamicArrays(parts: Package): string {
  const path = pathOfType(parts, 'sheetMetadata');
  if (!path) addPart(parts, PART, `<metadata xmlns="${NAMESPACES.main}"></metadata>`);
  let record = 0;
  editPart(parts, path ?? PART.path, (root, text) => {
    const found = findOrAddRecord(root, text);
    record = found.record;
    return found.edits;
  });
  return String(record);
}
