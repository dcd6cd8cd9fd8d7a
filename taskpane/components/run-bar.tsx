import { Button, Spinner } from '@fluentui/react-components';
import { useMemo, type ReactElement } from 'react';
import { Cancelled } from '../../functions/shared-work';
import { count, list } from '../../src/errors';
import type { PickedInputs } from '../hooks/use-inputs';
import type { LongWork } from '../hooks/use-long-work';
import type { Trial } from '../hooks/use-trial';
import { findCulprits } from '../model/blame';
import { placeAddress } from '../workbook/area';
import { CellsInTheWay, NotRestored, ResultsEdited, explain } from '../workbook/failures';
import { GoTo, Notice } from './notice';
import { Fold, Progress } from './structure';

export type RunMode = 'usual' | 'replace edits' | 'new sheets';

interface RunBarProps {
  inputs: PickedInputs;
  trial: Trial;
  work: LongWork;
  isSaved: boolean;
  hasReport: boolean;
  onRun(mode: RunMode): void;
}

function Culprits({ error, inputs }: { error: unknown; inputs: PickedInputs }): ReactElement {
  const culprits = useMemo(() => findCulprits(error, inputs.value ?? {}), [error, inputs.value]);
  return (
    <ul className="links">
      {culprits.map(({ label, place }, i) => (
        <li key={i}>
          <GoTo place={place}>
            Go to {label ? `“${label}” in ` : ''}
            {placeAddress(place)}
          </GoTo>
        </li>
      ))}
    </ul>
  );
}

function Failure({ inputs, work, isSaved, hasReport, onRun }: RunBarProps): ReactElement {
  const { error } = work;
  const edited = error instanceof ResultsEdited;
  const actions = (edited || (error instanceof CellsInTheWay && isSaved && hasReport)) && (
    <>
      {hasReport && (
        <Button size="small" appearance="primary" autoFocus onClick={() => onRun('new sheets')}>
          Write to new sheets
        </Button>
      )}
      {edited && (
        <Button size="small" onClick={() => onRun('replace edits')}>
          Replace my edits
        </Button>
      )}
      <Button size="small" onClick={work.dismiss}>
        Cancel
      </Button>
    </>
  );
  const unharmed = isSaved ? 'The earlier results are as they were.' : 'Nothing was written.';
  const intent = error instanceof Cancelled ? 'info' : edited ? 'warning' : 'error';
  return (
    <Notice intent={intent} actions={actions}>
      {explain(error)} {edited ? 'What should happen to the edits?' : !(error instanceof NotRestored) && unharmed}
      <Culprits {...{ error, inputs }} />
    </Notice>
  );
}

function Readiness({ inputs, trial }: RunBarProps): ReactElement | null {
  const error = inputs.error ?? trial.error;
  if (inputs.error === undefined && trial.missing.length > 0)
    return <p className="muted">Still needed: {list(trial.missing, 5)}.</p>;
  if (error !== undefined) {
    const retry = inputs.error !== undefined && (
      <Button size="small" onClick={inputs.refresh}>
        Read again
      </Button>
    );
    return (
      <Notice intent="error" actions={retry}>
        {explain(error)}
        <Culprits {...{ error, inputs }} />
      </Notice>
    );
  }
  if (trial.loading)
    return <Spinner className="checking" size="extra-tiny" label="Checking that the inputs fit together…" />;
  if (!trial.value) return null;
  const ready = (
    <Notice plain intent="success">
      Ready.
    </Notice>
  );
  if (trial.value.length === 0) return ready;
  return (
    <>
      {ready}
      <Fold title={`${count(trial.value.length, 'note')} on these inputs`}>
        <div className="remarks short" role="group" aria-label="Notes" tabIndex={0}>
          {trial.value.map((note, i) => (
            <Notice plain key={i} intent="info">
              {note}
            </Notice>
          ))}
        </div>
      </Fold>
    </>
  );
}

/** The foot of the form: whether the model is ready, the button that runs it, and how that went. */
export function RunBar(props: RunBarProps): ReactElement {
  const { trial, work, isSaved, hasReport, onRun } = props;
  const { progress } = work;
  return (
    <div className="footer">
      <div aria-live="polite" className="outcome">
        {work.error !== undefined ? <Failure {...props} /> : !progress && <Readiness {...props} />}
      </div>
      {progress && <Progress {...progress} onCancel={work.cancel} />}
      <Button
        appearance="primary"
        disabledFocusable={progress !== undefined || trial.missing.length > 0}
        onClick={() => onRun('usual')}
      >
        {isSaved ? 'Run again' : hasReport ? 'Write the report' : 'Write the results'}
      </Button>
    </div>
  );
}
