import { SaeError } from '../src/errors';

/** How a caller follows and stops a calculation. */
export interface Controls {
  signal?: AbortSignal;
  /** Called with the share of a simulation that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export class Cancelled extends SaeError {
  override name = 'Cancelled';

  constructor() {
    super('The calculation was cancelled.');
  }
}

/** One calculation that several calls wait for. It stops when the last of them is cancelled. */
export class SharedWork<T> {
  /** True once it was stopped or broke down, after which it must be started afresh. A refusal would only repeat. */
  abandoned = false;
  private settled = false;
  private readonly controller = new AbortController();
  private readonly waiting = new Set<Controls>();
  private readonly result: Promise<T>;

  constructor(start: (controls: Required<Controls>) => Promise<T>) {
    const onProgress = (share: number): void => this.waiting.forEach((caller) => caller.onProgress?.(share));
    this.result = start({ signal: this.controller.signal, onProgress });
    this.result
      .catch((error: unknown) => (this.abandoned ||= !(error instanceof SaeError)))
      .finally(() => (this.settled = true));
  }

  wait({ signal, onProgress }: Controls): Promise<T> {
    const caller = { onProgress };
    this.waiting.add(caller);
    return new Promise<T>((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(caller);
        signal?.removeEventListener('abort', cancel);
      };
      const cancel = (): void => {
        leave();
        reject(new Cancelled());
        if (this.waiting.size > 0 || this.settled) return;
        this.abandoned = true;
        this.controller.abort();
      };
      this.result.then(resolve, reject).finally(leave);
      if (signal?.aborted) cancel();
      else signal?.addEventListener('abort', cancel);
    });
  }
}
