import { useEffect, useState } from 'react';

export interface Loaded<T> {
  value?: T;
  error?: unknown;
  loading: boolean;
}

/** Calls `load` whenever it changes, after `delay` ms of quiet. The last value stays until the next arrives. */
export function useLoaded<T>(load: (signal: AbortSignal) => Promise<T>, delay = 0): Loaded<T> {
  const [state, setState] = useState<{ from?: typeof load; value?: T; error?: unknown }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      load(signal).then(
        (value) => signal.aborted || setState({ from: load, value }),
        (error: unknown) => signal.aborted || setState({ from: load, error }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [load, delay]);
  const loading = state.from !== load;
  return { value: state.value, error: loading ? undefined : state.error, loading };
}
