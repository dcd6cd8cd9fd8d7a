import { Button, Checkbox, Field, Radio, RadioGroup, Select } from '@fluentui/react-components';
import { Dismiss16Regular } from '@fluentui/react-icons';
import { useState, type ReactElement } from 'react';
import { findDeclaration } from '../../functions/catalogue';
import { useAction } from '../hooks/use-action';
import type { Model, Placement } from '../model/model';
import { functionsOf, type Task } from '../tasks/task';
import { placeAddress } from '../workbook/area';
import { pickCell } from '../workbook/pick';
import { Notice } from './notice';
import { Fold } from './structure';

interface DestinationProps {
  task: Task;
  model: Model;
  /** Where placed results are, by role. */
  addresses: Record<string, string>;
  onChange(change: (model: Model) => Model): void;
}

function PlaceResult({ task, model, addresses, onChange }: DestinationProps): ReactElement {
  const choices = functionsOf(task).flatMap((functionName) =>
    Object.entries(findDeclaration(functionName).outputs).map(([output, { description }]) => ({
      functionName,
      output,
      description,
    })),
  );
  const [chosen, setChosen] = useState(0);
  const [picked, setPicked] = useState<Record<string, string>>({});
  const { act, failure } = useAction();
  const nameOf = ({ functionName, output }: Omit<Placement, 'role'>): string =>
    task.errorFunction ? `${functionName}: ${output}` : output;
  const place = async (): Promise<void> => {
    const cell = await pickCell();
    const { functionName, output } = choices[chosen];
    // Never one that an earlier placement had, whose cells may still have to be cleared.
    const role = `placed${Date.now()}`;
    setPicked({ ...picked, [role]: placeAddress(cell) });
    const placement: Placement = {
      role,
      functionName,
      output,
      cell: { kind: 'cells', sheetId: cell.sheetId, area: cell.area },
    };
    onChange((current) => ({ ...current, placements: [...current.placements, placement] }));
  };
  const remove = (role: string): void =>
    onChange((current) => ({ ...current, placements: current.placements.filter((each) => each.role !== role) }));
  return (
    <>
      <p className="muted">Select the top left cell for the result. Nothing else on that sheet is changed.</p>
      <Field label="Result" hint={choices[chosen].description}>
        <Select value={chosen} onChange={(_, { value }) => setChosen(Number(value))}>
          {choices.map((choice, i) => (
            <option key={i} value={i}>
              {nameOf(choice)}
            </option>
          ))}
        </Select>
      </Field>
      <Button onClick={() => act(place)}>Place at the selected cell</Button>
      {failure && <Notice intent="error">{failure}</Notice>}
      <ul aria-live="polite">
        {model.placements.map((placement) => {
          const text = `${nameOf(placement)} at ${addresses[placement.role] ?? picked[placement.role] ?? 'a deleted cell'}`;
          return (
            <li key={placement.role} className="placement">
              {text}
              <Button
                appearance="subtle"
                size="small"
                icon={<Dismiss16Regular />}
                aria-label={`Remove ${text}`}
                onClick={() => remove(placement.role)}
              />
            </li>
          );
        })}
      </ul>
      <Checkbox
        label="Also write the report's sheets"
        checked={model.report}
        onChange={(_, { checked }) => onChange((current) => ({ ...current, report: checked === true }))}
      />
    </>
  );
}

const CV_LIMITS = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.5];

export function Destination(props: DestinationProps): ReactElement {
  const { task, model, onChange } = props;
  const hint = model.live
    ? 'They follow the inputs, and need the add-in. If Excel on the web shows #CALC! for a large table, write values.'
    : 'Anyone can open them, without the add-in. They change only when you run the model again.';
  return (
    <>
      <Field label="Write as" hint={hint}>
        <RadioGroup
          layout="horizontal"
          value={model.live ? 'live' : 'values'}
          onChange={(_, { value }) => onChange((current) => ({ ...current, live: value === 'live' }))}
        >
          <Radio value="live" label="Live formulas" />
          <Radio value="values" label="Values" />
        </RadioGroup>
      </Field>
      {!task.withoutErrors && (
        <Field label="Flag as unreliable" hint="The CV is an estimate's likely error as a share of its size.">
          <Select
            value={model.cvLimit}
            onChange={(_, { value }) => onChange((current) => ({ ...current, cvLimit: Number(value) }))}
          >
            {[...new Set([...CV_LIMITS, model.cvLimit])].map((limit) => (
              <option key={limit} value={limit}>
                A CV over {Math.round(100 * limit)}%
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Fold
        title={`Place a result in your own sheet${model.placements.length > 0 ? ` (${model.placements.length})` : ''}`}
      >
        <PlaceResult {...props} />
      </Fold>
    </>
  );
}
