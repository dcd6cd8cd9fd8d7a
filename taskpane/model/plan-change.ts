// Works out everything that a run will change in the workbook, before any of it is changed.
import type { Controls } from '../../functions/shared-work';
import { gridOf } from '../report/page';
import { layOutPages, type Outcome } from '../report/pages';
import type { Task } from '../tasks/task';
import { cellOf, intersect, placeAddress, reference } from '../workbook/area';
import { WorkbookError } from '../workbook/failures';
import { fingerprint } from '../workbook/fingerprint';
import { freeKey, freeName, readOutline, type Outline } from '../workbook/outline';
import type { Input } from '../workbook/sources';
import { checkTargets, exists, findTargets, type Target } from '../workbook/targets';
import type { Change } from '../workbook/write-pages';
import { nameInputs, releaseNames } from './input-names';
import { releaseThread } from './limits';
import type { Model, SavedModel, Written } from './model';

export interface RunRequest {
  model: Model;
  /** The saved model that this run replaces. */
  key?: string;
  /** The user has agreed to lose their edits to earlier results. */
  replaceEdits?: boolean;
  /** Leaves the saved model and its results alone, and writes the report as a new model. */
  asCopy?: boolean;
}

function findSaved({ stored }: Outline, key: string | undefined): SavedModel | undefined {
  const found = stored.find((each) => each.key === key);
  if (!found || found.state === 'ready') return found?.model;
  throw new WorkbookError(`The saved model “${key}” can no longer be read, so it was left as it is. Start a new one.`);
}

/** A result in an input, or in the row into which it grows, would feed on itself. */
function refuseOverlap(targets: Target[], inputs: Input[]): void {
  for (const target of targets.filter(exists)) {
    for (const { place } of inputs) {
      if (place.sheetId !== target.sheetId || !intersect({ ...place.area, rows: place.area.rows + 1 }, target.area))
        continue;
      const message = `The results would run into the input ${placeAddress(place)}. Leave a blank row between them.`;
      throw new WorkbookError(message, cellOf(place, 0, 0));
    }
  }
}

/** The record of what is written, and the hidden names that will follow it. */
async function markTargets(
  outline: Outline,
  { key, written: before }: SavedModel,
  targets: Target[],
): Promise<{ written: Written[]; markers: Change['names'] }> {
  const ours = before.map(({ name }) => name);
  const written: Written[] = [];
  const markers: Change['names'] = [];
  for (const { page, sheetName, area } of targets.filter((target) => target.page.blocks.length > 0)) {
    const name = freeName(outline, `${key}_written_${page.role}`, ours);
    await releaseThread();
    written.push({ role: page.role, name, fingerprint: fingerprint(gridOf(page.blocks)) });
    markers.push({ name, formula: `=${reference(sheetName, area)}`, visible: false });
  }
  return { written, markers };
}

const positionsOf = (targets: Target[]): string =>
  JSON.stringify(targets.map(({ sheetId, sheetName, area, earlier }) => [sheetId, sheetName, area, earlier]));

export async function planChange(
  context: Excel.RequestContext,
  task: Task,
  request: RunRequest,
  outcome: Outcome,
  controls: Controls,
): Promise<Change> {
  const { replaceEdits = false, asCopy } = request;
  const outline = await readOutline(context);
  const saved = findSaved(outline, request.key);
  const earlier = asCopy ? undefined : saved;
  const inputs = asCopy ? releaseNames(outcome.inputs, saved?.ownNames ?? []) : outcome.inputs;
  const key = earlier?.key ?? freeKey(outline, task.stem);
  const { definitions, ...named } = nameInputs(outline, key, earlier?.ownNames ?? [], inputs);
  const draft: SavedModel = {
    ...request.model,
    ...named,
    key,
    placements: asCopy ? [] : request.model.placements,
    written: earlier?.written ?? [],
    // Charts are told apart by this time, so it must differ from the last run's.
    writtenAt: new Date(Math.max(Date.now(), earlier ? Date.parse(earlier.writtenAt) + 1 : 0)).toISOString(),
  };
  const plan = { ...draft, pages: layOutPages(task, draft, outcome) };
  const targets = await findTargets(context, outline, plan);
  refuseOverlap(targets, Object.values(inputs));
  await checkTargets(context, targets, replaceEdits, controls);

  const { written, markers } = await markTargets(outline, draft, targets);
  const placements = draft.placements.map(({ role, functionName, output }) => ({ role, functionName, output }));
  const checkAgain: Change['checkAgain'] = async (later) => {
    if (positionsOf(await findTargets(later, outline, plan)) !== positionsOf(targets)) {
      throw new WorkbookError('Cells or sheets were moved while the results were being written. Run the model again.');
    }
    await checkTargets(later, targets, replaceEdits, { signal: controls.signal });
  };
  return {
    outline,
    targets,
    names: [...definitions, ...markers],
    model: { ...draft, written, placements },
    earlier,
    checkAgain,
  };
}
