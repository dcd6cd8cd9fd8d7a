import type { Area, CellAddress } from '../address';

export const areaOf = ({ row, column }: CellAddress, height = 1, width = 1): Area => ({
  top: row,
  left: column,
  bottom: row + height - 1,
  right: column + width - 1,
});

export const heightOf = ({ top, bottom }: Area): number => bottom - top + 1;
export const widthOf = ({ left, right }: Area): number => right - left + 1;
export const sizeOf = (area: Area): number => heightOf(area) * widthOf(area);

export const contains = ({ top, left, bottom, right }: Area, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export const overlap = (a: Area, b: Area): boolean =>
  a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;

export const sameArea = (a: Area, b: Area): boolean =>
  a.top === b.top && a.left === b.left && a.bottom === b.bottom && a.right === b.right;

/** The smallest area that holds both. */
export const span = (a: Area, b: Area): Area => ({
  top: Math.min(a.top, b.top),
  left: Math.min(a.left, b.left),
  bottom: Math.max(a.bottom, b.bottom),
  right: Math.max(a.right, b.right),
});

/** Something for some of a sheet's cells. */
export class Grid<T> {
  private readonly rows: (T | undefined)[][] = [];

  get(row: number, column: number): T | undefined {
    return this.rows[row]?.[column];
  }

  set(row: number, column: number, item: T | undefined): void {
    (this.rows[row] ??= [])[column] = item;
  }

  fill({ top, left, bottom, right }: Area, item: (row: number, column: number) => T | undefined): void {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) this.set(row, column, item(row, column));
    }
  }

  /** Visits what an area holds, row by row, in a time that does not grow with its empty margins. */
  forEach({ top, left, bottom, right }: Area, visit: (item: T, row: number, column: number) => void): void {
    for (let row = top; row <= bottom && row < this.rows.length; row++) {
      const items = this.rows[row];
      for (let column = left; items && column <= right && column < items.length; column++) {
        const item = items[column];
        if (item !== undefined) visit(item, row, column);
      }
    }
  }
}
