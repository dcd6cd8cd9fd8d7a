import type { Task } from '../tasks/task';
import type { Area } from '../workbook/area';

/** Cells that were just picked. Running gives them a name, since an address would not follow inserted rows. */
export interface PickedCells {
  kind: 'cells';
  sheetId: string;
  area: Area;
}

export type NamedSource = { kind: 'name'; name: string } | { kind: 'table'; id: string; name: string };

/** Where an input comes from. */
export type Source = PickedCells | NamedSource;

/** One output, written to a cell that the user chose. */
export interface Placement {
  /** Unique within its model. */
  role: string;
  functionName: string;
  output: string;
  /** Until it is first written, after which a name marks the place. */
  cell?: PickedCells;
}

/** Everything that the user chooses in a task's form. */
export interface Model {
  task: string;
  /** Ranges, by argument name. */
  sources: Record<string, Source>;
  /** Text arguments, by argument name. */
  texts: Record<string, string>;
  /** As they would be typed in a formula. */
  options: Record<string, string>;
  /** Formulas, or else values. */
  live: boolean;
  /** Whether to write the report's sheets. */
  report: boolean;
  placements: Placement[];
  /** Estimates with a larger CV are flagged. */
  cvLimit: number;
}

/** A rectangle that a run wrote, and so may replace. */
export interface Written {
  role: string;
  /** The hidden name that follows the rectangle. */
  name: string;
  fingerprint: string;
}

/** A model that has been run, as the workbook keeps it. */
export interface SavedModel extends Model {
  /** Starts every name that the model defines: "Census", "Census2". */
  key: string;
  sources: Record<string, NamedSource>;
  /** The input names that the pane defined, and so may move. */
  ownNames: string[];
  /** Those of them with nothing beneath, which grow when more rows are pasted. */
  growingNames: string[];
  written: Written[];
  /** An ISO 8601 time. */
  writtenAt: string;
}

export const newModel = ({ id, defaults }: Task): Model => ({
  task: id,
  sources: {},
  texts: {},
  options: { ...defaults },
  live: true,
  report: true,
  placements: [],
  cvLimit: 0.2,
});
