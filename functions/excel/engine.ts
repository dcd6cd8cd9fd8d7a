import { Engine } from '../engine';
import { WorkerPool, thisThread, type Runner, type Thread } from '../workers/pool';

const MOST_WORKERS = 8;

let runner: Runner = thisThread;

/** The engine that formulas and the pane share, so that a model tried in the pane is not fitted again by its formula. */
export const engine = new Engine({
  get size() {
    return runner.size;
  },
  run: (job, signal) => runner.run(job, signal),
});

/** Moves slow work to workers, leaving one core to Excel where there are more than two. */
export function startWorkers(startThread: () => Thread, cores = 2): void {
  runner = new WorkerPool(startThread, Math.min(Math.max(cores - 1, Math.min(cores, 2)), MOST_WORKERS));
}
