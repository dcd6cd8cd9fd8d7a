import { Link } from '@fluentui/react-components';
import { CheckmarkCircle16Filled, ErrorCircle16Filled, Info16Regular, Warning16Filled } from '@fluentui/react-icons';
import type { ReactElement, ReactNode } from 'react';
import { useAction } from '../hooks/use-action';
import { areaAddress, placeAddress, type Place } from '../workbook/area';
import { goTo } from '../workbook/ranges';

const ICONS = {
  success: <CheckmarkCircle16Filled aria-label="OK:" />,
  info: <Info16Regular aria-label="Note:" />,
  warning: <Warning16Filled aria-label="Warning:" />,
  error: <ErrorCircle16Filled aria-label="Problem:" />,
};

export function GoTo({ place, children }: { place: Place; children?: ReactNode }): ReactElement {
  const { act, failure } = useAction();
  return (
    <>
      <Link inline title={placeAddress(place)} onClick={() => act(() => goTo(place))}>
        {children ?? `Go to ${areaAddress(place.area)}`}
      </Link>
      {failure && <span role="alert"> {failure}</span>}
    </>
  );
}

interface NoticeProps {
  intent: keyof typeof ICONS;
  /** Without a box, for remarks under a field. */
  plain?: boolean;
  place?: Place;
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ intent, plain, place, actions, children }: NoticeProps): ReactElement {
  return (
    <div className={`notice ${intent}${plain ? '' : ' boxed'}`} role={intent === 'error' ? 'alert' : undefined}>
      {ICONS[intent]}
      <div>
        {children} {place && <GoTo place={place} />}
        {actions && <div className="row">{actions}</div>}
      </div>
    </div>
  );
}
