import type { Value } from '../../src/tables';
import { isRefusal, startRun, type Ranges } from '../report/findings';
import { LONGEST_FORMULA, formulaFor } from '../report/formula';
import type { Frame } from '../report/frame';
import { functionsOf, type Task } from '../tasks/task';
import type { Controls } from '../../functions/shared-work';
import type { Model } from './model';

/** Excel on the web passes at most 5 MB to or from a formula. */
const MOST_BYTES = 4_000_000;
/** Room in a formula for the names of its ranges. */
const ROOM_FOR_NAMES = 1000;

const bytesOf = (cells: Value[][]): number => cells.reduce((bytes, row) => bytes + JSON.stringify(row).length, 0);

/** Whether the estimates would silently differ on the builds of Excel that pass a blank to a formula as 0. */
async function blanksMatter(task: Task, model: Model, ranges: Ranges, controls: Controls): Promise<boolean> {
  if (!Object.values(ranges).some((rows) => rows.some((row) => row.includes('')))) return false;
  const zeroed = Object.entries(ranges).map(([name, rows]) => [
    name,
    rows.map((row) => row.map((cell) => (cell === '' ? 0 : cell))),
  ]);
  const trial = { ...model, options: { ...model.options, ...task.trialOptions } };
  const figures = async (given: Ranges): Promise<string> => {
    const { cells } = await startRun(task, trial, given, controls).ask('');
    return JSON.stringify(cells.slice(1).map((row) => row.filter((cell) => typeof cell === 'number' && cell !== 0)));
  };
  try {
    return (await figures(ranges)) !== (await figures(Object.fromEntries(zeroed)));
  } catch (error) {
    // The formula would show this refusal, which misleads nobody.
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** Why formulas cannot be trusted with this model, if they cannot. */
export async function reasonForValues(
  task: Task,
  model: Model,
  ranges: Ranges,
  results: Frame[],
  controls: Controls,
): Promise<string | undefined> {
  const inputBytes = Object.values(ranges).reduce((bytes, cells) => bytes + bytesOf(cells), 0);
  if (inputBytes > MOST_BYTES || results.some(({ cells }) => bytesOf(cells) > MOST_BYTES)) {
    return 'the tables are too large for a formula in Excel on the web';
  }
  if (functionsOf(task).some((name) => formulaFor(name, '', model, {}).length > LONGEST_FORMULA - ROOM_FOR_NAMES)) {
    return 'the model is too long for a formula';
  }
  if (await blanksMatter(task, model, ranges, controls)) {
    return 'some versions of Excel pass blank cells to a formula as zeros, which would change these estimates';
  }
  return undefined;
}
