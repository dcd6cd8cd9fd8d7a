import type { Cell, Value } from './cells';

const ONE_WORD = /^[a-z][!-~]*$/i;
const NOT_ASCII = /[^ -~]/;

const normalise = (label: string): string =>
  label
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/\s/g, ' ');

/** What is compared when labels are matched: neither case, spacing, Unicode form nor number against text matters. */
export function labelKey(label: Cell): string {
  if (typeof label !== 'string') return String(label ?? '');
  if (ONE_WORD.test(label)) return label.toLowerCase();
  let key = '';
  for (const word of (NOT_ASCII.test(label) ? normalise(label) : label).toLowerCase().split(' ')) {
    // A space between digits stays, or "1 1" would be "11".
    key += isDigit(word[0]) && isDigit(key[key.length - 1]) ? ` ${word}` : word;
  }
  // Leading zeros go, since Excel turns "007" into 7.
  return key[0] === '0' && /^\d+$/.test(key) ? key.replace(/^0+(?=\d)/, '') : key;
}

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= '0' && character <= '9';

/** Whether a label looks like E06000001, 00EB or 12, and not like a name. */
export const looksLikeCode = (label: Value): boolean =>
  typeof label === 'number' || /^\s*(?=[a-z_-]*\d)[\w-]+\s*$/i.test(String(label).slice(0, 40));

/** What downloads put around a name: "ladu2021:", "E06000001 : ", "; measures: Value", " (number)", " [note 3]". */
const TRIMMINGS =
  /^[a-z\d]+:(?=[A-Z])|^[EWSNK]\d{8} ?[:-]? (?=\S)|; measures: Value$| \((number|count)\)$| ?\[note \d+\]$/g;

/** The other ways of reading labels that have trimmings: the code within each, and the name alone. */
export function plainForms(labels: readonly Value[]): Value[][] {
  const dressed = (label: Value): boolean => typeof label === 'string' && /[:;([]|\d{8} /.test(label);
  if (!labels.some(dressed)) return [];
  const texts = labels.map((label) => `${label}`.trim());
  const codes = texts.map((text) => /\b[EWSNK]\d{8}\b/.exec(text)?.[0] ?? '');
  const names = texts.map((text) => text.replace(TRIMMINGS, ''));
  // A bulk file starts every header with the name of its variable: "Ethnic group: White".
  const variable = /^[^:]+: /.exec(names[0])?.[0];
  const shared = variable !== undefined && names.length > 1 && names.every((name) => name.startsWith(variable));
  return [codes, names, ...(shared ? [names.map((name) => name.slice(variable.length))] : [])];
}

/** Whether a label is an official area code, such as E06000001. Its first three characters give the kind of area. */
export const isAreaCode = (label: Value): boolean => /^\s*[ENSW]\d{8}\s*$/.test(String(label));
