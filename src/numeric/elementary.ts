// Math.exp and Math.log are calls out of compiled code, and took a third of a bootstrap's time. These stay inline.

const STEPS_PER_UNIT = 32;
const REACH = 24;
const powers = Float64Array.from({ length: 2 * REACH * STEPS_PER_UNIT + 1 }, (_, i) =>
  Math.exp(i / STEPS_PER_UNIT - REACH),
);

/** Math.exp, to within a few units in the last place. */
export function exp(x: number): number {
  if (!(x > -REACH && x < REACH)) return Math.exp(x);
  const index = ((x + REACH) * STEPS_PER_UNIT + 0.5) | 0;
  const rest = x - (index / STEPS_PER_UNIT - REACH);
  const square = rest * rest;
  const series =
    rest + square * (1 / 2 + rest * (1 / 6)) + square * square * (1 / 24 + rest * (1 / 120) + square * (1 / 720));
  return powers[index] * (1 + series);
}

/** target = exp(source). A loop of its own is sure to have `exp` compiled into it. */
export function exponentiate(target: Float64Array, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = exp(source[i]);
}

/** The logarithm of a ratio of positive numbers, to about twelve digits. */
export function logRatio(numerator: number, denominator: number): number {
  const z = (numerator - denominator) / (numerator + denominator);
  const s = z * z;
  if (!(s < 0.03)) return Math.log(numerator / denominator);
  const fourth = s * s;
  return (
    2 * z * (1 + s * (1 / 3) + fourth * (1 / 5 + s * (1 / 7) + fourth * (1 / 9 + s * (1 / 11) + fourth * (1 / 13))))
  );
}
