import { count, formatNumber, list, quote } from '../../errors';
import { isBlank, type Cell } from '../cells';
import { isDash, isDigits, isSuppressed, numberStyle, readNumber, type NumberStyle } from '../text-numbers';
import type { Grid } from './grid';

/** The numbers in a table's cells, row by row. */
export interface Figures {
  /** NaN where a cell is suppressed or unreadable, which matters only if that cell is kept. */
  values: Float64Array;
  style: NumberStyle;
  /** Whether a footnote says that a dash is a missing figure, as those of Nomis surveys do. */
  dashIsMissing: boolean;
}

export interface CellOptions {
  /** The value of suppressed cells. Without it they are refused. */
  suppressed?: number;
  /** Allows negative values. */
  negative?: boolean;
}

/** Sums of counts beyond this lose whole units, and products of them overflow. */
const LARGEST_COUNT = 1e15;
const MOST_NAMED_CELLS = 20;

export function readFigures(grid: Grid, rows: readonly number[], columns: readonly number[]): Figures {
  const values = new Float64Array(rows.length * columns.length);
  const texts: Cell[] = [];
  const places: number[] = [];
  let place = 0;
  for (const row of rows) {
    for (const column of columns) {
      const cell = grid.range[row][column];
      if (typeof cell === 'number' || isDigits(cell)) values[place] = Number(cell);
      else if (!isBlank(cell)) {
        texts.push(cell);
        places.push(place);
      }
      place++;
    }
  }
  const style = numberStyle(texts, grid.argument);
  const footnotes = grid.range.slice((rows.at(-1) ?? 0) + 1);
  const dashIsMissing = footnotes.some(([cell]) => /^-\s.{0,40}\b(missing|not available|suppressed)/i.test(`${cell}`));
  texts.forEach(
    (cell, i) => (values[places[i]] = isDash(cell) && !dashIsMissing ? 0 : (readNumber(cell, style) ?? NaN)),
  );
  return { values, style, dashIsMissing };
}

/** Checks each cell that is kept, and tallies those that were changed. */
export class CellChecker {
  private readonly replaced: string[] = [];
  private blanks = 0;
  private texts = 0;
  private example?: [text: string, value: number];

  constructor(
    private readonly grid: Grid,
    private readonly options: CellOptions,
  ) {}

  /** The value to use for a cell. `name` is called only if the cell has to be named. */
  check(value: number, row: number, column: number, name: () => string): number {
    const { grid, options } = this;
    const cell = grid.range[row][column];
    if (Number.isNaN(value)) return this.replace(cell ?? '', row, column, name);
    if (value < 0 && !options.negative) {
      grid.refuse(
        `has ${formatNumber(value)} at ${name()}. A count cannot be negative: correct that cell.`,
        row,
        column,
      );
    }
    if (Math.abs(value) > LARGEST_COUNT) {
      grid.refuse(
        `has ${value.toExponential(2)} at ${name()}, beyond the limit of 1e15. Correct that cell.`,
        row,
        column,
      );
    }
    if (typeof cell === 'number') return value;
    if (value === 0 && (isBlank(cell) || isDash(cell))) this.blanks++;
    else {
      this.texts++;
      if (!this.example || (!/[.,]/.test(this.example[0]) && /[.,]/.test(`${cell}`))) this.example = [`${cell}`, value];
    }
    return value;
  }

  private replace(cell: string | number | boolean, row: number, column: number, name: () => string): number {
    const { grid, options } = this;
    if (!isSuppressed(cell) && !isDash(cell)) {
      grid.refuse(`has ${quote(cell)} at ${name()}, which is not a number. Correct that cell.`, row, column);
    }
    if (options.suppressed === undefined) {
      const remedy = 'Type a figure there, or give such cells a value with the option suppressed=n.';
      return grid.refuse(`has ${quote(cell)} in place of a figure at ${name()}. ${remedy}`, row, column);
    }
    this.replaced.push(this.replaced.length < MOST_NAMED_CELLS ? name() : '');
    return options.suppressed;
  }

  noteChanges(): void {
    const { grid, replaced, example } = this;
    if (replaced.length > 0) {
      const cells = list(
        replaced.map((name) => `"${name}"`),
        MOST_NAMED_CELLS,
      );
      grid.note(`took ${count(replaced.length, 'suppressed cell')} as ${this.options.suppressed}: ${cells}.`);
    }
    if (this.blanks > 0) grid.note(`took ${count(this.blanks, 'blank or dash', 'blanks or dashes')} as 0.`);
    if (example)
      grid.note(`read ${count(this.texts, 'number')} stored as text, such as ${quote(example[0])} as ${example[1]}.`);
  }
}
