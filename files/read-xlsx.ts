import type { Cell } from '../src/tables/cells';
import { parseCell } from './address';
import { rectangle, type Sheet } from './sheet';
import { elementsOf, visitXml, type Attributes } from './xml';

/** Gives one part of a zip archive. */
export type Archive = (path: string) => Uint8Array | undefined;

interface Workbook {
  strings: string[];
  /** For each cell style, whether it shows a date. */
  dateStyles: boolean[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

const unescapeText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Calls `done` at the end of each element `item` with the text of its value, less any phonetic guide. */
function visitTexts(
  bytes: Uint8Array | undefined,
  item: string,
  done: (text: string) => void,
  open?: (name: string, attributes: Attributes) => void,
): void {
  let [text, reading, phonetic] = ['', false, false];
  visitXml(bytes, {
    open(name, attributes) {
      if (name === item) text = '';
      phonetic ||= name === 'rPh';
      reading = !phonetic && (name === 't' || name === 'v');
      open?.(name, attributes);
    },
    text: (more) => reading && (text += more),
    close(name) {
      reading = false;
      if (name === 'rPh') phonetic = false;
      if (name === item) done(unescapeText(text));
    },
  });
}

function readDateStyles(bytes: Uint8Array | undefined): boolean[] {
  const dateFormats = new Set<string | undefined>(['14', '15', '16', '17', '22']);
  const styles: boolean[] = [];
  let inCellStyles = false;
  visitXml(bytes, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt' && /[dy]/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''))) {
        dateFormats.add(numFmtId);
      }
      inCellStyles ||= name === 'cellXfs';
      if (name === 'xf' && inCellStyles) styles.push(dateFormats.has(numFmtId));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

function readValue(text: string, { t: type = 'n', s: style }: Attributes, workbook: Workbook): Cell {
  if (text === '') return null;
  if (type === 's') return workbook.strings[Number(text)] || null;
  if (type === 'b') return text === '1' || text === 'true';
  if (type !== 'n' || !Number.isFinite(Number(text))) return text;
  if (!workbook.dateStyles[Number(style ?? 0)]) return Number(text);
  const date = new Date((Number(text) - workbook.epoch) * 86_400_000);
  return Number.isNaN(date.getTime()) ? Number(text) : date.toISOString().slice(0, 10);
}

function readRows(bytes: Uint8Array | undefined, workbook: Workbook): Cell[][] {
  const rows: Cell[][] = [];
  let [row, column] = [-1, -1];
  let cell: Attributes = {};
  const store = (text: string): void => {
    const value = readValue(text, cell, workbook);
    if (value !== null) (rows[row] ??= [])[column] = value;
  };
  // Addresses are optional: without one, a row or cell follows the last.
  visitTexts(bytes, 'c', store, (name, attributes) => {
    if (name === 'row') [row, column] = [parseCell(`A${attributes.r}`)?.row ?? row + 1, -1];
    if (name !== 'c') return;
    cell = attributes;
    ({ row, column } = parseCell(attributes.r ?? '') ?? { row, column: column + 1 });
  });
  return rows;
}

/** The values of a workbook's worksheets, as last calculated. Dates come as text: "2021-03-21". */
export function readXlsx(archive: Archive, wanted: (sheet: string) => boolean): Sheet[] {
  const book = archive('xl/workbook.xml');
  const links = elementsOf(archive('xl/_rels/workbook.xml.rels'), 'Relationship');
  const part = (link?: Attributes): Uint8Array | undefined =>
    link?.Target ? archive(link.Target.startsWith('/') ? link.Target.slice(1) : `xl/${link.Target}`) : undefined;
  const partOfType = (type: string): Uint8Array | undefined => part(links.find(({ Type }) => Type?.endsWith(type)));

  const workbook: Workbook = {
    strings: [],
    dateStyles: readDateStyles(partOfType('/styles')),
    epoch: /^(1|true)$/.test(elementsOf(book, 'workbookPr')[0]?.date1904 ?? '') ? 24_107 : 25_569,
  };
  visitTexts(partOfType('/sharedStrings'), 'si', (text) => workbook.strings.push(text));
  return elementsOf(book, 'sheet').flatMap(({ name = '', ...attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const link = links.find(({ Id, Type }) => Id === id && Type?.endsWith('/worksheet'));
    if (!link) return [];
    return [{ name, cells: rectangle(`Sheet ${name}`, wanted(name) ? readRows(part(link), workbook) : []) }];
  });
}
