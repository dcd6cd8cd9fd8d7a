import { reference } from '../workbook/area';
import { freeName, type Outline } from '../workbook/outline';
import type { Input } from '../workbook/sources';
import type { NamedSource, SavedModel, Source } from './model';

/** The name that a source will have in formulas. Picked cells get one of the model's own. */
export function nameSource(
  outline: Outline,
  key: string,
  ownNames: string[],
  argument: string,
  source: Source,
): NamedSource {
  return source.kind === 'cells' ? { kind: 'name', name: freeName(outline, `${key}_${argument}`, ownNames) } : source;
}

export interface NamedInputs extends Pick<SavedModel, 'sources' | 'ownNames' | 'growingNames'> {
  /** The names to define or move. */
  definitions: { name: string; formula: string; visible: boolean }[];
}

export function nameInputs(
  outline: Outline,
  key: string,
  ownNames: string[],
  inputs: Record<string, Input>,
): NamedInputs {
  const named: NamedInputs = { sources: {}, ownNames: [...ownNames], growingNames: [], definitions: [] };
  // A name that another input now uses must stay where it is.
  const movable = ownNames.filter(
    (name) => !Object.values(inputs).some(({ source }) => source.kind === 'name' && source.name === name),
  );
  for (const [argument, { source, place, beyond }] of Object.entries(inputs)) {
    const { name } = (named.sources[argument] = nameSource(outline, key, movable, argument, source));
    if (source.kind === 'cells') {
      named.definitions.push({ name, formula: `=${reference(place.sheetName, place.area)}`, visible: true });
      if (!named.ownNames.includes(name)) named.ownNames.push(name);
    }
    if (named.ownNames.includes(name) && beyond.below === 0) named.growingNames.push(name);
  }
  return named;
}

/** Turns another model's names back into cells, so that a copy of it gets names of its own. */
export function releaseNames(inputs: Record<string, Input>, names: string[]): Record<string, Input> {
  const release = (input: Input): Input => {
    const {
      source,
      place: { sheetId, area },
    } = input;
    return source.kind === 'name' && names.includes(source.name)
      ? { ...input, source: { kind: 'cells', sheetId, area } }
      : input;
  };
  return Object.fromEntries(Object.entries(inputs).map(([argument, input]) => [argument, release(input)]));
}
