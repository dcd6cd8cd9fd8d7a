import type { Controls } from '../../functions/shared-work';
import { gatherFindings, startRun, type Findings, type Ranges } from '../report/findings';
import type { Frame } from '../report/frame';
import { gridOf } from '../report/page';
import { layOutPages, type Outcome } from '../report/pages';
import { labelOf, type Task } from '../tasks/task';
import { cellOf, intersect, placeAddress, reference, type Place } from '../workbook/area';
import { WorkbookError } from '../workbook/failures';
import { fingerprint } from '../workbook/fingerprint';
import { followInputs } from '../workbook/follow-inputs';
import { freeKey, freeName, readOutline, type Outline } from '../workbook/outline';
import { readInputs, type Input } from '../workbook/sources';
import { checkTargets, exists, findTargets, type Target } from '../workbook/targets';
import { writePages, type Change } from '../workbook/write-pages';
import { nameInputs, releaseNames } from './input-names';
import { reasonForValues } from './live-or-values';
import type { Model, SavedModel } from './model';

export interface RunControls {
  signal?: AbortSignal;
  /** `share` is missing while it cannot be told. */
  onStep?(step: string, share?: number): void;
}

export interface RunRequest {
  model: Model;
  /** The saved model that this run replaces. */
  key?: string;
  /** The user has agreed to lose their edits to earlier results. */
  replaceEdits?: boolean;
  /** Leaves the saved model and its results alone, and writes the report as a new model. */
  asCopy?: boolean;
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

function findEarlier({ stored }: Outline, key: string | undefined): SavedModel | undefined {
  const found = stored.find((each) => each.key === key);
  if (!found || found.state === 'ready') return found?.model;
  throw new WorkbookError(`The saved model “${key}” can no longer be read, so it was left as it is. Start a new one.`);
}

/** A result in an input, or in the row into which it grows, would feed on itself. */
function refuseOverlap(targets: Target[], inputs: Place[]): void {
  for (const target of targets.filter(exists)) {
    const input = inputs.find(
      ({ sheetId, area }) => sheetId === target.sheetId && intersect({ ...area, rows: area.rows + 1 }, target.area),
    );
    if (!input) continue;
    const message = `The results would run into the input ${placeAddress(input)}. Leave a blank row between them.`;
    throw new WorkbookError(message, cellOf(input, 0, 0));
  }
}

async function planChange(
  context: Excel.RequestContext,
  task: Task,
  request: RunRequest,
  outcome: Outcome,
  controls: Controls,
): Promise<Change> {
  const outline = await readOutline(context);
  const saved = findEarlier(outline, request.key);
  const earlier = request.asCopy ? undefined : saved;
  const inputs = request.asCopy ? releaseNames(outcome.inputs, saved?.ownNames ?? []) : outcome.inputs;
  const key = earlier?.key ?? freeKey(outline, task.stem);
  const { definitions, ...named } = nameInputs(outline, key, earlier?.ownNames ?? [], inputs);
  const before = earlier?.written ?? [];
  const placements = request.asCopy ? [] : request.model.placements;
  // Charts are told apart by this time, so it must differ from the last run's.
  const writtenAt = new Date(Math.max(Date.now(), earlier ? Date.parse(earlier.writtenAt) + 1 : 0)).toISOString();
  const draft: SavedModel = { ...request.model, ...named, key, placements, written: before, writtenAt };
  const targets = await findTargets(context, outline, {
    key,
    pages: layOutPages(task, draft, outcome),
    placements,
    written: before,
  });
  refuseOverlap(
    targets,
    Object.values(outcome.inputs).map(({ place }) => place),
  );
  await checkTargets(context, targets, request.replaceEdits ?? false, controls);
  const kept = targets.filter(({ page }) => page.blocks.length > 0);
  const written = kept.map(({ page: { role, blocks } }) => ({
    role,
    name: freeName(
      outline,
      `${key}_written_${role}`,
      before.map(({ name }) => name),
    ),
    fingerprint: fingerprint(gridOf(blocks)),
  }));
  const markers = kept.map(({ sheetName, area }, i) => ({
    name: written[i].name,
    formula: `=${reference(sheetName, area)}`,
    visible: false,
  }));
  const model = {
    ...draft,
    written,
    placements: placements.map(({ role, functionName, output }) => ({ role, functionName, output })),
  };
  return { outline, targets, names: [...definitions, ...markers], model, earlier };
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
