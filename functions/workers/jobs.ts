import { SaeError, type CellLocation } from '../../src/errors';
import { findDeclaration } from '../catalogue';
import type { CallRecord, Inputs } from '../declaration';
import { unpackRange } from '../packed-range';
import type { Call } from '../read-call';

/** A piece of work that any thread can do. */
export type Job =
  | { step: 'fit'; call: Call }
  | { step: 'render'; call: CallRecord; fit: unknown; output: string }
  | { step: 'simulate'; name: string; plan: unknown; batch: number };

export function runJob(job: Job): unknown {
  if (job.step === 'simulate') return findDeclaration(job.name).simulation?.run(job.plan, job.batch);
  const declaration = findDeclaration(job.call.name);
  if (job.step === 'render') return declaration.outputs[job.output].render(job.fit, job.call);
  const inputs = Object.entries(job.call.inputs).map(([name, input]) => [
    name,
    typeof input === 'object' ? unpackRange(input) : input,
  ]);
  return declaration.fit(Object.fromEntries(inputs) as Inputs<[]>, job.call.options, job.call);
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Reply = { value: unknown } | { refusal: string; location?: CellLocation };

/** What a worker exposes through Comlink. */
export function answerJob(job: Job): Reply {
  try {
    return { value: runJob(job) };
  } catch (error) {
    if (error instanceof SaeError) return { refusal: error.message, location: error.location };
    throw error;
  }
}
