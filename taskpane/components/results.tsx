import { Link } from '@fluentui/react-components';
import { useEffect, useRef, type ReactElement } from 'react';
import { formatNumber } from '../../src/errors';
import { chartOptions } from '../charts/plot-options';
import { percent } from '../charts/statistics';
import { useAction } from '../hooks/use-action';
import type { Model } from '../model/model';
import type { Report } from '../model/run';
import type { Findings } from '../report/findings';
import { firstFigure } from '../report/number-formats';
import { showName } from '../workbook/ranges';
import { MapSection } from './map-section';
import { Notice } from './notice';
import { PlotView } from './plot-view';
import { Section } from './structure';

export type Shown = Omit<Report, 'model'> & { model: Model };

function Written({ written, valuesBecause }: Pick<Report, 'written' | 'valuesBecause'>): ReactElement {
  const { act, failure } = useAction();
  const box = useRef<HTMLDivElement>(null);
  // The button that was pressed has gone, so the focus moves to what it did.
  useEffect(() => {
    if (document.activeElement === document.body) box.current?.focus();
  }, []);
  return (
    <div ref={box} tabIndex={-1} className="stack tight">
      <Notice intent="success">
        The results are in the workbook.
        <ul className="links">
          {written.map(({ label, name }) => (
            <li key={name}>
              <Link inline onClick={() => act(() => showName(name))}>
                {label}
              </Link>
            </li>
          ))}
        </ul>
      </Notice>
      {valuesBecause && <Notice intent="warning">They were written as values, because {valuesBecause}.</Notice>}
      {failure && <Notice intent="error">{failure}</Notice>}
    </div>
  );
}

function Reliability({ findings: { results }, cvLimit }: { findings: Findings; cvLimit: number }): ReactElement | null {
  const [{ section, frame }] = results;
  if (section.table || frame.indexOf('CV') < 0) return null;
  const cvs = frame.numbers('CV');
  const flagged = cvs.filter((cv) => cv > cvLimit).length;
  const unknown = frame
    .numbers(frame.header[firstFigure(frame)])
    .filter((estimate, i) => estimate && Number.isNaN(cvs[i])).length;
  const how = flagged === 0 ? 'None' : formatNumber(flagged);
  return (
    <Notice plain intent={flagged + unknown > 0 ? 'warning' : 'success'}>
      {how} of the {formatNumber(cvs.length)} estimates {flagged > 1 ? 'have' : 'has'} a CV over {percent(cvLimit)}.
      {unknown > 0 && ` For ${formatNumber(unknown)}, no CV can be given.`}
      {flagged + unknown > 0 && ' The report marks such figures [u], for unreliable.'}
    </Notice>
  );
}

/** The checks of the model that it barely passed. Those that it failed are among the notes. */
const doubtsOf = ({ diagnostics }: Findings): string[] =>
  diagnostics.flatMap(({ frame }) =>
    typeof frame === 'string' || frame.indexOf('Verdict') < 0
      ? []
      : frame.texts('Verdict').filter((verdict) => verdict.startsWith('Warning')),
  );

export function Results({
  model,
  findings,
  written,
  valuesBecause,
  changedSince,
}: Shown & { changedSince: boolean }): ReactElement {
  const { notes, charts, method, results } = findings;
  return (
    <>
      {changedSince && (
        <Notice intent="warning">
          The inputs or the set-up have changed since these results. Run the model again.
        </Notice>
      )}
      {written.length > 0 && <Written {...{ written, valuesBecause }} />}
      <Section title="What to know">
        <div className="remarks">
          <Reliability findings={findings} cvLimit={model.cvLimit} />
          {[...new Set(doubtsOf(findings))].map((doubt) => (
            <Notice plain key={doubt} intent="warning">
              {doubt}
            </Notice>
          ))}
          {(notes.length > 0 ? notes : ['Nothing was left out, replaced or rescaled.']).map((note) => (
            <Notice plain key={note} intent="info">
              {note}
            </Notice>
          ))}
        </div>
      </Section>
      {charts.length > 0 && (
        <Section title="Charts">
          {charts.map((chart) => (
            <figure key={chart.title}>
              <h3>{chart.title}</h3>
              <PlotView label={chart.title} subject={chart} options={chartOptions} />
              <figcaption className="muted">{chart.reading}</figcaption>
            </figure>
          ))}
        </Section>
      )}
      <MapSection result={results[0]} />
      <Section title="Method, for your report">
        <p>{method}</p>
      </Section>
    </>
  );
}
