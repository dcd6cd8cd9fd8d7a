import { SaeError, quote } from '../errors';
import type { Cell } from './cells';

/** 1,234.5 is British; 1.234,5 is continental. A space or an apostrophe marks thousands in either. */
export type NumberStyle = 'british' | 'continental';

const LONGEST_NUMBER = 40;
const DRESSED = /^([-+−]?)\s?[£€$]?\s?([-−]?)([\d.,][\d.,\s'’]*?)(e[-+]\d+|(?<=[.,]\d+)e\d+)?\s?([£€$%]?)$/i;
const DIGITS: Record<NumberStyle, RegExp> = {
  british: /^(\d+|[1-9]\d{0,2}([,\s'’]\d{3})+|(?=\.))(\.\d+)?$/,
  continental: /^(\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d+)?$/,
};
const SUPPRESSED = /^(\[[a-z]{1,4}(, ?[a-z]{1,4})*\]|[:*!~#]{1,3}|\.{1,3}|…|x|c|n\/a|na|nan|<\s?\d+|#[a-z/0_]+[!?]?)$/i;

/** Digits alone, which are the same number in any style. */
export const isDigits = (cell: Cell): boolean => typeof cell === 'string' && /^\d{1,15}$/.test(cell);

function parse(text: string, style: NumberStyle): number | undefined {
  if (isDigits(text)) return Number(text);
  const parts = text.length <= LONGEST_NUMBER ? DRESSED.exec(text) : null;
  if (!parts || !DIGITS[style].test(parts[3])) return undefined;
  const [, sign, laterSign, digits, exponent = '', unit] = parts;
  const plain = style === 'british' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  const size = Number(plain + exponent) / (unit === '%' ? 100 : 1);
  if (!Number.isFinite(size)) return undefined;
  return /[-−]/.test(sign + laterSign) ? -size : size;
}

/** The number that a cell holds, even as text: " 1,250 ", "£1,250", "12.5%". Undefined for anything else. */
export function readNumber(cell: Cell, style: NumberStyle): number | undefined {
  if (typeof cell === 'number') return cell;
  return typeof cell === 'string' ? parse(cell.trim(), style) : undefined;
}

/** Whether a cell is a number in either style. */
export const looksNumeric = (cell: Cell): boolean =>
  (readNumber(cell, 'british') ?? readNumber(cell, 'continental')) !== undefined;

/** A dash, which published tables use for zero. */
export const isDash = (cell: Cell): boolean => typeof cell === 'string' && /^\s*[-–—−]\s*$/.test(cell);

/** A marker in place of a figure, such as [c], :, * or an Excel error. */
export const isSuppressed = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length <= LONGEST_NUMBER && SUPPRESSED.test(cell.trim());

type Examples = Partial<Record<NumberStyle, string>>;

/** For each style, a text that can be read in no other, and one like "1,234" that only suggests it. */
export function styleEvidence(cells: Iterable<Cell>): { proof: Examples; hint: Examples } {
  const [proof, hint]: Examples[] = [{}, {}];
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
    const british = readNumber(cell, 'british') !== undefined;
    const continental = readNumber(cell, 'continental') !== undefined;
    if (british && continental) hint[cell.includes(',') ? 'british' : 'continental'] ??= cell;
    else if (british || continental) proof[british ? 'british' : 'continental'] ??= cell;
  }
  return { proof, hint };
}

/**
 * The one style of all the numbers stored as text among `cells`. A separator that is always followed by exactly three
 * digits marks thousands. `where` names the cells in the refusal of a mixture.
 */
export function numberStyle(cells: Iterable<Cell>, where: string): NumberStyle {
  const { proof, hint } = styleEvidence(cells);
  const { british, continental } = (proof.british ?? proof.continental) ? proof : hint;
  if (british === undefined || continental === undefined) return continental === undefined ? 'british' : 'continental';
  throw new SaeError(
    `${where} mixes two styles of number stored as text: ${quote(british)} and ${quote(continental)}. ` +
      'Convert them to numbers, or write them all in one style.',
  );
}
