/** A formula that is being calculated. */
export interface RunningCall {
  id: number;
  /** The function, without its namespace. */
  name: string;
  /** The cell that holds the formula, such as "Results!A1". */
  address?: string;
  /** The share of a simulation that is done, from 0 to 1. Other work has none. */
  progress?: number;
  /** Stops the work. The cell then says that it was cancelled. */
  cancel(): void;
}

let calls: readonly RunningCall[] = [];
let lastId = 0;
const listeners = new Set<() => void>();

function publish(next: readonly RunningCall[]): void {
  calls = next;
  listeners.forEach((listener) => listener());
}

/** The formulas in progress, in the shape that React's `useSyncExternalStore` reads. */
export const runningCalls = {
  /** The same array until something changes. */
  current: (): readonly RunningCall[] => calls,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
};

/** Lists a call for as long as its work lasts. */
export async function whileListed<T>(
  call: Omit<RunningCall, 'id' | 'progress'>,
  work: (onProgress: (share: number) => void) => Promise<T>,
): Promise<T> {
  const id = ++lastId;
  publish([...calls, { ...call, id }]);
  try {
    return await work((progress) => publish(calls.map((each) => (each.id === id ? { ...each, progress } : each))));
  } finally {
    publish(calls.filter((each) => each.id !== id));
  }
}
