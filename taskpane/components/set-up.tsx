import { useCallback, useEffect, useRef, type ReactElement } from 'react';
import type { Argument } from '../../functions/declaration';
import type { PickedInputs } from '../hooks/use-inputs';
import { useLoaded } from '../hooks/use-loaded';
import { guessColumns } from '../model/guess-columns';
import type { Model, Source } from '../model/model';
import { previewFormula, readSurroundings } from '../model/surroundings';
import { argumentsOf, labelOf, optionsOf, spellOut, type Task } from '../tasks/task';
import { Destination } from './destination';
import { OptionField } from './option-field';
import { RangeField } from './range-field';
import { Fold, Formula, Section } from './structure';
import { TextField } from './text-field';

interface SetUpProps {
  task: Task;
  model: Model;
  savedKey?: string;
  inputs: PickedInputs;
  onChange(change: (model: Model) => Model): void;
}

/** `record` with one entry set, or removed if it is empty. */
function withEntry<T>(record: Record<string, T>, name: string, value: T | undefined): Record<string, T> {
  const entries = Object.entries({ ...record, [name]: value });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined && each !== '')) as Record<string, T>;
}

/** A fold says how much is set inside it, so that nothing in force is out of sight. */
function foldTitle(title: string, names: string[], given: object): string {
  const used = names.filter((name) => name in given).length;
  return used > 0 ? `${title} (${used} set)` : title;
}

/** Options that name a column with a job of its own, which is therefore not offered as a term of the model. */
const DESIGN_OPTIONS = ['weight', 'cluster', 'area', 'se', 'variance', 'margin'];

/** The form for a task, built from its function's declaration. */
export function SetUp({ task, model, savedKey, inputs, onChange }: SetUpProps): ReactElement {
  const { audits } = inputs;
  const declared = optionsOf(task);
  const { value: surroundings } = useLoaded(useCallback(() => readSurroundings(task, savedKey), [task, savedKey]));
  const justPicked = useRef(new Set<string>());
  useEffect(() => {
    if (inputs.loading) return;
    for (const name of justPicked.current) {
      const guesses = guessColumns(task, name, audits[name]?.headers ?? []);
      if (Object.keys(guesses).length > 0)
        onChange((current) => ({ ...current, options: { ...guesses, ...current.options } }));
    }
    justPicked.current.clear();
  }, [task, audits, inputs.loading, onChange]);

  const headersOf = (ranges: readonly string[] = []): string[] => [
    ...new Set(ranges.flatMap((name) => audits[name]?.headers ?? [])),
  ];
  const setSource = (name: string, source: Source | undefined): void => {
    justPicked.current.add(name);
    onChange((current) => ({ ...current, sources: withEntry(current.sources, name, source) }));
  };
  const argumentField = (argument: Argument): ReactElement => {
    const { name, kind, description } = argument;
    const { hint = description, picker } = task.fields[name] ?? {};
    const label = labelOf(task, name);
    if (kind !== 'text') {
      const state = {
        source: model.sources[name],
        input: inputs.value?.[name],
        audit: audits[name],
        loading: inputs.loading || inputs.error !== undefined,
      };
      return (
        <RangeField
          key={name}
          {...{ argument, label, hint }}
          {...state}
          onChange={(source) => setSource(name, source)}
        />
      );
    }
    const taken = [
      ...DESIGN_OPTIONS.flatMap((option) => model.options[option] ?? []),
      ...Object.values(audits).flatMap(({ identifiers = [] }) => identifiers),
    ];
    const setText = (text: string): void =>
      onChange((current) => ({ ...current, texts: withEntry(current.texts, name, text) }));
    return (
      <TextField
        key={name}
        {...{ label, hint, picker, headersOf, taken }}
        value={model.texts[name] ?? ''}
        onChange={setText}
      />
    );
  };
  const optionField = (name: string): ReactElement => (
    <OptionField
      key={name}
      name={name}
      label={[task.options[name] ?? spellOut(name)].flat()[0]}
      hint={[task.options[name]].flat()[1]}
      option={declared[name]}
      value={model.options[name] ?? ''}
      headers={headersOf(declared[name].of)}
      choiceLabel={(choice) => task.choices?.[`${name}=${choice}`] ?? choice}
      onChange={(text) => onChange((current) => ({ ...current, options: withEntry(current.options, name, text) }))}
    />
  );

  const all = argumentsOf(task);
  const isShown = ({ name, optional }: Argument): boolean => !optional || name in task.fields;
  const [ranges, texts] = [all.filter(({ kind }) => kind !== 'text'), all.filter(({ kind }) => kind === 'text')];
  const advanced = Object.keys(declared).filter((name) => !(name in task.options));
  const further = ranges.filter((argument) => !isShown(argument));
  return (
    <>
      <Section title="Your data">
        <p>Select any cell of a table on the sheet, then press Use selection.</p>
        {ranges.filter(isShown).map(argumentField)}
        {further.length > 0 && (
          <Fold
            title={foldTitle(
              'More tables',
              further.map(({ name }) => name),
              model.sources,
            )}
          >
            {further.map(argumentField)}
          </Fold>
        )}
      </Section>
      <Section title="Method">
        {texts.map(argumentField)}
        {Object.keys(task.options).map(optionField)}
        {advanced.length > 0 && (
          <Fold title={foldTitle('Advanced options', advanced, model.options)}>{advanced.map(optionField)}</Fold>
        )}
      </Section>
      <Section title="Output">
        <Destination {...{ task, model, onChange }} addresses={surroundings?.addresses ?? {}} />
      </Section>
      <Section title="The formula">
        <Formula text={previewFormula(task, model, surroundings)} />
        <p className="muted">Once the model has run, you can type this in any cell.</p>
      </Section>
    </>
  );
}
