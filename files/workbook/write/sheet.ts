import type { Value } from '../../../src/tables/cells';
import { formatArea, formatCell, parseArea, type Area, type CellAddress } from '../../address';
import type { Attributes } from '../../xml';
import { areaOf, span } from '../grid';
import { Cursor } from '../read/cells';
import { isTrue } from '../read/contents';
import { append, applyEdits, childOf, contentOf, escapeText, insertAt, parseMarkup, rewrite, tag } from './markup';
import type { Edit, Element } from './markup';

export interface CellChange extends CellAddress {
  /** Undefined empties the cell. */
  value: Value | undefined;
  /** For the cell that holds a formula. What is not given stays as it is. */
  formula?: { text?: string; spill?: { area: Area; record: string } };
}

/** Changes cells in the text of a worksheet. Cells keep their style, and new ones take their row's or column's. */
class SheetEditor {
  /** Whether a cell that Excel had listed for calculation has lost its formula. */
  lostFormula = false;
  private readonly edits: Edit[] = [];
  private readonly cursor = new Cursor();
  private readonly columns: Attributes[] = [];
  /** The changes by row, with the next row last. */
  private readonly pending: CellChange[][] = [];
  private prefix = '';

  constructor(
    private readonly text: string,
    private readonly changes: readonly CellChange[],
  ) {
    for (const change of [...changes].sort((a, b) => b.row - a.row || a.column - b.column)) {
      if (this.pending.at(-1)?.[0].row !== change.row) this.pending.push([]);
      this.pending.at(-1)!.push(change);
    }
  }

  edit(): string {
    const root = parseMarkup(this.text, (element, parent) => {
      if (element.name === 'col') this.columns.push(element.attributes);
      if (element.name !== 'row' || parent?.name !== 'sheetData') return false;
      this.visitRow(element);
      return true;
    });
    const { contentEnd } = childOf(root, 'sheetData')!;
    this.edits.push(insertAt(contentEnd, this.newRowsBefore(Infinity)));
    this.extendDimension(childOf(root, 'dimension'));
    return applyEdits(this.text, this.edits);
  }

  private extendDimension(dimension: Element | undefined): void {
    const used = parseArea(dimension?.attributes.ref ?? '');
    if (!dimension || !used) return;
    const area = this.changes.reduce((whole, change) => span(whole, areaOf(change)), used);
    this.edits.push(append(this.text, dimension, '', { ref: formatArea(area) }));
  }

  private newRowsBefore(row: number): string {
    let rows = '';
    while ((this.pending.at(-1)?.[0].row ?? Infinity) < row) {
      const changes = this.pending.pop()!;
      const cells = changes.map((change) => this.newCell(change, {})).join('');
      if (cells) rows += tag(`${this.prefix}row`, { r: changes[0].row + 1 }, cells);
    }
    return rows;
  }

  private visitRow(row: Element): void {
    const previous = this.cursor.row;
    this.prefix = row.prefix;
    this.cursor.enterRow(row.attributes);
    if (this.cursor.row <= previous) throw new Error('The rows are out of order.');
    const before = this.newRowsBefore(this.cursor.row);
    if (before) this.edits.push(insertAt(row.start, before));
    if (this.pending.at(-1)?.[0].row !== this.cursor.row) return;

    const changes = this.pending.pop()!.reverse();
    const edits: Edit[] = [];
    const addCellsBefore = (column: number, at: number): void => {
      while ((changes.at(-1)?.column ?? Infinity) < column) {
        edits.push(insertAt(at, this.newCell(changes.pop()!, row.attributes)));
      }
    };
    let end = row.contentStart;
    for (const cell of row.children.filter(({ name }) => name === 'c')) {
      const { column } = this.cursor;
      this.cursor.enterCell(cell.attributes);
      if (this.cursor.column <= column) throw new Error('The cells are out of order.');
      addCellsBefore(this.cursor.column, cell.start);
      if (changes.at(-1)?.column === this.cursor.column) edits.push(this.changeCell(cell, changes.pop()!));
      end = cell.end;
    }
    addCellsBefore(Infinity, end);
    // "spans" is only a hint of where the cells lie, and would now be wrong.
    this.edits.push(rewrite(row, { spans: undefined }, applyEdits(this.text, edits, row.contentStart, row.contentEnd)));
  }

  private storedValue(value: Value | undefined): { type: string | undefined; markup: string } {
    if (value === undefined) return { type: undefined, markup: '' };
    const v = `${this.prefix}v`;
    if (typeof value === 'number') return { type: undefined, markup: `<${v}>${value}</${v}>` };
    if (typeof value === 'boolean') return { type: 'b', markup: `<${v}>${+value}</${v}>` };
    return {
      type: 'str',
      markup: `<${v}${/^\s|\s$/.test(value) ? ' xml:space="preserve"' : ''}>${escapeText(value)}</${v}>`,
    };
  }

  private newCell(change: CellChange, row: Attributes): string {
    if (change.value === undefined) return '';
    const column = this.columns.find(({ min, max }) => change.column >= Number(min) - 1 && change.column < Number(max));
    const style = isTrue(row.customFormat) ? row.s : column?.style;
    const { type, markup } = this.storedValue(change.value);
    return tag(`${this.prefix}c`, { r: formatCell(change), s: style, t: type }, markup);
  }

  private changeCell(cell: Element, change: CellChange): Edit {
    const { type, markup } = this.storedValue(change.value);
    // "vm" links to the details of an error, such as #SPILL!, that the cell no longer shows.
    const attributes: Attributes = { r: formatCell(change), t: type, vm: undefined };
    const old = childOf(cell, 'f');
    if (!old || !change.formula) {
      this.lostFormula ||= old !== undefined;
      return rewrite(cell, attributes, markup);
    }
    const { text, spill } = change.formula;
    const kept = contentOf(this.text, old);
    const array = spill && { t: 'array', ref: formatArea(spill.area) };
    const formula = rewrite(old, { ...array }, text === undefined || kept === '' ? kept : escapeText(text));
    return rewrite(cell, { ...attributes, ...(spill && { cm: spill.record }) }, formula.text + markup);
  }
}

export function changeCells(text: string, changes: readonly CellChange[]): { text: string; lostFormula: boolean } {
  const editor = new SheetEditor(text, changes);
  return { text: editor.edit(), lostFormula: editor.lostFormula };
}
