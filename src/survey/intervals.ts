import { normalCritical, studentQuantile } from '../numeric/distributions';

/** An estimate with its error. Null where the sample cannot say. */
export interface Interval {
  estimate: number | null;
  se: number | null;
  lower: number | null;
  upper: number | null;
}

export const withoutError = (estimate: number | null): Interval => ({ estimate, se: null, lower: null, upper: null });

/** Student's t for an interval at `level`, by degrees of freedom. Each is worked out once. */
export function criticalValues(level: number): (degrees: number) => number {
  const known = new Map<number, number>();
  return (degrees) => {
    if (!known.has(degrees))
      known.set(degrees, degrees > 1e5 ? normalCritical(level) : studentQuantile((1 + level) / 2, degrees));
    return known.get(degrees)!;
  };
}

export const symmetricInterval = (estimate: number, se: number, critical: number): Interval => ({
  estimate,
  se,
  lower: estimate - critical * se,
  upper: estimate + critical * se,
});

/** Wilson's interval for a proportion from `size` independent people. It has width even where nobody was seen. */
export function wilsonInterval(estimate: number, se: number, size: number, critical: number): Interval {
  const pull = critical ** 2 / size;
  const half = Math.sqrt(pull * estimate * (1 - estimate) + pull ** 2 / 4);
  const [lower, upper] = [-half, half].map((side) => (estimate + pull / 2 + side) / (1 + pull));
  return { estimate, se, lower: estimate > 0 ? Math.max(0, lower) : 0, upper: estimate < 1 ? Math.min(1, upper) : 1 };
}

/** Symmetric in the log odds, so it stays between 0 and 1. A model gives no error for an estimate at either end. */
export function logitInterval(estimate: number, se: number, critical: number): Interval {
  if (estimate <= 0 || estimate >= 1) return withoutError(estimate);
  const factor = Math.exp((critical * se) / (estimate * (1 - estimate)));
  const against = (1 - estimate) / estimate;
  return { estimate, se, lower: 1 / (1 + against * factor), upper: 1 / (1 + against / factor) };
}

/** Symmetric in the logarithm, for a ratio that may exceed 1. */
export function logInterval(estimate: number, se: number, critical: number): Interval {
  if (estimate <= 0) return withoutError(estimate);
  const factor = Math.exp((critical * se) / estimate);
  return { estimate, se, lower: estimate / factor, upper: estimate * factor };
}
