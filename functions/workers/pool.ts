import { SaeError } from '../../src/errors';
import { Cancelled } from '../shared-work';
import { runJob, type Job, type Reply } from './jobs';

/** A Web Worker or a worker thread. */
export interface Thread {
  /** Rejects if the thread dies. */
  answer(job: Job): Promise<Reply>;
  stop(): void;
}

export interface Runner {
  /** How many jobs can run at once. */
  size: number;
  run(job: Job, signal: AbortSignal): Promise<unknown>;
}

/** Runs each job on the calling thread, letting other events in between jobs. */
export const thisThread: Runner = {
  size: 1,
  async run(job, signal) {
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) throw new Cancelled();
    return runJob(job);
  },
};

/** Starts threads as they are needed, and stops them when their work is cancelled. */
export class WorkerPool implements Runner {
  private readonly idle: Thread[] = [];
  private readonly queue: (() => void)[] = [];
  private busy = 0;

  constructor(
    private readonly startThread: () => Thread,
    readonly size: number,
  ) {}

  async run(job: Job, signal: AbortSignal): Promise<unknown> {
    if (this.busy < this.size) this.busy++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      if (signal.aborted) throw new Cancelled();
      const reply = await this.ask(this.idle.pop() ?? this.startThread(), job, signal);
      if ('refusal' in reply) throw new SaeError(reply.refusal, reply.location);
      return reply.value;
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.busy--;
    }
  }

  private async ask(thread: Thread, job: Job, signal: AbortSignal): Promise<Reply> {
    let cancel = (): void => undefined;
    const cancelled = new Promise<never>((_, reject) => (cancel = () => reject(new Cancelled())));
    signal.addEventListener('abort', cancel);
    try {
      const reply = await Promise.race([thread.answer(job), cancelled]);
      this.idle.push(thread);
      return reply;
    } catch (error) {
      thread.stop();
      // The others may only be waiting for this batch, and would otherwise outlive their call.
      if (signal.aborted) for (const waiting of this.idle.splice(0)) waiting.stop();
      throw error;
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }
}
