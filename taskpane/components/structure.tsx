// The parts from which every view is built.
import { Button, ProgressBar } from '@fluentui/react-components';
import { ArrowLeft20Regular, ChevronRight16Regular } from '@fluentui/react-icons';
import { Fragment, useEffect, useRef, type ReactElement, type ReactNode } from 'react';

/** It takes the focus, so that a keyboard or a screen reader starts at the top of the new view. */
export function Header({ title, onBack }: { title: string; onBack?(): void }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  const isFirstView = onBack === undefined;
  useEffect(() => {
    // Opening a workbook must not pull the focus out of the sheet.
    if (!isFirstView || document.hasFocus()) heading.current?.focus();
  }, [isFirstView]);
  return (
    <div className="header">
      {onBack && <Button appearance="subtle" icon={<ArrowLeft20Regular />} aria-label="Back" onClick={onBack} />}
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
    </div>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="stack" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Breaks after a comma or a bracket, and not in the middle of a name. */
export function Formula({ text }: { text: string }): ReactElement {
  return (
    <code className="formula">
      {text.match(/[^,(]*[,(]?/g)!.map((part, i) => (
        <Fragment key={i}>
          {part}
          <wbr />
        </Fragment>
      ))}
    </code>
  );
}

export function Fold({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <details className="fold">
      <summary>
        <ChevronRight16Regular />
        {title}
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export function Progress({ step, share, onCancel }: { step: string; share?: number; onCancel(): void }): ReactElement {
  return (
    <div className="progress">
      <div>
        <span role="status">{step}…</span>
        {share !== undefined && <span aria-hidden> {Math.floor(100 * share)}%</span>}
        <ProgressBar aria-label={step} value={share} thickness="large" />
      </div>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
