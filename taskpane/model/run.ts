import type { Controls } from '../../functions/shared-work';
import { gatherFindings, startRun, type Findings, type Ranges } from '../report/findings';
import type { Frame } from '../report/frame';
import type { Outcome } from '../report/pages';
import { labelOf, type Task } from '../tasks/task';
import { cellOf, placeAddress } from '../workbook/area';
import { WorkbookError } from '../workbook/failures';
import { followInputs } from '../workbook/follow-inputs';
import { readInputs, type Input } from '../workbook/sources';
import { exists } from '../workbook/targets';
import { writePages } from '../workbook/write-pages';
import { reasonForValues } from './live-or-values';
import type { Model, SavedModel } from './model';
import { planChange, type RunRequest } from './plan-change';

export interface RunControls {
  signal?: AbortSignal;
  /** `share` is missing while it cannot be told. */
  onStep?(step: string, share?: number): void;
}

export interface Report {
  model: SavedModel;
  inputs: Record<string, Input>;
  findings: Findings;
  /** Where each result went. The name follows it. */
  written: { label: string; name: string }[];
  /** Why values were written where formulas were asked for. */
  valuesBecause?: string;
}

function step(name: string, { signal, onStep }: RunControls): Controls {
  onStep?.(name);
  return { signal, onProgress: (share) => onStep?.(name, share) };
}

export const rangesOf = (inputs: Record<string, Input>): Ranges =>
  Object.fromEntries(Object.entries(inputs).map(([name, { values }]) => [name, values]));

async function readModelInputs(task: Task, { sources }: Model, controls: Controls): Promise<Record<string, Input>> {
  await Excel.run((context) => followInputs(context));
  const inputs = await readInputs(Object.values(sources), controls);
  return Object.fromEntries(
    Object.keys(sources).map((argument, i) => {
      const input = inputs[i];
      if (!input)
        throw new WorkbookError(`The cells for “${labelOf(task, argument)}” have been deleted. Pick them again.`);
      return [argument, input];
    }),
  );
}

/** Reads the inputs and fits the model, without writing anything. */
export async function calculate(task: Task, model: Model, controls: RunControls = {}): Promise<Omit<Outcome, 'live'>> {
  const inputs = await readModelInputs(task, model, step('Reading the inputs', controls));
  const run = startRun(task, model, rangesOf(inputs), step('Calculating', controls));
  const findings = await gatherFindings(task, run);
  const placed: Frame[] = [];
  for (const { output, functionName } of model.placements) placed.push(await run.ask(output, functionName));
  return { inputs, findings, placed };
}

/** Runs a model from its inputs to its written results, and saves it in the workbook. */
export async function runModel(task: Task, request: RunRequest, controls: RunControls = {}): Promise<Report> {
  if (!request.model.report && request.model.placements.length === 0) {
    throw new WorkbookError("There is nothing to write. Place a result, or tick “Also write the report's sheets”.");
  }
  const calculated = await calculate(task, request.model, controls);
  const { inputs, findings, placed } = calculated;
  const results = [...placed, ...(request.model.report ? findings.results.map(({ frame }) => frame) : [])];
  const checking = step('Checking the workbook', controls);
  const valuesBecause = request.model.live
    ? await reasonForValues(task, request.model, rangesOf(inputs), results, checking)
    : undefined;
  const outcome = { ...calculated, live: request.model.live && valuesBecause === undefined };
  const change = await Excel.run((context) => planChange(context, task, request, outcome, checking));
  await writePages(change, step('Writing the results', controls));
  const written = change.targets
    .filter(({ page }) => !page.retired)
    .map((target) => ({
      label: target.page.sheet === undefined && exists(target) ? placeAddress(cellOf(target, 0, 0)) : target.sheetName,
      name: change.model.written.find(({ role }) => role === target.page.role)!.name,
    }));
  return { model: change.model, inputs, findings, written, valuesBecause };
}
