import type { Value } from './cells';
export const labelKey = (label: Value): string =>
  String(label).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
export const isMarker = (text: string): boolean => /^(\[[a-z]+\]|[:*!~-]|\.\.|#.*)$/i.test(text.trim());
export function textNumber(text: string): number | undefined {
  const bare = text.replace(/[£$€\s]|,(?=\d{3}\b)/g, '');
  return /^-?\d+(\.\d+)?$/.test(bare) ? Number(bare) : undefined;
}
