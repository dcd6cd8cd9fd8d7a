import type { Range } from '../src/tables/cells';
import type { OptionValues, Options } from './option';

/**
 * What an argument holds: a table of counts, totals for one of its margins, records with a header row, other cells,
 * or a piece of text. `output` and `options` are read for every function in the same way.
 */
export type ArgumentKind = 'table' | 'totals' | 'records' | 'cells' | 'text' | 'output' | 'options';

export interface Argument {
  name: string;
  kind: ArgumentKind;
  description: string;
  optional?: boolean;
}

type InputOf<A extends Argument> =
  (A['kind'] extends 'text' ? string : Range) | (A extends { optional: true } ? undefined : never);

/** A call's arguments by name, without `output` and `options`. */
export type Inputs<A extends readonly Argument[]> = {
  [Each in A[number] as Each['kind'] extends 'output' | 'options' ? never : Each['name']]: InputOf<Each>;
};

export interface Output<Fit> {
  description: string;
  /** Slow outputs are made in a worker, once. */
  slow?: boolean;
  /** A null is shown as an empty cell. */
  render(fit: Fit, call: CallRecord): Range;
}

/** What was asked for, so that a summary can repeat it. */
export interface CallRecord {
  name: string;
  /** The options that the user gave, as typed. */
  given: Record<string, string>;
}

/** Work that follows the fit and splits into independent batches, which the workers share. */
export interface Simulation<Fit, Plan, Tally> {
  /** The part of the fit that the workers need. It is copied to them with every batch. */
  plan(fit: Fit): Plan;
  /** Must not depend on the number of workers, or the result would. */
  batches(plan: Plan): number;
  run(plan: Plan, batch: number): Tally;
  /** Folds one batch into the fit. Called in batch order, on the calling thread. */
  add(fit: Fit, tally: Tally): void;
}

/** Everything about one worksheet function. Excel's metadata, the pane, the command line and the reference read it. */
export interface Declaration<
  A extends readonly Argument[] = readonly Argument[],
  O extends Options = Options,
  Fit = unknown,
  Plan = unknown,
  Tally = unknown,
> {
  name: string;
  /** One sentence, which Excel shows while the formula is typed. */
  description: string;
  /** A formula as an analyst would type it. */
  example: string;
  arguments: A;
  options: O;
  /** The first is the default. */
  outputs: Record<string, Output<Fit>>;
  /** Whether small inputs can still take long. Slow fits and large inputs go to a worker. */
  slow?: boolean;
  /** Must return plain data (no functions or class instances), since it may pass between threads. */
  fit(inputs: Inputs<A>, options: OptionValues<O>, call: CallRecord): Fit;
  simulation?: Simulation<Fit, Plan, Tally>;
}

/** Checks a declaration against its own arguments and options, then forgets their types. */
export function declare<const A extends readonly Argument[], O extends Options, Fit, Plan, Tally>(
  declaration: Declaration<A, O, Fit, Plan, Tally>,
): Declaration {
  return declaration as unknown as Declaration;
}
