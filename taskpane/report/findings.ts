import { engine } from '../../functions/excel/engine';
import { Cancelled, type Controls } from '../../functions/shared-work';
import { SaeError } from '../../src/errors';
import { readTable, type Value } from '../../src/tables';
import type { ChartSpec } from '../charts/chart';
import { releaseThread } from '../model/limits';
import type { Model } from '../model/model';
import { type ResultSheet, type Run, type Section, type Task } from '../tasks/task';
import { argumentList } from './formula';
import { Frame } from './frame';

export type Ranges = Record<string, Value[][]>;

export interface Result {
  section: ResultSheet;
  frame: Frame;
  cvs?: Frame;
}

/** Everything that a report says, before it is laid out. */
export interface Findings {
  results: Result[];
  /** A table that these data cannot give has the reason in its place. */
  diagnostics: { section: Section; frame: Frame | string }[];
  /** The summaries' rows, without their notes. */
  summary: Value[][];
  notes: string[];
  charts: ChartSpec[];
  method: string;
}

/** While the option is half typed or wrong, which its own field says, suppressed cells count as 0. */
export const suppressedValue = ({ suppressed }: Model['options']): number | undefined =>
  suppressed ? Math.max(0, Number(suppressed) || 0) : undefined;

export function startRun(
  task: Task,
  model: Pick<Model, 'texts' | 'options'>,
  ranges: Ranges,
  controls: Controls = {},
): Run {
  // Blanks go as null, as they do from a formula, so that the formula finds this fit in the cache.
  const cells = Object.entries(ranges).map(([name, rows]) => [
    name,
    rows.map((row) => row.map((cell) => (cell === '' ? null : cell))),
  ]);
  const values: Record<string, unknown> = Object.fromEntries(cells);
  return {
    options: model.options,
    texts: model.texts,
    has: (argument) => argument in ranges,
    readTable: (argument) => readTable(ranges[argument], argument, { suppressed: suppressedValue(model.options) }),
    async ask(output, functionName = task.functionName) {
      await releaseThread();
      const given = argumentList<unknown>(functionName, output, model, values, String);
      return new Frame(await engine.evaluate(functionName, given, controls));
    },
  };
}

export const isRefusal = (error: unknown): error is SaeError =>
  error instanceof SaeError && !(error instanceof Cancelled);

export const notesOf = (summary: Frame): string[] => summary.items('Note').map(String);

async function summarise(task: Task, run: Run): Promise<Pick<Findings, 'summary' | 'notes'>> {
  const fit = await run.ask('summary');
  // The errors' summary repeats the fit's, apart from its notes.
  const errors = task.errorFunction ? await run.ask('summary', task.errorFunction) : fit;
  const notes = [...new Set([...notesOf(fit), ...notesOf(errors)])];
  return { summary: errors.cells.filter(([item]) => item !== 'Note'), notes };
}

/** The outputs are asked for in turn, since all but the first come from the same fit. */
export async function gatherFindings(task: Task, run: Run): Promise<Findings> {
  const applies = (section: Section): boolean => section.when?.(run) ?? true;
  const { summary, notes } = await summarise(task, run);
  const results: Result[] = [];
  for (const section of task.results.filter(applies)) {
    const cvs = section.cvs && (await run.ask(section.cvs.output, section.cvs.functionName));
    results.push({ section, frame: await run.ask(section.output, section.functionName), cvs });
  }
  const diagnostics: Findings['diagnostics'] = [];
  for (const section of task.diagnostics.filter(applies)) {
    const frame = await run.ask(section.output, section.functionName).catch((error: unknown) => {
      if (isRefusal(error)) return error.message;
      throw error;
    });
    if (typeof frame === 'string' || frame.cells.length > 1) diagnostics.push({ section, frame });
  }
  return { results, diagnostics, summary, notes, charts: await task.charts(run), method: await task.method(run) };
}
