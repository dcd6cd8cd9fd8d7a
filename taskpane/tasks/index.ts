import type { Model } from '../model/model';
import { backtest } from './backtest';
import { censusUpdate } from './census-update';
import { direct } from './direct';
import { eblup } from './eblup';
import { fayHerriot } from './fay-herriot';
import { fitToTotals } from './fit-to-totals';
import { income } from './income';
import { labourForce } from './labour-force';
import { register } from './register';
import { argumentsOf, functionsOf, optionsOf, type Task } from './task';

/** The tasks, under the headings of the pane's first page. */
export const taskGroups: Record<string, Task[]> = {
  'Counts by category': [censusUpdate, fitToTotals, labourForce, register],
  'Averages and rates': [income, fayHerriot, eblup],
  'Checks and comparisons': [backtest, direct],
};

export const tasks = Object.values(taskGroups).flat();

/** A saved model's task. There is none if it uses anything that this version lacks, which running would drop. */
export function findTask({ task: id, sources, texts, options, placements }: Model): Task | undefined {
  const task = tasks.find((each) => each.id === id);
  if (!task) return undefined;
  const known =
    Object.keys({ ...sources, ...texts }).every((name) => argumentsOf(task).some((each) => each.name === name)) &&
    Object.keys(options).every((name) => Object.hasOwn(optionsOf(task), name)) &&
    placements.every(({ functionName }) => functionsOf(task).includes(functionName));
  return known ? task : undefined;
}
