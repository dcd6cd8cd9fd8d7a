export const TRANSFORM_NAMES = ['none', 'log', 'arcsine'] as const;
export type TransformName = (typeof TRANSFORM_NAMES)[number];

/** The scale that the model is fitted on. */
export interface Transform {
  forward(value: number): number;
  back(value: number): number;
  /** The mean on the original scale of a normal variable on the model's. */
  mean(value: number, variance: number): number;
  /** How far the original scale moves for a unit of the model's, at an original value. */
  stretch(value: number): number;
}

const same = (value: number): number => value;
const inQuadrant = (angle: number): number => Math.min(Math.PI / 2, Math.max(0, angle));

/** `whole` is 1 for proportions and 100 for percentages. */
export function transformOf(name: TransformName, whole: number): Transform {
  if (name === 'none') return { forward: same, back: same, mean: same, stretch: () => 1 };
  if (name === 'log')
    return {
      forward: Math.log,
      back: Math.exp,
      mean: (value, variance) => Math.exp(value + variance / 2),
      stretch: same,
    };
  return {
    forward: (value) => Math.asin(Math.sqrt(value / whole)),
    back: (angle) => whole * Math.sin(inQuadrant(angle)) ** 2,
    mean: (angle, variance) => (whole * (1 - Math.cos(2 * inQuadrant(angle)) * Math.exp(-2 * variance))) / 2,
    stretch: (value) => 2 * Math.sqrt(value * (whole - value)),
  };
}
