import { useCallback, useState } from 'react';
import { explain } from '../workbook/failures';

export interface Action {
  /** Runs something short that the user asked for. */
  act(work: () => Promise<unknown>): void;
  busy: boolean;
  /** Why the last one failed. */
  failure?: string;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'act'>>({ busy: false });
  const act = useCallback((work: () => Promise<unknown>) => {
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, failure: explain(error) }),
    );
  }, []);
  return { ...state, act };
}
