import { count, formatNumber } from '../errors';
import type { Seed } from './margin';

/** The seed with `value` in place of each zero cell, so that raking can fill those cells. */
export function replaceZeros<T extends Seed>(seed: T, value: number | undefined): { seed: T; notes: string[] } {
  const zeros = value ? seed.values.reduce((total, cell) => total + +(cell === 0), 0) : 0;
  if (!value || zeros === 0) return { seed, notes: [] };
  return {
    seed: { ...seed, values: seed.values.map((cell) => cell || value) },
    notes: [`${count(zeros, 'zero cell')} of ${seed.argument} became ${formatNumber(value)}.`],
  };
}
