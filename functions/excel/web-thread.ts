import { wrap } from 'comlink';
import type { answerJob, Reply } from '../workers/jobs';
import type { Thread } from '../workers/pool';

export function startWebThread(): Thread {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL('./web-worker.ts', import.meta.url));
  const answer = wrap<typeof answerJob>(worker);
  let fail: (error: Error) => void = () => undefined;
  // A script that fails to load raises an event with no message.
  worker.addEventListener('error', ({ message }) => fail(new Error(message || 'a worker could not be loaded')));
  return {
    answer: (job) =>
      new Promise<Reply>((resolve, reject) => {
        fail = reject;
        answer(job).then(resolve, reject);
      }),
    stop: () => worker.terminate(),
  };
}
