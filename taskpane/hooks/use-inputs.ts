import { useCallback, useMemo, useRef, useState } from 'react';
import { auditInput, type Audit } from '../model/audit';
import type { Model, Source } from '../model/model';
import { suppressedValue } from '../report/findings';
import { argumentsOf, type Task } from '../tasks/task';
import { readInputs, type Input } from '../workbook/sources';
import { useEdits } from './use-edits';
import { useLoaded, type Loaded } from './use-loaded';

/** By argument. An input is undefined where its cells have been deleted. */
type Inputs = Record<string, Input | undefined>;

export interface PickedInputs extends Loaded<Inputs> {
  audits: Record<string, Audit>;
  /** Reads everything again. */
  refresh(): void;
}

/** The model's ranges as they now stand. Each is read when it is picked, and again when its sheet is edited. */
export function useInputs(task: Task, { sources, options }: Model): PickedInputs {
  const [cache, setCache] = useState(() => new Map<Source, Input | undefined>());
  const sheetsInUse = useRef(new Set<string>());
  const loaded = useLoaded(
    useCallback(async () => {
      const unread = Object.values(sources).filter((source) => !cache.has(source));
      if (unread.length > 0) (await readInputs(unread)).forEach((input, i) => cache.set(unread[i], input));
      const inputs = Object.entries(sources).map(([argument, source]) => [argument, cache.get(source)] as const);
      sheetsInUse.current = new Set(inputs.flatMap(([, input]) => input?.place.sheetId ?? []));
      return Object.fromEntries(inputs);
    }, [sources, cache]),
  );
  const refresh = useCallback(() => setCache(new Map()), []);
  const failed = loaded.error !== undefined;
  useEdits(
    useCallback(
      (edits) => {
        if (failed || edits.some(({ sheetId }) => sheetsInUse.current.has(sheetId))) refresh();
      },
      [failed, refresh],
    ),
  );
  const suppressed = suppressedValue(options);
  const audits = useMemo(() => {
    return Object.fromEntries(
      argumentsOf(task).flatMap((argument) => {
        const input = loaded.value?.[argument.name];
        return input ? [[argument.name, auditInput(input.values, argument, suppressed)]] : [];
      }),
    );
  }, [task, loaded.value, suppressed]);
  return { ...loaded, audits, refresh };
}
