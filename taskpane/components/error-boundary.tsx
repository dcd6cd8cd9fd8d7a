import { Button } from '@fluentui/react-components';
import { Component, type ReactNode } from 'react';
import { explain } from '../workbook/failures';
import { Notice } from './notice';

/** Keeps a fault in one view from leaving the pane blank. */
export class ErrorBoundary extends Component<{ onReset(): void; children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  private readonly reset = (): void => {
    this.props.onReset();
    this.setState({ error: undefined });
  };

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div className="body">
        <Notice intent="error" actions={<Button onClick={this.reset}>Back to the start</Button>}>
          {explain(this.state.error)}
        </Notice>
      </div>
    );
  }
}
