import { Button, Combobox, Link, Option } from '@fluentui/react-components';
import { useId, useState, type ReactElement } from 'react';
import type { Argument } from '../../functions/declaration';
import { useAction } from '../hooks/use-action';
import type { Audit, Remark } from '../model/audit';
import type { NamedSource, Source } from '../model/model';
import { areaAddress, cellOf, placeAddress, type Place } from '../workbook/area';
import { listNamedSources, pickAddress, pickSelection, widen } from '../workbook/pick';
import { type Input } from '../workbook/sources';
import { GoTo, Notice } from './notice';

interface RangeFieldProps {
  argument: Argument;
  label: string;
  hint: string;
  source?: Source;
  /** Undefined while it is being read, and when its cells have been deleted. */
  input?: Input;
  audit?: Audit;
  loading: boolean;
  onChange(source: Source | undefined): void;
}

/** Messages start with the argument's name, which the field's own label makes needless. */
function withoutName(text: string, { name }: Argument): string {
  const rest = text.startsWith(`${name}: `) ? text.slice(name.length + 2) : undefined;
  return rest ? rest[0].toUpperCase() + rest.slice(1) : text;
}

function Understood({
  argument,
  input,
  audit,
  onWiden,
}: {
  argument: Argument;
  input: Input;
  audit: Audit;
  onWiden(): void;
}): ReactElement {
  const placeOf = ({ cell }: Remark): Place | undefined => cell && cellOf(input.place, cell.row, cell.column);
  const { below, right } = input.beyond;
  return (
    <>
      {audit.reading && (
        <Notice plain intent="success">
          <GoTo place={input.place}>{areaAddress(input.place.area)}</GoTo>: {audit.reading}
        </Notice>
      )}
      {audit.problem && (
        <Notice plain intent="error" place={placeOf(audit.problem)}>
          {withoutName(audit.problem.text, argument)}
        </Notice>
      )}
      {audit.remarks.map((remark) => (
        <Notice plain key={remark.text} intent={remark.cell ? 'warning' : 'info'} place={placeOf(remark)}>
          {withoutName(remark.text, argument)}
        </Notice>
      ))}
      {below + right > 0 && (
        <Notice plain intent={below > 0 ? 'warning' : 'info'}>
          The cells just {below > 0 ? 'beneath' : 'to the right'} are not included.{' '}
          <Link inline onClick={onWiden}>
            Include them
          </Link>
        </Notice>
      )}
    </>
  );
}

async function findTyped(text: string): Promise<Source | undefined> {
  if (text === '') return undefined;
  return (await listNamedSources()).find(({ name }) => name.toUpperCase() === text.toUpperCase()) ?? pickAddress(text);
}

/** Picks one range from the selection, a name, a table or a typed address, and says what was understood. */
export function RangeField({
  argument,
  label,
  hint,
  source,
  input,
  audit,
  loading,
  onChange,
}: RangeFieldProps): ReactElement {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [named, setNamed] = useState<NamedSource[]>([]);
  const { act, failure } = useAction();
  // The box goes back to the range in use even if the pick fails, so that it never shows one that is not.
  const pick = (find: () => Promise<Source | undefined>): void =>
    act(() =>
      find()
        .then(onChange)
        .finally(() => setTyped(undefined)),
    );
  const commit = (): void => void (typed !== undefined && pick(() => findTyped(typed.trim())));
  const address =
    source?.kind === 'cells'
      ? input
        ? placeAddress({ ...input.place, area: source.area })
        : areaAddress(source.area)
      : source?.name;
  const offered = named.filter(({ name }) => name.toUpperCase().startsWith(typed?.toUpperCase() ?? ''));
  return (
    <div className="field" role="group" aria-label={label}>
      <label htmlFor={id}>
        <span>
          {label}
          {argument.optional && <span className="muted"> (optional)</span>}
        </span>
        <code aria-hidden>{argument.name}</code>
      </label>
      <p className="muted" id={`${id}-hint`}>
        {hint}
      </p>
      <div className="picker">
        <Combobox
          id={id}
          freeform
          inlinePopup
          aria-describedby={`${id}-hint`}
          placeholder="Name or address"
          value={typed ?? address ?? ''}
          selectedOptions={source && source.kind !== 'cells' ? [source.name] : []}
          onOpenChange={(_, { open }) => open && listNamedSources().then(setNamed, () => setNamed([]))}
          onChange={({ target }) => setTyped(target.value)}
          onOptionSelect={(_, { optionValue }) => optionValue && pick(() => findTyped(optionValue))}
          onKeyDown={({ key }) => key === 'Enter' && offered.length === 0 && commit()}
          onBlur={commit}
        >
          {offered.map(({ name, kind }) => (
            <Option key={name} value={name} text={name}>
              {name} {kind === 'table' && <span className="muted">table</span>}
            </Option>
          ))}
          {offered.length === 0 && (
            <Option disabled value="">
              {typed ? 'Press Enter to use this address' : 'This workbook has no names or tables'}
            </Option>
          )}
        </Combobox>
        <Button onClick={() => pick(pickSelection)}>Use selection</Button>
      </div>
      <div className="remarks" aria-live="polite">
        {failure && (
          <Notice plain intent="error">
            {failure}
          </Notice>
        )}
        {source && !input && !loading && (
          <Notice plain intent="error">
            These cells have been deleted. Pick them again.
          </Notice>
        )}
        {source && input && audit && (
          <Understood {...{ argument, input, audit }} onWiden={() => pick(() => widen(input.place))} />
        )}
      </div>
    </div>
  );
}
