import { Button } from '@fluentui/react-components';
import { useCallback, useState, type ReactElement } from 'react';
import { count } from '../../src/errors';
import { useEdits } from '../hooks/use-edits';
import { placeAddress } from '../workbook/area';
import type { InputEvent } from '../workbook/follow-inputs';
import { Notice } from './notice';

function describe({ kind, name, place }: InputEvent): string {
  if (kind === 'grown') return `${name} now takes in the new rows: ${placeAddress(place)}.`;
  return `The paste was shorter than ${name}, which still holds ${count(place.area.rows, 'old row')}. Clear any that do not belong.`;
}

/** Says what pasting over an input has done to it. */
export function InputNotices(): ReactElement {
  const [notices, setNotices] = useState<InputEvent[]>([]);
  useEdits(
    useCallback((_, events) => {
      const isCurrent = (notice: InputEvent): boolean => !events.some(({ name }) => name === notice.name);
      if (events.length > 0) setNotices((earlier) => [...earlier.filter(isCurrent), ...events]);
    }, []),
  );
  return (
    <div role="status" className={notices.length > 0 ? 'footer' : undefined}>
      {notices.map((notice) => (
        <Notice
          key={notice.kind + notice.name}
          intent={notice.kind === 'grown' ? 'info' : 'warning'}
          place={notice.place}
        >
          {describe(notice)}
        </Notice>
      ))}
      {notices.length > 0 && <Button onClick={() => setNotices([])}>Dismiss</Button>}
    </div>
  );
}
