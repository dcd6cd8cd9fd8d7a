import { Engine } from '../../functions/engine';
import { SaeError } from '../../src/errors';
import { runJob } from '../../functions/workers/jobs';

// Cloning every result catches fits that could not pass to a worker.
const engine = new Engine({ size: 1, run: async (job) => structuredClone(runJob(job)) });

/** Calls a worksheet function from source, on this thread. */
export const call = (name, ...values) => engine.evaluate(name, values);

/** The message with which a call is refused. Fails if it gives a result, or crashes. */
export async function refusal(name, ...values) {
  const outcome = await call(name, ...values).catch((error) => error);
  if (outcome instanceof SaeError) return outcome.message;
  throw Array.isArray(outcome) ? new Error(`${name} gave a result`) : outcome;
}

/** The numbers of a labelled range, without its header row and labels. */
export const numbers = (range) => range.slice(1).map((row) => row.filter((cell) => typeof cell === 'number'));

/** The rows of a range as objects keyed by its header. */
export const records = (range) =>
  range.slice(1).map((row) => Object.fromEntries(range[0].map((name, j) => [name, row[j]])));

export const column = (range, name) => records(range).map((record) => record[name]);

export const notes = (summary) => summary.filter(([item]) => item === 'Note').map(([, text]) => text);

/** Numbers or nested lists of them agree within `relative` of the expected value, plus `absolute`. */
export function expectClose(actual, expected, relative, absolute = 0) {
  const flatten = (value) =>
    typeof value === 'object' && value !== null ? Array.from(value).flatMap(flatten) : [value];
  const [found, wanted] = [flatten(actual), flatten(expected)];
  expect(found.length).toBe(wanted.length);
  const index = wanted.findIndex(
    (value, i) =>
      !(typeof found[i] === 'number' && Math.abs(found[i] - value) <= relative * Math.abs(value) + absolute),
  );
  if (index >= 0) expect({ index, value: found[index] }).toEqual({ index, value: wanted[index] });
}
