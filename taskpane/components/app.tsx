import { FluentProvider } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { useTheme } from '../hooks/use-theme';
import type { Model } from '../model/model';
import { ErrorBoundary } from './error-boundary';
import { FormulaList } from './formula-list';
import { Home } from './home';
import { InputNotices } from './input-notices';
import { RunningFormulas } from './running-formulas';
import { TaskView, type Opened } from './task-view';

type View = 'home' | 'formulas' | Opened;

export function App(): ReactElement {
  const { theme, scheme } = useTheme();
  const [view, setView] = useState<View>('home');
  const [drafts, setDrafts] = useState<Record<string, Model | undefined>>({});
  const goHome = (): void => setView('home');
  // A set-up that has not been run is not in the workbook yet, so it is kept here.
  const leave = ({ task }: Opened, draft: Model | undefined): void => {
    setDrafts({ ...drafts, [task.id]: draft });
    goHome();
  };
  return (
    <FluentProvider theme={theme}>
      <main className="pane" style={{ colorScheme: scheme }}>
        <ErrorBoundary onReset={goHome}>
          {view === 'home' && <Home drafts={drafts} onOpen={setView} onFormulas={() => setView('formulas')} />}
          {view === 'formulas' && <FormulaList onBack={goHome} />}
          {typeof view === 'object' && (
            <TaskView {...view} onBack={view.savedKey ? goHome : (draft) => leave(view, draft)} />
          )}
        </ErrorBoundary>
        <InputNotices />
        <RunningFormulas />
      </main>
    </FluentProvider>
  );
}
