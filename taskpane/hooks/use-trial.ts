import { useCallback } from 'react';
import { findDeclaration } from '../../functions/catalogue';
import { parseOptions } from '../../functions/parse-options';
import type { Model } from '../model/model';
import { rangesOf } from '../model/run';
import { notesOf, startRun } from '../report/findings';
import { optionText } from '../report/formula';
import { argumentsOf, functionsOf, labelOf, type Task } from '../tasks/task';
import type { Input } from '../workbook/sources';
import type { PickedInputs } from './use-inputs';
import { useLoaded, type Loaded } from './use-loaded';

/** Long enough for the next key to be typed. */
const PAUSE_IN_MS = 350;

export interface Trial extends Loaded<string[] | undefined> {
  /** The labels of what must still be given. */
  missing: string[];
}

/** Fits the model in the background once it is complete, for its notes or its refusal. */
export function useTrial(task: Task, model: Model, inputs: PickedInputs): Trial {
  const { texts, options, sources } = model;
  const missing = argumentsOf(task)
    .filter(({ name, optional }) => !optional && !sources[name] && !texts[name]?.trim())
    .map(({ name }) => labelOf(task, name));
  const ready =
    missing.length === 0 && !inputs.loading && inputs.value !== undefined && Object.values(inputs.value).every(Boolean);
  const trial = useLoaded(
    useCallback(
      async (signal: AbortSignal) => {
        if (!ready) return undefined;
        for (const name of functionsOf(task))
          parseOptions(findDeclaration(name).options, [[optionText(name, options)]]);
        const quick = { texts, options: { ...options, ...task.trialOptions } };
        const run = startRun(task, quick, rangesOf(inputs.value as Record<string, Input>), { signal });
        const notes = notesOf(await run.ask('summary'));
        // The notes of a shortened run would not be those of the real one.
        return task.trialOptions ? [] : notes;
      },
      [task, texts, options, inputs.value, ready],
    ),
    PAUSE_IN_MS,
  );
  return { ...trial, loading: trial.loading || inputs.loading, missing };
}
