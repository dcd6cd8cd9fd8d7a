import { useCallback, useEffect, useRef, useState } from 'react';
import type { RunControls } from '../model/run';

export interface LongWork {
  /** Set while the work lasts. */
  progress?: { step: string; share?: number };
  error?: unknown;
  start(work: (controls: RunControls) => Promise<void>): void;
  cancel(): void;
  dismiss(): void;
}

/** One piece of work at a time, with progress and a way to stop it. Leaving the view stops it too. */
export function useLongWork(): LongWork {
  const [state, setState] = useState<Pick<LongWork, 'progress' | 'error'>>({});
  const running = useRef<AbortController>();
  useEffect(() => () => running.current?.abort(), []);
  const start: LongWork['start'] = (work) => {
    if (running.current) return;
    const { signal } = (running.current = new AbortController());
    const finish = (error?: unknown): void => {
      running.current = undefined;
      setState({ error });
    };
    setState({ progress: { step: 'Starting' } });
    work({ signal, onStep: (step, share) => setState({ progress: { step, share } }) }).then(() => finish(), finish);
  };
  const dismiss = useCallback(() => setState(({ progress }) => ({ progress })), []);
  return { ...state, start, cancel: () => running.current?.abort(), dismiss };
}
