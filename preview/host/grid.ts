import type { Range } from '../../src/tables/cells';
import type { Area, Place, Shift } from './area';
import type { Entry } from './entry';
import type { Sheet } from './model';

/** What holds and calculates a workbook's cells: Univer in the preview, and plain arrays under Jest. */
export interface Grid {
  addSheet(sheet: Sheet): void;
  /** This and the next two mend the formulas in cells. They are called before the workbook changes. */
  deleteSheet(sheet: Sheet): void;
  renameSheet(sheet: Sheet, name: string): void;
  shift(sheet: Sheet, shift: Shift): void;

  /** What the cells show, spills included. */
  values(place: Place): Range;
  /** What was entered. A cell that is spilled into holds null. */
  entries(place: Place): Entry[][];
  /** An undefined entry leaves its cell as it is. */
  write(place: Place, entries: (Entry | undefined)[][]): void;
  /** The smallest area that holds every value. */
  usedArea(sheetId: string): Area | undefined;
  /** The areas that formulas spill over, each starting at its formula. */
  spills(sheetId: string): Area[];

  /** Takes up changes to names, tables, formats and the like. Resolves when formulas are calculated or #BUSY!. */
  refresh(): Promise<void>;
}
