import { Button, Link, Spinner } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { useAction } from '../hooks/use-action';
import { newModel, type Model } from '../model/model';
import { taskGroups } from '../tasks';
import type { Task } from '../tasks/task';
import { writeExample } from '../workbook/example-sheet';
import { Notice } from './notice';
import { SavedModels } from './saved-models';
import { Header, Section } from './structure';
import type { Opened } from './task-view';

const TEMPLATES = {
  'census-update': 'Census update',
  'fit-to-totals': 'Fit to totals',
  income: 'Income',
  'labour-force': 'Labour force',
};

function TaskCard({ task, draft, onOpen }: { task: Task; draft?: Model; onOpen(opened: Opened): void }): ReactElement {
  const { act, busy, failure } = useAction();
  const tryExample = (): void => act(async () => onOpen({ task, model: await writeExample(task) }));
  return (
    <li className="card">
      <h3>{task.question}</h3>
      <p className="muted">{task.description}</p>
      <div className="row">
        {draft && (
          <Button
            appearance="primary"
            size="small"
            aria-label={`Continue: ${task.question}`}
            onClick={() => onOpen({ task, model: draft })}
          >
            Continue
          </Button>
        )}
        <Button
          appearance={draft ? 'secondary' : 'primary'}
          size="small"
          aria-label={`Start: ${task.question}`}
          onClick={() => onOpen({ task, model: newModel(task) })}
        >
          Start
        </Button>
        <Button
          size="small"
          aria-label={`Try an example: ${task.question}`}
          disabledFocusable={busy}
          icon={busy ? <Spinner size="extra-tiny" aria-hidden /> : undefined}
          onClick={tryExample}
        >
          Try an example
        </Button>
      </div>
      {failure && <Notice intent="error">{failure}</Notice>}
    </li>
  );
}

interface HomeProps {
  /** Set-ups that were left before they were run, by task. */
  drafts: Record<string, Model | undefined>;
  onOpen(opened: Opened): void;
  onFormulas(): void;
}

export function Home({ drafts, onOpen, onFormulas }: HomeProps): ReactElement {
  return (
    <>
      <Header title="What do you want to do?" />
      <div className="body">
        <SavedModels onOpen={onOpen} />
        {Object.entries(taskGroups).map(([title, tasks]) => (
          <Section key={title} title={title}>
            <ul className="stack tight">
              {tasks.map((task) => (
                <TaskCard key={task.id} task={task} draft={drafts[task.id]} onOpen={onOpen} />
              ))}
            </ul>
          </Section>
        ))}
        <Section title="Templates and formulas">
          <p className="muted">Download a workbook that is ready for your own figures.</p>
          <ul className="links">
            {Object.entries(TEMPLATES).map(([file, label]) => (
              <li key={file}>
                <Link
                  inline
                  href={`./templates/${file}.xlsx`}
                  target="_blank"
                  download
                  aria-label={`${label} template`}
                >
                  {label}
                </Link>
              </li>
            ))}
          </ul>
          <Button onClick={onFormulas}>List and repair SAE formulas</Button>
        </Section>
        <p className="muted">Everything is calculated on this computer. The add-in sends your data nowhere.</p>
      </div>
    </>
  );
}
