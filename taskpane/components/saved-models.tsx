import { Button } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { useAction } from '../hooks/use-action';
import { useLoaded } from '../hooks/use-loaded';
import type { Stored } from '../model/saved-format';
import { formatTime } from '../report/about-page';
import { findTask } from '../tasks';
import { explain } from '../workbook/failures';
import { forgetModel, listStored } from '../workbook/saved-models';
import { Notice } from './notice';
import { Section } from './structure';
import type { Opened } from './task-view';

interface CardProps {
  stored: Stored;
  onOpen(opened: Opened): void;
  onForget(): void;
}

function SavedCard({ stored, onOpen, onForget }: CardProps): ReactElement {
  const [asking, setAsking] = useState(false);
  const task = stored.state === 'ready' ? findTask(stored.model) : undefined;
  if (stored.state !== 'ready' || !task) {
    const why =
      stored.state === 'damaged' ? 'is damaged and cannot be opened' : 'was made by a newer version of the add-in';
    return (
      <Notice intent="warning">
        The saved model “{stored.key}” {why}. It has been left as it is, and so have its sheets.
      </Notice>
    );
  }
  const { model, key } = stored;
  const [first, second] = asking ? ['Keep', 'Yes, forget'] : ['Open', 'Forget'];
  return (
    <div className="card">
      <h3>{key}</h3>
      <p className="muted">
        {task.question}. Last run on {formatTime(model.writtenAt)}.
      </p>
      {asking && <p role="alert">The pane will forget this set-up. Its sheets and formulas stay.</p>}
      <div className="row">
        <Button
          size="small"
          appearance="primary"
          aria-label={`${first} ${key}`}
          onClick={() => (asking ? setAsking(false) : onOpen({ task, model, savedKey: key }))}
        >
          {first}
        </Button>
        <Button size="small" aria-label={`${second} ${key}`} onClick={() => (asking ? onForget() : setAsking(true))}>
          {second}
        </Button>
      </div>
    </div>
  );
}

export function SavedModels({ onOpen }: { onOpen(opened: Opened): void }): ReactElement | null {
  const [forgotten, setForgotten] = useState<string[]>([]);
  const { value = [], error } = useLoaded(listStored);
  const { act, failure } = useAction();
  const forget = (key: string): void => act(() => forgetModel(key).then(() => setForgotten([...forgotten, key])));
  const models = value.filter(({ key }) => !forgotten.includes(key));
  if (error !== undefined) return <Notice intent="error">The saved models could not be read. {explain(error)}</Notice>;
  if (models.length === 0) return null;
  return (
    <Section title="In this workbook">
      {models.map((stored) => (
        <SavedCard key={stored.key} stored={stored} onOpen={onOpen} onForget={() => forget(stored.key)} />
      ))}
      {failure && <Notice intent="error">{failure}</Notice>}
    </Section>
  );
}
