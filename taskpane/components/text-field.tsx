import { Checkbox, Field, Input, Textarea } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { parseFormula, writeFormula, writeName, type Formula, type Term } from '../../src/regression/formula';
import { labelKey } from '../../src/tables';
import type { Field as FieldSpec } from '../tasks/task';
import { ColumnSelect } from './option-field';

interface TextFieldProps {
  label: string;
  hint: string;
  picker: FieldSpec['picker'];
  value: string;
  headersOf(ranges: string[]): string[];
  /** Columns that already have another job, such as the weight. */
  taken: string[];
  onChange(value: string): void;
}

const same = (left: string, right: string): boolean => labelKey(left) === labelKey(right);

interface TicksProps {
  legend: string;
  headers: string[];
  isTicked(header: string): boolean;
  onTick(header: string, ticked: boolean): void;
}

function Ticks({ legend, headers, isTicked, onTick }: TicksProps): ReactElement {
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div className="ticks">
        {headers.map((header) => (
          <Checkbox
            key={header}
            label={header}
            checked={isTicked(header)}
            onChange={(_, { checked }) => onTick(header, checked === true)}
          />
        ))}
        {headers.length === 0 && <p className="muted">The columns appear here once the data are picked.</p>}
      </div>
    </fieldset>
  );
}

function tryParse(text: string): Formula | undefined {
  try {
    return parseFormula(text);
  } catch {
    return undefined;
  }
}

/** Pickers and text for one model. Either follows the other, and the text can say more than the pickers can. */
function FormulaField({
  label,
  hint,
  picker,
  value,
  headersOf,
  taken,
  onChange,
}: TextFieldProps & { picker: { kind: 'formula' } }): ReactElement {
  // Holds the ticks until there is a column to estimate, and while the text is half typed.
  const [draft, setDraft] = useState<Formula>({ response: '', terms: [], select: picker.selection });
  const formula = tryParse(value) ?? draft;
  const change = (part: Partial<Formula>): void => {
    const next = { ...formula, ...part };
    setDraft(next);
    onChange(next.response ? writeFormula(next) : '');
  };
  const uses = (term: Term, header: string): boolean => term.some(({ name }) => same(name, header));
  const isTicked = (header: string): boolean => formula.terms.some((term) => uses(term, header));
  const isFree = (header: string): boolean => ![formula.response, ...taken].some((other) => same(other, header));
  return (
    <>
      <ColumnSelect
        label="What to estimate"
        none="Choose a column"
        headers={headersOf(picker.response)}
        value={formula.response}
        onChange={(response) => change({ response })}
      />
      <Ticks
        legend={picker.legend}
        headers={headersOf(picker.of).filter((header) => isTicked(header) || isFree(header))}
        isTicked={isTicked}
        onTick={(name, ticked) =>
          change({ terms: ticked ? [...formula.terms, [{ name }]] : formula.terms.filter((term) => !uses(term, name)) })
        }
      />
      {picker.selection && (
        <Checkbox
          label="Add any other columns that help"
          checked={formula.select}
          onChange={(_, { checked }) => change({ select: checked === true })}
        />
      )}
      <Field label={label} hint={hint}>
        <Textarea resize="vertical" spellCheck={false} value={value} onChange={(_, data) => onChange(data.value)} />
      </Field>
    </>
  );
}

/** "State, [Age, in years]" gives its two names. */
const splitNames = (text: string): string[] =>
  [...text.matchAll(/\[((?:[^\]]|\]\])*)\]|[^,\s][^,]*/g)].map(
    ([whole, inner]) => inner?.replaceAll(']]', ']') ?? whole.trim(),
  );

/** A text argument, put together from column headers where the task says how. */
export function TextField(props: TextFieldProps): ReactElement {
  const { label, hint, picker, value, headersOf, onChange } = props;
  if (picker?.kind === 'formula') return <FormulaField {...props} picker={picker} />;
  if (picker?.kind === 'column')
    return <ColumnSelect {...{ label, hint, value, onChange }} headers={headersOf(picker.of)} none="Choose a column" />;
  if (picker?.kind === 'columns') {
    const names = splitNames(value);
    const onTick = (header: string, ticked: boolean): void =>
      onChange((ticked ? [...names, header] : names.filter((name) => !same(name, header))).map(writeName).join(', '));
    const headers = [...new Set([...headersOf(picker.of), ...names])];
    return (
      <Ticks
        legend={label}
        headers={headers}
        isTicked={(header) => names.some((name) => same(name, header))}
        onTick={onTick}
      />
    );
  }
  return (
    <Field label={label} hint={hint}>
      <Input value={value} onChange={(_, data) => onChange(data.value)} />
    </Field>
  );
}
