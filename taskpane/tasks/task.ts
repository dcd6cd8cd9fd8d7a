import { findDeclaration } from '../../functions/catalogue';
import type { Argument } from '../../functions/declaration';
import { levelOption } from '../../functions/declarations/common';
import type { Options } from '../../functions/option';
import type { Example } from '../../examples/example';
import type { Table } from '../../src/tables';
import type { ChartSpec } from '../charts/chart';
import type { Frame } from '../report/frame';

/** One output of the task's function, or of its `errorFunction`. */
export interface Request {
  output: string;
  functionName?: string;
}

/** What a task may know of a run. */
export interface Run {
  /** The options that were given. */
  options: Record<string, string>;
  texts: Record<string, string>;
  has(argument: string): boolean;
  /** One of the inputs, as the function read it. */
  readTable(argument: string): Table;
  ask(output: string, functionName?: string): Promise<Frame>;
}

export interface Section extends Request {
  title: string;
  when?(run: Run): boolean;
  /** The columns to show as percentages, besides CV. */
  percent?: string[] | ((frame: Frame) => string[]);
}

/** A sheet that holds one output. Give `table` if it is laid out like the user's table, and not as a list. */
export interface ResultSheet extends Section {
  /** Ends the sheet's name. Saved models know their sheets by it, so it never changes. */
  sheet: string;
  table?: 'counts' | 'shares';
  /** For a list: its estimates count the people of each area by Category. */
  counts?: boolean;
  /** A table of CVs that stands beside it, and decides which cells are flagged. */
  cvs?: Request;
}

export interface Field {
  label: string;
  /** In place of the argument's own description. */
  hint?: string;
  /** For text: how it is put together from the headers of the ranges `of`. */
  picker?:
    | { kind: 'column' | 'columns'; of: string[] }
    | { kind: 'formula'; response: string[]; of: string[]; legend: string; selection: boolean };
}

/** A question that the pane answers. The form, the formulas and the sheets all follow from this and the declaration. */
export interface Task {
  /** Saved models refer to it, so it never changes. */
  id: string;
  /** Starts the names of its sheets and ranges. */
  stem: string;
  question: string;
  /** What the user needs, in a sentence. */
  description: string;
  functionName: string;
  /** A function with the same arguments, which gives the errors. */
  errorFunction?: string;
  /** The results have no CVs, so nothing is flagged. */
  withoutErrors?: boolean;
  example(): Example;
  /** The arguments to show at once. Others are folded away. */
  fields: Record<string, Field>;
  /** The options to show at once, with a label and perhaps a plainer hint. Others are folded away. */
  options: Record<string, string | [label: string, hint: string]>;
  /** Friendlier names for choices, by "option=choice". */
  choices?: Record<string, string>;
  defaults?: Record<string, string>;
  /** Options that make the trial fit quick, which checks the inputs as they are picked. */
  trialOptions?: Record<string, string>;
  /** The first is the main result. */
  results: ResultSheet[];
  diagnostics: Section[];
  charts(run: Run): Promise<ChartSpec[]>;
  /** A paragraph that an analyst can paste into a report. */
  method(run: Run): string | Promise<string>;
}

export const functionsOf = ({ functionName, errorFunction }: Task): string[] =>
  errorFunction ? [functionName, errorFunction] : [functionName];

/** The arguments that the form asks for. */
export const argumentsOf = (task: Task): Argument[] =>
  findDeclaration(task.functionName).arguments.filter(({ kind }) => kind !== 'output' && kind !== 'options');

export const optionsOf = (task: Task): Options =>
  functionsOf(task).reduce((options, name) => ({ ...findDeclaration(name).options, ...options }), {});

/** "Sample size", from "sample_size". */
export const spellOut = (name: string): string =>
  name[0].toUpperCase() +
  name
    .slice(1)
    .replaceAll('_', ' ')
    .replace(/(\D)(\d)$/, '$1 $2');

export const labelOf = (task: Task, argument: string): string => task.fields[argument]?.label ?? spellOut(argument);

/** "95%". */
export function levelOf({ options }: Run): string {
  const level = options.level ? levelOption.parse(options.level, 'level') : levelOption.default;
  return level.toLocaleString('en-GB', { style: 'percent', maximumFractionDigits: 2 });
}
