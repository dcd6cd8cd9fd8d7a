import { Button } from '@fluentui/react-components';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { count } from '../../src/errors';
import { useLongWork } from '../hooks/use-long-work';
import { placeAddress } from '../workbook/area';
import { explain } from '../workbook/failures';
import { listFormulas, repairFormulas, type FormulaCell } from '../workbook/formula-list';
import { GoTo, Notice } from './notice';
import { Formula, Header, Progress } from './structure';

const MOST_LISTED = 200;

const TROUBLE: Record<Exclude<FormulaCell['state'], 'working'>, string> = {
  broken: 'Repairing enters it again. If that does not help, a name in it is misspelt or has been deleted.',
  locked: 'Unprotect its sheet, so that it can be repaired.',
  unknown: 'It calls a function that this version does not have. Check the spelling.',
  error: 'Select the cell to see why.',
};

function Entry({ place, formula, state, shows }: FormulaCell): ReactElement {
  return (
    <li className="card">
      <GoTo place={place}>{placeAddress(place)}</GoTo>
      <Formula text={formula} />
      {state !== 'working' && (
        <Notice plain intent="warning">
          Shows {String(shows)} {TROUBLE[state]}
        </Notice>
      )}
    </li>
  );
}

/** The workbook's SAE formulas, with those in trouble first. */
export function FormulaList({ onBack }: { onBack(): void }): ReactElement {
  const [found, setFound] = useState<{ cells: FormulaCell[]; repaired?: number }>();
  const work = useLongWork();
  const search = (repair: boolean): void =>
    work.start(async ({ signal, onStep }) => {
      onStep?.(repair ? 'Repairing' : 'Searching the workbook');
      const repaired = repair ? await repairFormulas(signal) : undefined;
      const cells = await listFormulas({ signal, onProgress: (share) => onStep?.('Searching the workbook', share) });
      setFound({
        cells: cells.sort((a, b) => Number(a.state === 'working') - Number(b.state === 'working')),
        repaired,
      });
    });
  const firstSearch = useRef(search);
  useEffect(() => firstSearch.current(false), []);
  const cells = found?.cells ?? [];
  const broken = cells.filter(({ state }) => state === 'broken').length;
  return (
    <>
      <Header title="SAE formulas" onBack={onBack} />
      <div className="body">
        <p role="status">
          {found?.repaired !== undefined && `Entered ${count(found.repaired, 'formula')} again. `}
          {found && `This workbook has ${count(cells.length, 'SAE formula')}.`}
          {cells.length > MOST_LISTED && ` The first ${MOST_LISTED} are listed.`}
        </p>
        <ul className="stack tight">
          {cells.slice(0, MOST_LISTED).map((cell) => (
            <Entry key={placeAddress(cell.place)} {...cell} />
          ))}
        </ul>
      </div>
      <div className="footer">
        {work.error !== undefined && <Notice intent="error">{explain(work.error)}</Notice>}
        {work.progress && <Progress {...work.progress} onCancel={work.cancel} />}
        <Button
          appearance={broken > 0 ? 'primary' : 'secondary'}
          disabledFocusable={work.progress !== undefined}
          onClick={() => search(broken > 0)}
        >
          {broken > 0 ? `Repair ${count(broken, 'formula')}` : 'Search again'}
        </Button>
      </div>
    </>
  );
}
