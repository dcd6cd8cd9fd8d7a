import { Button, Tab, TabList } from '@fluentui/react-components';
import { useCallback, useMemo, useState, type ReactElement } from 'react';
import type { Value } from '../../src/tables';
import { useInputs } from '../hooks/use-inputs';
import { useLongWork } from '../hooks/use-long-work';
import { useTrial } from '../hooks/use-trial';
import type { Model } from '../model/model';
import type { RunRequest } from '../model/plan-change';
import { calculate, runModel } from '../model/run';
import type { Task } from '../tasks/task';
import { explain } from '../workbook/failures';
import { showName } from '../workbook/ranges';
import { Notice } from './notice';
import { Results, type Shown } from './results';
import { RunBar, type RunMode } from './run-bar';
import { SetUp } from './set-up';
import { Header, Progress } from './structure';

export interface Opened {
  task: Task;
  model: Model;
  /** The saved model that it came from. */
  savedKey?: string;
}

const sameCells = (left: Value[][], right: Value[][]): boolean =>
  left.length === right.length &&
  left.every((row, i) => row.length === right[i].length && row.every((cell, j) => cell === right[i][j]));

/** One model: its form, and its results once it has run. */
export function TaskView({ task, onBack, ...opened }: Opened & { onBack(draft?: Model): void }): ReactElement {
  const [model, setModel] = useState(opened.model);
  const [savedKey, setSavedKey] = useState(opened.savedKey);
  const [shown, setShown] = useState<Shown>();
  const [tab, setTab] = useState<'set-up' | 'results'>('set-up');
  const inputs = useInputs(task, model);
  const trial = useTrial(task, model, inputs);
  const { dismiss, ...work } = useLongWork();
  const change = useCallback(
    (edit: (current: Model) => Model) => {
      dismiss();
      setModel(edit);
    },
    [dismiss],
  );

  const inputsChanged = useMemo(
    () =>
      shown !== undefined &&
      !inputs.loading &&
      Object.entries(shown.inputs).some(
        ([name, { values }]) => !sameCells(values, inputs.value?.[name]?.values ?? values),
      ),
    [shown, inputs.loading, inputs.value],
  );

  const run = (mode: RunMode): void =>
    work.start(async (controls) => {
      const request: RunRequest = {
        model,
        key: savedKey,
        replaceEdits: mode === 'replace edits',
        asCopy: mode === 'new sheets',
      };
      const report = await runModel(task, request, controls);
      // The results are written whether or not their sheet can be shown.
      await showName(report.written[0].name).catch(() => undefined);
      setModel(report.model);
      setSavedKey(report.model.key);
      setShown(report);
      setTab('results');
    });
  const look = (): void =>
    work.start(async (controls) => setShown({ ...(await calculate(task, model, controls)), model, written: [] }));

  return (
    <>
      <Header
        title={task.question}
        onBack={() => onBack(savedKey === undefined && Object.keys(model.sources).length > 0 ? model : undefined)}
      />
      <TabList
        className="tabs"
        size="small"
        selectedValue={tab}
        onTabSelect={(_, { value }) => setTab(value as typeof tab)}
      >
        <Tab value="set-up">Set up</Tab>
        <Tab value="results" disabled={savedKey === undefined || (tab === 'set-up' && work.progress !== undefined)}>
          Results
        </Tab>
      </TabList>
      <div className="body" role="tabpanel" aria-label="Set up" hidden={tab !== 'set-up'}>
        <fieldset className="form" disabled={work.progress !== undefined}>
          <SetUp
            {...{ task, model, savedKey, inputs }}

            onChange={change}
          />
        </fieldset>
      </div>
      {tab === 'set-up' && (
        <RunBar
          {...{ inputs, trial }}
          work={{ ...work, dismiss }}
          isSaved={savedKey !== undefined}
          hasReport={model.report}
          onRun={run}
        />
      )}
      {tab === 'results' && (
        <div className="body" role="tabpanel" aria-label="Results" tabIndex={0}>
          {shown && <Results {...shown} changedSince={shown.model !== model || inputsChanged} />}
          {!shown && work.progress && <Progress {...work.progress} onCancel={work.cancel} />}
          {!shown && !work.progress && (
            <>
              <p>The charts are drawn from the inputs as they now stand. Nothing is written to the workbook.</p>
              <Button onClick={look}>Draw the charts</Button>
              {work.error !== undefined && <Notice intent="error">{explain(work.error)}</Notice>}
            </>
          )}
        </div>
      )}
    </>
  );
}
