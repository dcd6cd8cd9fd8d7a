import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter';
import type { answerJob, Reply } from './jobs';
import type { Thread } from './pool';

export function startNodeThread(): Thread {
  // The parent's flags, such as --input-type, can stop a worker from starting.
  const worker = new Worker(join(__dirname, 'node-worker.js'), { execArgv: [] });
  const answer = wrap<typeof answerJob>(nodeEndpoint(worker));
  let fail: (error: unknown) => void = () => undefined;
  worker.on('error', (error) => fail(error));
  return {
    // Only a busy thread keeps the program alive.
    answer(job) {
      worker.ref();
      return new Promise<Reply>((resolve, reject) => {
        fail = reject;
        answer(job).then(resolve, reject);
      }).finally(() => worker.unref());
    },
    stop: () => void worker.terminate(),
  };
}
