import { SaeError } from '../../src/errors';
import { labelKey, type Value } from '../../src/tables';
import { cellOf, type Place } from '../workbook/area';
import { WorkbookError } from '../workbook/failures';
import type { Input } from '../workbook/sources';

export interface Culprit {
  /** The label that the message quotes, where the cell was found by it. */
  label?: string;
  place: Place;
}

const MOST_CULPRITS = 4;

/** A message writes an area with a code as "Hartlepool (E06000001)". The code is the surer guide. */
const spellingsOf = (label: string): string[] => [label, ...(/^(.+) \((.+)\)$/.exec(label)?.slice(1).reverse() ?? [])];

function findLabel({ values, place }: Input, label: string): Place | undefined {
  for (const key of spellingsOf(label).map(labelKey)) {
    const matches = (cell: Value): boolean => typeof cell === 'string' && cell !== '' && labelKey(cell) === key;
    const row = values.findIndex((cells) => cells.some(matches));
    if (row >= 0) return cellOf(place, row, values[row].findIndex(matches));
  }
  return undefined;
}

/** The cells that a refusal is about: the one that it points to, or else those holding the labels that it quotes. */
export function findCulprits(error: unknown, inputs: Record<string, Input | undefined>): Culprit[] {
  if (error instanceof WorkbookError) return error.place ? [{ place: error.place }] : [];
  if (!(error instanceof SaeError)) return [];
  const { message, location } = error;
  const blamed = location && inputs[location.argument];
  if (blamed) return [{ place: cellOf(blamed.place, location.row, location.column) }];
  const words = message.replace(/"[^"]*"/g, '').split(/\W+/);
  const named = Object.entries(inputs).flatMap(([argument, input]) =>
    input && words.includes(argument) ? [input] : [],
  );
  const labels = [...new Set([...message.matchAll(/"([^"]+)"/g)].map(([, label]) => label))];
  return labels
    .flatMap((label) =>
      named
        .flatMap((input) => findLabel(input, label) ?? [])
        .slice(0, 1)
        .map((place) => ({ label, place })),
    )
    .filter((_, i, all) => i < MOST_CULPRITS / 2 || i >= all.length - MOST_CULPRITS / 2);
}
