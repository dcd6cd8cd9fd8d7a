import { NAMESPACE } from '../../functions/catalogue';
import type { FunctionMetadata, Metadata } from '../../functions/excel/metadata';
import type { Range } from '../../src/tables/cells';
import { BUSY, isError } from './entry';
import type { Arguments } from './evaluate';

/** A cell that holds a formula. */
export interface Caller {
  sheetId: string;
  row: number;
  column: number;
}

export interface Outcome {
  cells: Range;
  /** What Excel shows beside an error. */
  message?: string;
}

/** Starts a call in the add-in, and gives the means to cancel it. */
export type Invoke = (
  call: { id: string; parameters: unknown[]; caller: Caller },
  finish: (outcome: Outcome) => void,
) => () => void;

interface Call {
  id: string;
  parameters: unknown[];
  /** Whether the cell's latest calculation asked for it. */
  wanted: boolean;
  cancel?: () => void;
  outcome?: Outcome;
}

const keyOf = ({ sheetId, row, column }: Caller): string => `${sheetId} ${row} ${column}`;

const asParameter = (range: Range | undefined): unknown =>
  range?.map((cells) => cells.map((cell) => (isError(cell) ? { type: 'CustomFunctionError', code: cell } : cell))) ??
  null;

/**
 * Custom functions as Excel runs them. A calculation never waits: the cell shows #BUSY!, and is calculated again when
 * the add-in answers. A call whose formula or inputs have changed is cancelled.
 */
export class FormulaCalls {
  /** The grid sets this, to calculate a cell again. */
  onAnswer: (caller: Caller, cells: Range) => void = () => undefined;
  private readonly functions: Map<string, FunctionMetadata>;
  private readonly cells = new Map<string, { caller: Caller; calls: Map<string, Call>; calculated: boolean }>();
  private invoke?: Invoke;

  constructor(metadata: Metadata) {
    this.functions = new Map(metadata.functions.map((each) => [`${NAMESPACE}.${each.name}`, each]));
  }

  /** Whether any cell is waiting for the add-in. */
  get busy(): boolean {
    return [...this.cells.values()].some(({ calls }) => [...calls.values()].some((call) => !call.outcome));
  }

  /** What a call shows for now; undefined if the add-in has no such function. */
  result(caller: Caller, name: string, values: Arguments): Range | undefined {
    const declared = this.functions.get(name);
    if (!declared) return undefined;
    const cell = this.cells.get(keyOf(caller)) ?? { caller, calls: new Map<string, Call>(), calculated: false };
    this.cells.set(keyOf(caller), cell);
    if (!cell.calculated) this.restart(caller);
    if (values.some((range) => range?.some((cells) => cells.includes(BUSY)))) return [[BUSY]];
    const parameters = Array.from({ length: Math.max(declared.parameters.length, values.length) }, (_, index) =>
      asParameter(values[index]),
    );
    const key = JSON.stringify([name, parameters]);
    const call = cell.calls.get(key) ?? { id: declared.id, parameters, wanted: true };
    call.wanted = true;
    cell.calls.set(key, call);
    return call.outcome?.cells ?? [[BUSY]];
  }

  /** Forgets what a cell has asked for so far, when its formula is calculated more than once in a pass. */
  restart(caller: Caller): void {
    const cell = this.cells.get(keyOf(caller));
    cell?.calls.forEach((call) => (call.wanted = false));
    if (cell) cell.calculated = true;
  }

  /** Ends a calculation: starts the new calls, and cancels those that no formula wants any more. */
  dispatch(hasCustomFormula: (caller: Caller) => boolean): void {
    for (const [cellKey, cell] of this.cells) {
      const present = hasCustomFormula(cell.caller);
      cell.calculated = false;
      for (const [key, call] of cell.calls) {
        if (present && call.wanted) continue;
        if (!call.outcome) call.cancel?.();
        cell.calls.delete(key);
      }
      if (cell.calls.size === 0) this.cells.delete(cellKey);
    }
    this.startWaiting();
  }

  /** Called when the add-in is ready, and again if it is reloaded. */
  connect(invoke: Invoke): void {
    this.invoke = invoke;
    this.cells.forEach(({ calls }) => calls.forEach((call) => (call.cancel = undefined)));
    this.startWaiting();
  }

  /** The message of the error that a cell's function gave. */
  message(caller: Caller): string | undefined {
    const calls = [...(this.cells.get(keyOf(caller))?.calls.values() ?? [])];
    return calls.find((call) => call.outcome?.message)?.outcome?.message;
  }

  private startWaiting(): void {
    for (const { caller, calls } of this.cells.values()) {
      for (const call of calls.values()) {
        if (call.outcome || call.cancel || !call.wanted) continue;
        call.cancel = this.invoke?.({ id: call.id, parameters: call.parameters, caller }, (outcome) => {
          call.outcome = outcome;
          this.onAnswer(caller, outcome.cells);
        });
      }
    }
  }
}

export const callsAddIn = (formula: string): boolean => formula.toUpperCase().includes(`${NAMESPACE}.`);
