import { looksNumeric } from '../text-numbers';
import type { Columns } from './find-columns';
import { BLANK, FIGURE, LETTER, WORD, ZERO, type Grid } from './grid';
import { isDense } from './profile-columns';
import { namesLabels, namesMetadata, startsNote } from './vocabulary';

const wordCount = (text: string): number => text.split(/\s+/).length;

/** Whether text has a word in lower case, besides those that join the parts of a place's name. */
const isPhrase = (text: string): boolean => / (?!(and|the|upon|under|with|cum|next|super)\b)[a-z]{3}/.test(text);

/** The questions that decide whether a row belongs to the table. */
export class RowTests {
  private readonly labels: number[];
  private readonly counts: number[];
  private labelUses?: Map<string, number>;

  constructor(
    private readonly grid: Grid,
    private readonly columns: Columns,
  ) {
    this.labels = columns.labels.map(({ index }) => index);
    this.counts = columns.counts.map(({ index }) => index);
  }

  hasFigures(row: number): boolean {
    const { grid } = this;
    return this.counts.some((column) => grid.kind(row, column) === FIGURE || grid.kind(row, column) === LETTER);
  }

  hasWords(row: number): boolean {
    return this.grid.count(row, this.counts, WORD) > 0;
  }

  /** Zeros that cannot be blanks make a row an area, whatever its label. */
  hasTrueZeros(row: number): boolean {
    return this.grid.showsBlanks && this.grid.count(row, this.counts, ZERO) > 0 && !this.isBlank(row);
  }

  private hasLabel(row: number, place: number): boolean {
    const { grid } = this;
    const { index, holds, header } = this.columns.labels[place];
    if (grid.kind(row, index) !== ZERO || holds === 'text') return grid.isFilled(row, index);
    if (grid.showsBlanks || !grid.isEmptyRow(row)) return true;
    // Age 0 with no one in it looks like a blank row, except for where it stands.
    const [above, below] = [grid.range[row - 1]?.[index], grid.range[row + 1]?.[index]];
    return this.labels.length === 1 && /^age/i.test(`${header}`) && below === 1 && above !== 0;
  }

  isBlank(row: number): boolean {
    if (this.counts.some((column) => this.grid.isFilled(row, column))) return false;
    // Without labels there is no telling a row of zeros from a blank one, and dropping it would move the rest.
    if (this.labels.length === 0) return this.grid.count(row, this.counts, BLANK) === this.counts.length;
    return !this.labels.some((_, place) => this.hasLabel(row, place));
  }

  /** Titles and footnotes lack the last label, which even a pivot table gives on every row. */
  isLabelled(row: number): boolean {
    const last = this.columns.labels.map(isDense).lastIndexOf(true);
    return last < 0 ? !this.isBlank(row) : this.hasLabel(row, last);
  }

  private labelTexts(row: number): string[] {
    const filled = this.labels.filter((column) => this.grid.isFilled(row, column));
    return filled.map((column) => `${this.grid.range[row][column]}`.trim());
  }

  /** Starts as a note does, or is a line such as "date, 2021". */
  isNote(row: number): boolean {
    const texts = this.grid.texts(row);
    return startsNote(texts[0]) || (namesMetadata(texts[0]) && texts.length <= 2);
  }

  /** Ends like a sentence. */
  isSentence(row: number): boolean {
    return this.grid.texts(row).some((text) => text.endsWith('.') && wordCount(text) >= 4);
  }

  /** Far longer than the labels of other rows, or a phrase where they are all proper names. */
  isUnlike(row: number, others: readonly number[]): boolean {
    const labels = others.flatMap((other) => this.labelTexts(other));
    const longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
    return this.grid.texts(row).some((text) => {
      if (wordCount(text) >= 4 && text.length > 1.5 * longest) return true;
      return wordCount(text) >= (this.grid.showsBlanks ? 2 : 3) && isPhrase(text) && !labels.some(isPhrase);
    });
  }

  repeatsHeader(row: number): boolean {
    return this.columns.counts.every(({ index, header }) => header !== null && this.grid.range[row][index] === header);
  }

  /** Whether labels alone show that a row is one of the table's: it has several, or a code like another row's. */
  isNamedLike(row: number, other: number): boolean {
    const shape = (each: number): string => this.labelTexts(each).join().replace(/\d+/g, '0');
    return this.labelTexts(row).length > 1 || (shape(row).includes('0') && shape(row) === shape(other));
  }

  /** Figures below the table that are a date, a key to symbols, or someone's sums. */
  isAfterthought(row: number): boolean {
    const { grid, counts } = this;
    if (this.labels.length === 0) return false;
    const sparse = counts.length > 1 && grid.count(row, counts, FIGURE) <= 1;
    if (sparse && (this.isNote(row) || grid.texts(row)[0].endsWith(':'))) return true;
    if (row === 0 || !this.isBlank(row - 1)) return false;
    const isKey =
      this.hasWords(row) &&
      !counts.some((column) => grid.isFilled(row, column) && looksNumeric(grid.range[row][column]));
    return isKey || this.isNote(row) || !this.labels.some((_, place) => this.hasLabel(row, place));
  }

  /** Whether the label of the next row comes again further on, as it does in sections for each sex. */
  private headsRepeatedRows(row: number): boolean {
    const label = (each: number): string => (each < this.grid.height ? this.labelTexts(each).join('\n') : '');
    if (!this.labelUses) {
      const uses = (this.labelUses = new Map<string, number>());
      this.grid.range.forEach((_, each) => uses.set(label(each), (uses.get(label(each)) ?? 0) + 1));
    }
    const uses = (each: number): number => (label(each) === '' ? 0 : (this.labelUses?.get(label(each)) ?? 0));
    return uses(row) === 1 && uses(row + 1) > 1 && uses(row + 2) > 1;
  }

  /** A row inside the table with a label and no counts is a heading, and not an empty area, only on good evidence. */
  isHeading(row: number, startsBlock: boolean): boolean {
    if (this.hasTrueZeros(row) || this.hasWords(row) || this.labels.length === 0) return false;
    const [text = '', ...others] = this.labelTexts(row);
    if (!this.isLabelled(row) || text.endsWith(':')) return true;
    if (others.length > 0) return false;
    if (this.labels.length === 1 && this.headsRepeatedRows(row)) return true;
    // A table that writes its zeros as blanks may well have an empty area.
    const blanksAreRare = this.grid.showsBlanks && this.columns.counts.every(({ blank }) => blank === 0);
    return startsBlock && (blanksAreRare || namesLabels(text.replace(/ (19|20)\d\d$/, '')));
  }
}
