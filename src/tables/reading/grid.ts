import { SaeError } from '../../errors';
import { isBlank, type Cell, type Range } from '../cells';
import { isDash, isDigits, isSuppressed, looksNumeric } from '../text-numbers';

export const BLANK = 0;
/** The number 0, which from some builds of Excel is a blank. */
export const ZERO = 1;
/** Any other number, even as text, or a sign that stands for one, such as - or [c]. */
export const FIGURE = 2;
/** A marker that could equally be a label, such as x or <5. */
export const LETTER = 3;
export const WORD = 4;

/** A figure with a flag, as in "59 [r]", is no label, although it is not read as a number either. */
const FLAG = /(?<=\d) ?([*†]{1,3}|\[[a-z]\])$/;

function kindOf(cell: Cell): number {
  if (typeof cell === 'number') return cell === 0 ? ZERO : FIGURE;
  if (isDigits(cell)) return FIGURE;
  if (isBlank(cell)) return BLANK;
  if (typeof cell !== 'string' || /^[a-z][^/]{3}/i.test(cell)) return WORD;
  if (isSuppressed(cell)) return /^\s*[a-z<]/i.test(cell) ? LETTER : FIGURE;
  return isDash(cell) || looksNumeric(cell.replace(FLAG, '')) ? FIGURE : WORD;
}

/** A range with the kind of each cell, and the notes made while reading it. */
export class Grid {
  readonly height: number;
  readonly width: number;
  /** Whether blanks arrive as blanks, so that every 0 is a true zero. */
  readonly showsBlanks: boolean;
  readonly hasWords: boolean;
  readonly notes: string[] = [];
  private readonly kinds: Uint8Array;

  constructor(
    readonly range: Range,
    readonly argument: string,
  ) {
    this.height = range.length;
    this.width = range[0]?.length ?? 0;
    this.kinds = new Uint8Array(this.height * this.width);
    for (let row = 0, index = 0; row < this.height; row++) {
      for (let column = 0; column < this.width; column++) this.kinds[index++] = kindOf(range[row][column]);
    }
    this.showsBlanks = this.kinds.includes(BLANK);
    this.hasWords = this.kinds.includes(WORD);
  }

  kind(row: number, column: number): number {
    return this.kinds[row * this.width + column];
  }

  /** Whether a cell certainly holds something. */
  isFilled(row: number, column: number): boolean {
    return this.kind(row, column) >= FIGURE;
  }

  /** How many of a row's cells in these columns are of a kind. */
  count(row: number, columns: readonly number[], kind: number): number {
    let found = 0;
    for (const column of columns) if (this.kind(row, column) === kind) found++;
    return found;
  }

  /** The cells of a row that certainly hold something, as text. */
  texts(row: number): string[] {
    return (this.range[row] ?? []).filter((_, column) => this.isFilled(row, column)).map((cell) => `${cell}`.trim());
  }

  isEmptyRow(row: number): boolean {
    for (let column = 0; column < this.width; column++) if (this.isFilled(row, column)) return false;
    return true;
  }

  note(text: string): void {
    this.notes.push(`${this.argument}: ${text}`);
  }

  /** `text` continues a sentence that starts with the argument's name. */
  refuse(text: string, row?: number, column = 0): never {
    const { argument } = this;
    throw new SaeError(`${argument} ${text}`, row === undefined ? undefined : { argument, row, column });
  }
}
