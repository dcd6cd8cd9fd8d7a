import type { Cell } from '../../src/tables/cells';

/** What a cell holds. Text stays text, even when it starts with "=". */
export type Entry = Cell | { formula: string };

export const BUSY = '#BUSY!';
const ERRORS = new Set(['#NULL!', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#N/A', '#SPILL!', '#CALC!', BUSY]);

export const isError = (cell: unknown): cell is string => typeof cell === 'string' && ERRORS.has(cell);

export const isFormula = (entry: Entry | undefined): entry is { formula: string } =>
  typeof entry === 'object' && entry !== null;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DAYS_FROM_1900_TO_1970 = 25_569;

function dateSerial(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() / 86_400_000 + DAYS_FROM_1900_TO_1970 : undefined;
}

/** The dates that Excel sees in labels such as 5-15, 1/2, 3-Mar and 2021-03-21. */
function readDate(text: string): number | undefined {
  const parts = text
    .split(/[-/ ]/)
    .map((part) => (/^\d+$/.test(part) ? Number(part) : MONTHS.indexOf(part.toLowerCase()) + 1));
  if (parts.length < 2 || parts.length > 3 || parts.includes(0) || /^\d+ \d+/.test(text)) return undefined;
  const [first, second, third = new Date().getFullYear()] = parts;
  if (first > 1900) return dateSerial(first, second, parts[2] ?? 1);
  const year = (number: number): number => (number < 100 ? number + (number < 30 ? 2000 : 1900) : number);
  const monthAndYear = parts.length === 2 ? dateSerial(year(second), first, 1) : undefined;
  return dateSerial(year(third), first, second) ?? dateSerial(year(third), second, first) ?? monthAndYear;
}

/** What Excel makes of text that is typed, or written through `values` or `formulas`, and the format that it then sets. */
export function interpret(text: string, numberFormat: string): { entry: Entry; numberFormat?: string } {
  if (text === '') return { entry: null };
  if (text.startsWith("'")) return { entry: text.slice(1) };
  if (numberFormat === '@') return { entry: text };
  const trimmed = text.trim();
  const [, digits, percent] =
    /^([-+]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)\.?\d*|\.\d+)(?:e[-+]?\d+)?)(%?)$/i.exec(trimmed) ?? [];
  if (digits) {
    const number = Number(digits.replaceAll(',', ''));
    return percent ? { entry: number / 100, numberFormat: '0%' } : { entry: number };
  }
  if (/^(true|false)$/i.test(trimmed)) return { entry: trimmed.toLowerCase() === 'true' };
  if (/^[-+=]./s.test(text)) return { entry: { formula: text.startsWith('=') ? text : `=${text}` } };
  const date = readDate(trimmed);
  return date === undefined ? { entry: text } : { entry: date, numberFormat: 'd-mmm-yy' };
}
