import type { Value } from '../../../src/tables/cells';
import { parseCell, type CellAddress } from '../../address';
import { visitXml, type Attributes } from '../../xml';
import { isTrue, pathOfType, type Parts } from './contents';

/** A cell as the file holds it. Dates are serial numbers, and an error is its text. */
export interface StoredCell extends CellAddress {
  value: Value | undefined;
  attributes: Attributes;
  formula?: { text: string; attributes: Attributes };
}

export const unescapeText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Follows the rows and cells of a sheet. Addresses are optional: without one, a row or cell follows the last. */
export class Cursor implements CellAddress {
  row = -1;
  column = -1;

  enterRow({ r }: Attributes): void {
    this.row = (r === undefined ? undefined : parseCell(`A${r}`)?.row) ?? this.row + 1;
    this.column = -1;
  }

  enterCell({ r }: Attributes): void {
    const cell = r === undefined ? { row: this.row, column: this.column + 1 } : parseCell(r);
    if (!cell) throw new Error(`${r} is not a cell.`);
    this.row = cell.row;
    this.column = cell.column;
  }
}

/** Calls `done` at the end of each element `item` with its value, less any phonetic guide, and its formula. */
function visitTexts(
  bytes: Uint8Array | undefined,
  item: string,
  done: (text: string | undefined, formula: string) => void,
  open?: (name: string, attributes: Attributes) => void,
): void {
  let text: string | undefined;
  let [formula, inside, phonetic] = ['', '', false];
  visitXml(bytes, {
    open(name, attributes) {
      if (name === item) [text, formula] = [undefined, ''];
      phonetic ||= name === 'rPh';
      inside = phonetic ? '' : name;
      if (inside === 't' || inside === 'v') text ??= '';
      open?.(name, attributes);
    },
    text(more) {
      if (inside === 't' || inside === 'v') text += more;
      else if (inside === 'f') formula += more;
    },
    close(name) {
      inside = '';
      if (name === 'rPh') phonetic = false;
      if (name === item) done(text && unescapeText(text), formula);
    },
  });
}

export function readSharedStrings(parts: Parts): string[] {
  const strings: string[] = [];
  const path = pathOfType(parts, 'sharedStrings');
  if (path) visitTexts(parts.get(path), 'si', (text) => strings.push(text ?? ''));
  return strings;
}

function readValue(text: string | undefined, type: string, strings: readonly string[]): Value | undefined {
  if (text === undefined || type === 'str' || type === 'inlineStr') return text;
  if (text.trim() === '') return undefined;
  if (type === 'b') return isTrue(text);
  if (type !== 's') return type === 'n' && Number.isFinite(Number(text)) ? Number(text) : text;
  if (Number(text) in strings) return strings[Number(text)];
  throw new Error('A shared string is missing.');
}

/** Streams through a worksheet. `other` sees the elements that are not rows or cells. */
export function visitCells(
  bytes: Uint8Array,
  strings: readonly string[],
  visit: (cell: StoredCell) => void,
  other?: (name: string, attributes: Attributes) => void,
): void {
  const cursor = new Cursor();
  let attributes: Attributes = {};
  let ofFormula: Attributes | undefined;
  const done = (text: string | undefined, formula: string): void =>
    visit({
      row: cursor.row,
      column: cursor.column,
      value: readValue(text, attributes.t ?? 'n', strings),
      attributes,
      formula: ofFormula && { text: unescapeText(formula), attributes: ofFormula },
    });
  visitTexts(bytes, 'c', done, (name, found) => {
    if (name === 'c') {
      cursor.enterCell((attributes = found));
      ofFormula = undefined;
    } else if (name === 'row') cursor.enterRow(found);
    else if (name === 'f') ofFormula = found;
    else other?.(name, found);
  });
}
