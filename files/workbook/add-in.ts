// A workbook names the add-in that supplies its functions, so that Excel loads it on opening.
import { catalogue } from '../../functions/catalogue';
import { storedName } from './formula/tokens';
import { unlessDamaged, unpackWorkbook } from './read/archive';
import { DECLARATION, encode, tag } from './write/markup';
import { addPart, pack, type Package } from './write/package';

/** The id and version of a manifest, and how it reaches Excel: from the Microsoft 365 admin centre, or by hand. */
export interface AddIn {
  id: string;
  version: string;
  store: 'central' | 'sideloaded';
}

const STORES = {
  central: { store: 'EXCatalog', storeType: 'EXCatalog' },
  sideloaded: { store: 'developer', storeType: 'Registry' },
};
const OFFICE = 'http://schemas.microsoft.com/office';
const FORMATS = 'http://schemas.openxmlformats.org';
const PANES = {
  path: 'xl/webextensions/taskpanes.xml',
  contentType: 'application/vnd.ms-office.webextensiontaskpanes+xml',
  parent: '',
  relationship: `${OFFICE}/2011/relationships/webextensiontaskpanes`,
};
const EXTENSION = {
  path: 'xl/webextensions/webextension1.xml',
  contentType: 'application/vnd.ms-office.webextension+xml',
  parent: PANES.path,
  relationship: `${OFFICE}/2011/relationships/webextension`,
};

function webExtension({ id, version, store }: AddIn): string {
  const extension = (uri: string, content: string): string =>
    tag('a:ext', { 'xmlns:a': `${FORMATS}/drawingml/2006/main`, uri }, content);
  const functions = catalogue.map(({ name }) => tag('we:customFunctionIds', {}, storedName(name)));
  const extensions = [
    extension('{D87F86FE-615C-45B5-9D79-34F1136793EB}', tag('we:containsCustomFunctions')),
    extension('{7C84B067-C214-45C3-A712-C9D94CD141B2}', tag('we:customFunctionIdList', {}, functions.join(''))),
  ];
  const content = [
    tag('we:reference', { id, version, ...STORES[store] }),
    ...['alternateReferences', 'properties', 'bindings', 'snapshot'].map((name) => tag(`we:${name}`)),
    tag('we:extLst', {}, extensions.join('')),
  ];
  const attributes = { 'xmlns:we': `${OFFICE}/webextensions/webextension/2010/11`, id: `{${id.toUpperCase()}}` };
  return tag('we:webextension', attributes, content.join(''));
}

function taskPanes(link: string): string {
  const reference = tag('wetp:webextensionref', {
    'xmlns:r': `${FORMATS}/officeDocument/2006/relationships`,
    'r:id': link,
  });
  const pane = tag('wetp:taskpane', { dockstate: 'right', visibility: 0, width: 350, row: 0 }, reference);
  return tag('wetp:taskpanes', { 'xmlns:wetp': `${OFFICE}/webextensions/taskpanes/2010/11` }, pane);
}

function nameAddIn(parts: Package, addIn: AddIn): void {
  if (parts.has(EXTENSION.path)) parts.set(EXTENSION.path, encode(DECLARATION + webExtension(addIn)));
  else addPart(parts, PANES, taskPanes(addPart(parts, EXTENSION, webExtension(addIn))));
}

/** A template that names this add-in, in place of any that it named before. `name` is for messages. */
export function pointAtAddIn(name: string, bytes: Uint8Array, addIn: AddIn): Uint8Array {
  const parts = unpackWorkbook(name, bytes);
  unlessDamaged(name, () => nameAddIn(parts, addIn));
  return pack(parts);
}
