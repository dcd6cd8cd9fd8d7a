import { SaeError } from '../../src/errors';
import type { Value } from '../../src/tables/cells';
import { catalogue } from '../catalogue';
import { Cancelled } from '../shared-work';
import { engine } from './engine';
import { whileListed } from './running-calls';

function explain(error: unknown, name: string): string {
  if (error instanceof Cancelled) return `${error.message} Enter the formula again to restart it.`;
  if (error instanceof SaeError) return error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `${name} stopped unexpectedly (${cause}). Reopen the workbook, and report this message if it comes back.`;
}

async function calculate(name: string, parameters: unknown[]): Promise<Value[][]> {
  // Excel may still hold an older functions.json with fewer arguments, so the invocation is found from the end.
  const invocation = parameters.at(-1) as CustomFunctions.CancelableInvocation;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  invocation.onCanceled = cancel;
  try {
    return await whileListed({ name, address: invocation.address, cancel }, (onProgress) =>
      engine.evaluate(name, parameters.slice(0, -1), { signal: controller.signal, onProgress }),
    );
  } catch (error) {
    // Excel shows the message of no other kind of error.
    throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, explain(error, name));
  }
}

/** Gives Excel the code behind each entry of functions.json. */
export function registerFunctions(): void {
  for (const { name } of catalogue) {
    CustomFunctions.associate(name, (...parameters: unknown[]) => calculate(name, parameters));
  }
}
