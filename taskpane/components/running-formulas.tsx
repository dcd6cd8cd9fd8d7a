import { useSyncExternalStore, type ReactElement } from 'react';
import { runningCalls } from '../../functions/excel/running-calls';
import { count } from '../../src/errors';
import { Progress } from './structure';

/** The progress of the worksheet's own simulations. Several outputs of one bootstrap move together, as one bar. */
export function RunningFormulas(): ReactElement | null {
  const calls = useSyncExternalStore(runningCalls.subscribe, runningCalls.current).filter(
    ({ progress }) => progress !== undefined,
  );
  if (calls.length === 0) return null;
  const [{ name, address }] = calls;
  const what = calls.length > 1 ? count(calls.length, 'formula') : `${name}${address ? ` in ${address}` : ''}`;
  return (
    <section className="footer" aria-label="Formulas being calculated">
      <Progress
        step={`Calculating ${what}`}
        share={Math.min(...calls.map(({ progress }) => progress!))}
        onCancel={() => calls.forEach((call) => call.cancel())}
      />
    </section>
  );
}
