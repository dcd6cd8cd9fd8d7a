import type { Cell, Value } from './cells';

const TIDY = /^[!-~]+( [!-~]+)*$/;

/** What is compared when labels are matched: neither case, spacing, Unicode form nor number against text matters. */
export function labelKey(label: Cell): string {
  if (typeof label !== 'string') return String(label ?? '');
  const plain = TIDY.test(label)
    ? label
    : label
        .normalize('NFKC')
        .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
        .replace(/[\u2010-\u2015\u2212]/g, '-')
        .replace(/[‘’]/g, "'")
        .trim();
  // A space between digits stays, or "1 1" would be "11". Leading zeros go, since Excel turns "007" into 7.
  const key = plain
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
  return key[0] === '0' && /^\d+$/.test(key) ? key.replace(/^0+(?=\d)/, '') : key;
}

/** Whether a label looks like E06000001, 00EB or 12, and not like a name. */
export const looksLikeCode = (label: Value): boolean =>
  typeof label === 'number' || /^\s*(?=[a-z_-]*\d)[\w-]+\s*$/i.test(String(label).slice(0, 40));
