import { Checkbox, Field, Input, Select } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { Option } from '../../functions/option';
import { explain } from '../workbook/failures';

interface ColumnSelectProps {
  label: string;
  hint?: string;
  headers: string[];
  value: string;
  /** What choosing no column is called. */
  none: string;
  onChange(value: string): void;
}

export function ColumnSelect({ label, hint, headers, value, none, onChange }: ColumnSelectProps): ReactElement {
  return (
    <Field label={label} hint={hint}>
      <Select value={value} onChange={(_, data) => onChange(data.value)}>
        <option value="">{none}</option>
        {[...new Set([...headers, value])].filter(Boolean).map((header) => (
          <option key={header} value={header}>
            {header}
          </option>
        ))}
      </Select>
    </Field>
  );
}

interface OptionFieldProps {
  name: string;
  label: string;
  hint?: string;
  option: Option;
  /** As it would be typed; "" leaves the default. */
  value: string;
  /** The headers of the ranges from which a column may come. */
  headers: string[];
  choiceLabel(choice: string): string;
  onChange(value: string): void;
}

function refusalOf({ option, name, value }: OptionFieldProps): string | undefined {
  try {
    if (value.trim()) option.parse(value.trim(), name);
    return undefined;
  } catch (error) {
    return explain(error).replace(/^options: /, '');
  }
}

/** The control for one option, chosen by its declaration. */
export function OptionField(props: OptionFieldProps): ReactElement {
  const { label, option, hint = option.description, value, headers, choiceLabel, onChange } = props;
  if (option.kind === 'column') return <ColumnSelect {...{ label, hint, headers, value, onChange }} none="Not set" />;
  if (option.kind === 'boolean') {
    return (
      <Field hint={hint} className="tick">
        <Checkbox
          label={label}
          checked={value ? /^(true|yes|1)$/i.test(value) : option.default === true}
          onChange={(_, { checked }) => onChange(checked === option.default ? '' : String(checked).toUpperCase())}
        />
      </Field>
    );
  }
  if (option.kind === 'choice') {
    return (
      <Field label={label} hint={hint}>
        <Select
          value={value.toLowerCase() || String(option.default ?? '')}
          onChange={(_, data) => onChange(data.value === option.default ? '' : data.value)}
        >
          {option.default === undefined && <option value="">Not set</option>}
          {option.choices!.map((choice) => (
            <option key={choice} value={choice}>
              {choiceLabel(choice)}
            </option>
          ))}
        </Select>
      </Field>
    );
  }
  return (
    <Field label={label} hint={hint} validationMessage={refusalOf(props)}>
      <Input
        value={value}
        inputMode={option.kind === 'number' ? 'decimal' : 'text'}
        placeholder={String(option.default ?? '')}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
