import type { Value } from '../../src/tables';
import { plainFormula } from './stored-formula';

/** Excel may respace a formula, change its case and rewrite its numbers, none of which is an edit. */
function canonical(cell: Value): string {
  // Excel keeps 15 significant digits.
  if (typeof cell === 'number') return cell.toPrecision(15);
  const text = String(cell).replace(/^'+/, '').replaceAll('\r', '');
  if (!text.startsWith('=')) return text;
  return plainFormula(text)
    .replace(/("(?:[^"]|"")*")|\b\d[\d.]*(?:e[-+]?\d+)?|\s+/gi, '$1')
    .toUpperCase();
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
