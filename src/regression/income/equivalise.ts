import { SaeError, formatNumber, quote } from '../../errors';
import { isBlank, type Cell, type Range } from '../../tables/cells';
import { isMarker } from '../../tables/records-layout';
import { numberStyle, readNumber } from '../../tables/text-numbers';

/** The modified OECD scale as the UK uses it, with a couple as 1, before and after housing costs. */
const SCALES = {
  before: { firstAdult: 0.67, otherAdult: 0.33, child: 0.2 },
  after: { firstAdult: 0.58, otherAdult: 0.42, child: 0.2 },
};

export type Basis = keyof typeof SCALES;
export const BASES = Object.keys(SCALES) as Basis[];

/** The size of a household in couples. Adults are people aged 14 and over. */
export function equivalenceScale(adults: number, children: number, basis: Basis = 'before'): number {
  const { firstAdult, otherAdult, child } = SCALES[basis];
  return firstAdult + otherAdult * (adults - 1) + child * children;
}

/** One argument. A single cell serves every household. */
class Input {
  readonly isSingle: boolean;
  private readonly style;

  constructor(
    readonly argument: string,
    readonly range: Range,
  ) {
    this.isSingle = range.length === 1 && range[0].length === 1;
    this.style = numberStyle(range.flat(), argument);
  }

  shape(): string {
    return `${formatNumber(this.range.length)} by ${formatNumber(this.range[0].length)}`;
  }

  cell(row: number, column: number): Cell {
    return this.isSingle ? this.range[0][0] : this.range[row][column];
  }

  number(row: number, column: number): number | undefined {
    return readNumber(this.cell(row, column), this.style);
  }

  people(row: number, column: number, least: number): number {
    const people = isBlank(this.cell(row, column)) ? 0 : this.number(row, column);
    if (people !== undefined && Number.isInteger(people) && people >= least) return people;
    this.refuse(row, column, `Give a whole number of people, at least ${least}.`);
  }

  refuse(row: number, column: number, remedy: string): never {
    const cell = this.cell(row, column);
    const where = this.isSingle
      ? ''
      : ` in row ${formatNumber(row + 1)}${this.range[0].length > 1 ? `, column ${column + 1}` : ''}`;
    const location = { argument: this.argument, row: this.isSingle ? 0 : row, column: this.isSingle ? 0 : column };
    throw new SaeError(`${this.argument}${where} is ${isBlank(cell) ? 'blank' : quote(cell!)}. ${remedy}`, location);
  }
}

/** Incomes adjusted to those of a couple, cell by cell. A missing income stays missing, and a header stays a header. */
export function equivalise(incomeRange: Range, adultRange: Range, childRange: Range, basis: Basis): Range {
  const inputs = [new Input('income', incomeRange), new Input('adults', adultRange), new Input('children', childRange)];
  const [income, adults, children] = inputs;
  const widest = inputs.find(({ isSingle }) => !isSingle) ?? income;
  const odd = inputs.find((input) => !input.isSingle && input.shape() !== widest.shape());
  if (odd) {
    throw new SaeError(
      `${widest.argument} is ${widest.shape()} cells, but ${odd.argument} is ${odd.shape()}. Select ranges of the same shape, or one cell.`,
    );
  }
  return widest.range.map((cells, row) =>
    cells.map((_, column) => {
      const cell = income.cell(row, column);
      if (isBlank(cell) || isMarker(cell)) return '';
      // Some builds of Excel send a blank row as zeros.
      if (
        !income.isSingle &&
        inputs.every((input) => input.isSingle || input.cell(row, column) === 0) &&
        !adults.isSingle
      )
        return '';
      const amount = income.number(row, column);
      if (amount !== undefined)
        return amount / equivalenceScale(adults.people(row, column, 1), children.people(row, column, 0), basis);
      const isHeader =
        row === 0 &&
        widest.range.length > 1 &&
        !income.isSingle &&
        (adults.isSingle || adults.number(row, column) === undefined);
      return isHeader
        ? `Equivalised ${String(cell).trim()}`
        : income.refuse(row, column, 'Give a number, or clear the cell.');
    }),
  );
}
