import type { Value } from '../../src/tables';
import { functionsIn, plainFormula } from './stored-formula';

const TEXT_OR_SHEET = String.raw`("(?:[^"]|"")*")|'(?:[^']|'')*'`;
const SPACES = new RegExp(String.raw`${TEXT_OR_SHEET}|\s+`, 'g');
const ALL_BUT_TEXT = new RegExp(`${TEXT_OR_SHEET}|[^"']+`, 'g');

/** Excel itself may round a number, respell a formula, and move the addresses in it. None of that is an edit. */
function canonical(cell: Value): string {
  if (typeof cell === 'number') return cell.toPrecision(15);
  const text = String(cell).replace(/^'+/, '').replaceAll('\r', '');
  if (!text.startsWith('=')) return text;
  // Our own functions are given only names and text. The check of the inputs is known by its messages.
  if (functionsIn(text).length === 0) return `=${text.replace(ALL_BUT_TEXT, '$1')}`;
  return plainFormula(text).replace(SPACES, '$1').toUpperCase();
}

/**
 * A digest of the cells that hold something, in reading order. Blank rows may be inserted without changing it.
 * Saved models hold these digests, so the recipe belongs to their format: FNV-1a, twice over with different primes.
 */
export function fingerprint(cells: Value[][]): string {
  let [first, second, count] = [0x811c9dc5, 0x811c9dc5, 0];
  for (const row of cells) {
    for (const cell of row) {
      if (cell === '') continue;
      const text = `${canonical(cell)}\t`;
      for (let i = 0; i < text.length; i++) {
        first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
        second = Math.imul(second ^ text.charCodeAt(i), 0x5bd1e995);
      }
      count++;
    }
  }
  return [count, first >>> 0, second >>> 0].map((part) => part.toString(36)).join('-');
}
