import { SaeError } from '../../src/errors';
import { readTable, type Dimension, type Value } from '../../src/tables';
import { acrossCount } from '../../src/tables/shape';
import { thin } from '../charts/chart';

/** Enough of a table to tell its layout: the headers, and rows from all through it. */
const [FIRST_ROWS, SAMPLED_ROWS] = [20, 2000];

/** "Hartlepool (E06000001), White": a leading code follows its name. */
function describeRow(labels: Value[]): string {
  const hasCode = labels.length > 1 && /^[A-Z]\d{6,}$/.test(String(labels[0]));
  return (hasCode ? [`${labels[1]} (${labels[0]})`, ...labels.slice(2)] : labels).join(', ') || 'All';
}

/** The cells of an output, read by their headers. */
export class Frame {
  constructor(readonly cells: Value[][]) {}

  get header(): string[] {
    return this.cells[0].map(String);
  }

  /** Labels come first and may be called anything, so the last column of that name is ours. */
  indexOf(name: string): number {
    return this.cells[0].lastIndexOf(name);
  }

  private column(name: string): Value[] {
    const index = this.indexOf(name);
    if (index < 0) throw new Error(`The result has no column ${name}.`);
    return this.cells.slice(1).map((row) => row[index]);
  }

  /** NaN where there is no number. */
  numbers(name: string): number[] {
    return this.column(name).map((cell) => (typeof cell === 'number' ? cell : NaN));
  }

  texts(name: string): string[] {
    return this.column(name).map(String);
  }

  /** Each row's labels, which lie to the left of the column `before`. */
  labels(before: string): string[] {
    const end = this.indexOf(before);
    return this.cells.slice(1).map((row) => describeRow(row.slice(0, end)));
  }

  where(name: string, value: string): Frame {
    const index = this.indexOf(name);
    return new Frame(this.cells.filter((row, i) => i === 0 || String(row[index]) === value));
  }

  /** The values of a summary's rows with this item. */
  items(item: string): Value[] {
    return this.cells.filter(([name]) => name === item).map(([, value]) => value);
  }

  /** For an output laid out like the user's table: how many rows and columns of labels precede its numbers. */
  margins(): { top: number; left: number } {
    try {
      const table = readTable(
        [...this.cells.slice(0, FIRST_ROWS), ...thin(this.cells.slice(FIRST_ROWS), SAMPLED_ROWS)],
        'result',
        { negative: true },
      );
      const labels = (dimensions: Dimension[]): number =>
        dimensions.reduce((n, { identifiers, attributes }) => n + identifiers.length + attributes.length, 0);
      const down = table.dimensions.length - acrossCount(table);
      const headed = table.layout.kind === 'long' && !table.layout.headerless;
      return { top: headed ? 1 : labels(table.dimensions.slice(down)), left: labels(table.dimensions.slice(0, down)) };
    } catch (error) {
      if (!(error instanceof SaeError)) throw error;
      const hasText = (cell: Value): boolean => typeof cell === 'string' && cell !== '';
      const left = this.cells[this.cells.length - 1].map(hasText).lastIndexOf(true) + 1;
      return {
        top: Math.max(
          0,
          this.cells.findIndex((row) => !hasText(row[row.length - 1])),
        ),
        left,
      };
    }
  }
}
