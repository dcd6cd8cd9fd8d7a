// What the form needs to know of the workbook, to show names and places as they will be.
import { formulaFor, referenceTo } from '../report/formula';
import { argumentsOf, type Task } from '../tasks/task';
import { cellOf, placeAddress } from '../workbook/area';
import { freeKey, readOutline, type Outline } from '../workbook/outline';
import { locate } from '../workbook/sources';
import { nameSource } from './input-names';
import type { Model } from './model';

export interface Surroundings {
  outline: Outline;
  key: string;
  ownNames: string[];
  /** Where each written result now starts, by role. */
  addresses: Record<string, string>;
}

export const readSurroundings = (task: Task, savedKey: string | undefined): Promise<Surroundings> =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const outline = await readOutline(context);
    const stored = outline.stored.find(({ key }) => key === savedKey);
    const {
      key = freeKey(outline, task.stem),
      ownNames = [],
      written = [],
    } = stored?.state === 'ready' ? stored.model : {};
    const located = await locate(
      context,
      written.map(({ name }) => ({ kind: 'name', name })),
    );
    const addresses = located.flatMap((found, i) =>
      found ? [[written[i].role, placeAddress(cellOf(found.place, 0, 0))]] : [],
    );
    return { outline, key, ownNames, addresses: Object.fromEntries(addresses) };
  });

/** The formula for the estimates. A range that is still to be picked shows as its argument's name. */
export function previewFormula(task: Task, model: Model, surroundings: Surroundings | undefined): string {
  const references = argumentsOf(task).flatMap(({ name, optional }) => {
    const source = model.sources[name];
    if (!source || !surroundings) return optional && !source ? [] : [[name, name]];
    return [
      [name, referenceTo(nameSource(surroundings.outline, surroundings.key, surroundings.ownNames, name, source))],
    ];
  });
  const [{ output, functionName = task.functionName }] = task.results;
  return formulaFor(functionName, output, model, Object.fromEntries(references));
}
