import { distance } from 'fastest-levenshtein';

/** A cell of an argument, counted from 0 at the range's top left. */
export interface CellLocation {
  argument: string;
  row: number;
  column: number;
}

/** A refusal. Its message names the argument, the label or cell, and what to do. */
export class SaeError extends Error {
  override name = 'SaeError';

  constructor(
    message: string,
    readonly location?: CellLocation,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 60;

const shorten = (text: string): string => (text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text);

/** A user's text in quotes, cut short so that a message stays readable. */
export const quote = (text: string | number | boolean): string => `"${shorten(String(text))}"`;

/** "a, b and c", or "a, b, c and 7 more". */
export function list(items: readonly string[], most = 3, conjunction = 'and'): string {
  const shown = items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

const largeNumbers = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 2 });
const smallNumbers = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 6 });

/** A number for a sentence: thousands separated, and no more digits than matter. */
export const formatNumber = (value: number): string =>
  (Math.abs(value) >= 1000 ? largeNumbers : smallNumbers).format(value);

/** "1 area", "1,200 areas". */
export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(number)} ${number === 1 ? singular : plural}`;
}

/** The candidate that `word` most likely misspells, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.ceil(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(typed, candidate.slice(0, 200).toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** The sentence that follows an unknown word: its nearest right spelling, or else the choices. */
export function suggest(word: string, choices: readonly string[]): string {
  const near = nearest(word, choices);
  return near === undefined ? `Use ${list(choices.map(shorten), 15, 'or')}.` : `Did you mean ${quote(near)}?`;
}
