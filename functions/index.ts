// The worksheet functions for Node: `small-area-excel/functions`.
import { availableParallelism } from 'node:os';
import type { Cell, Value } from '../src/tables/cells';
import { Engine } from './engine';
import type { Controls } from './shared-work';
import { startNodeThread } from './workers/node-thread';
import { WorkerPool } from './workers/pool';

export { SaeError } from '../src/errors';
export { catalogue } from './catalogue';
export type { Controls };

/** A range as rows of cells, a bare value for one cell, or null or undefined to omit the argument. */
export type ArgumentValue = readonly (readonly (Cell | undefined)[])[] | Cell | undefined;
export type WorksheetFunction = (...values: ArgumentValue[]) => Promise<Value[][]>;

/** An engine with its own cache and worker threads. */
export function createEngine(workers = Math.min(availableParallelism(), 8)): Engine {
  return new Engine(new WorkerPool(startNodeThread, Math.max(1, workers)));
}

const engine = createEngine();

/** Calls a function by name, with progress and cancellation. */
export function evaluate(name: string, values: readonly ArgumentValue[], controls?: Controls): Promise<Value[][]> {
  return engine.evaluate(name, values, controls);
}

function worksheetFunction(name: string): WorksheetFunction {
  return (...values) => evaluate(name, values);
}

export const IPF = worksheetFunction('IPF');
export const SPREE = worksheetFunction('SPREE');
export const GSPREE = worksheetFunction('GSPREE');
export const GSPREE_BETA = worksheetFunction('GSPREE_BETA');
export const BOOTSTRAP_MSE = worksheetFunction('BOOTSTRAP_MSE');
export const GSPREE_MISSING = worksheetFunction('GSPREE_MISSING');
export const INTERACTIONS = worksheetFunction('INTERACTIONS');
export const SYNTH_INCOME = worksheetFunction('SYNTH_INCOME');
export const FAY_HERRIOT = worksheetFunction('FAY_HERRIOT');
export const EBLUP = worksheetFunction('EBLUP');
export const EQUIVALISE = worksheetFunction('EQUIVALISE');
export const DIRECT = worksheetFunction('DIRECT');
export const SPREE_SURVEY = worksheetFunction('SPREE_SURVEY');
export const COMPARE = worksheetFunction('COMPARE');
export const BACKTEST = worksheetFunction('BACKTEST');
export const TABLE = worksheetFunction('TABLE');
export const REGROUP = worksheetFunction('REGROUP');
