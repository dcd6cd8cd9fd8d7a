import { FluentProvider } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { useTheme } from '../hooks/use-theme';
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
  const goHome = (): void => setView('home');
  return (
    <FluentProvider theme={theme}>
      <main className="pane" style={{ colorScheme: scheme }}>
        <ErrorBoundary onReset={goHome}>
          {view === 'home' && <Home onOpen={setView} onFormulas={() => setView('formulas')} />}
          {view === 'formulas' && <FormulaList onBack={goHome} />}
          {typeof view === 'object' && <TaskView {...view} onBack={goHome} />}
        </ErrorBoundary>
        <InputNotices />
        <RunningFormulas />
      </main>
    </FluentProvider>
  );
}
