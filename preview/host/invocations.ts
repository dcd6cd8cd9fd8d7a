// The messages by which Excel calls a custom function, cancels it and takes its result.
import type { Cell } from '../../src/tables/cells';
import { api, type ApiObject } from './api/object';
import type { Invoke, Outcome } from './formula-calls';

const CATEGORY = 1;
const MESSAGE = { invoke: 1000, cancel: 1001 };
const CANCELABLE_AND_TAKES_ERRORS = 1 | 4;
const ERRORS: Record<number, string> = { 1: '#N/A', 5: '#DIV/0!', 6: '#NUM!', 8: '#NULL!', 9: '#NAME?', 10: '#NAME?' };
/** Only #N/A and #VALUE! from a CustomFunctions.Error show a message. */
const CODES_WITH_MESSAGES = [1, 7];

type Result = [id: number, succeeded: boolean, value: unknown, errorCode: number];

function outcomeOf([, succeeded, value, code]: Result): Outcome {
  if (!succeeded) {
    return {
      cells: [[ERRORS[code] ?? '#VALUE!']],
      message: CODES_WITH_MESSAGES.includes(code) ? String(value) : undefined,
    };
  }
  const rows = (Array.isArray(value) ? value : [[value]]) as Cell[][];
  const rectangular = rows.length > 0 && rows.every((row) => Array.isArray(row) && row.length === rows[0].length);
  // NaN and undefined have become null on the way, which Excel shows as 0.
  return { cells: rectangular ? rows.map((row) => row.map((cell) => cell ?? 0)) : [['#VALUE!']] };
}

export interface Link {
  send(category: number, type: number, target: string, message: string): void;
  address(caller: Parameters<Invoke>[0]['caller']): string;
  tooLarge(json: string): boolean;
  onReady(invoke: Invoke): void;
}

/** The object to which office.js reports that functions are ready, and then their results. */
export function customFunctionsService({ send, address, tooLarge, onReady }: Link): ApiObject {
  const waiting = new Map<number, (outcome: Outcome) => void>();
  const overLimit: Outcome = {
    cells: [['#CALC!']],
    message: 'Excel on the web passes at most 5 MB to or from a function.',
  };
  let lastId = 0;

  const invoke: Invoke = ({ id, parameters, caller }, finish) => {
    const invocationId = ++lastId;
    const message = JSON.stringify([invocationId, id, parameters, address(caller), CANCELABLE_AND_TAKES_ERRORS]);
    waiting.set(invocationId, finish);
    setTimeout(() =>
      tooLarge(message) ? waiting.get(invocationId)?.(overLimit) : send(CATEGORY, MESSAGE.invoke, '', message),
    );
    return () => {
      waiting.delete(invocationId);
      setTimeout(() => send(CATEGORY, MESSAGE.cancel, '', JSON.stringify({ invocationId })));
    };
  };

  return api('CustomFunctions', {
    _SetOsfControlContainerReadyForCustomFunctions: () => onReady(invoke),
    _GetEnabledFeatures: () => [],
    setInvocationArrayResults(results: Result[]) {
      for (const result of results) {
        waiting.get(result[0])?.(tooLarge(JSON.stringify(result)) ? overLimit : outcomeOf(result));
        waiting.delete(result[0]);
      }
    },
  });
}
