/** Minus twice a restricted log-likelihood, as a function of one variance. */
export interface Criterion {
  value(variance: number): number;
  slope(variance: number): number;
}

/** Zero, then from a ten-thousandth to sixteen million. */
const GRID = [0, ...Array.from({ length: 19 }, (_, step) => 4 ** (step - 6))];
const PRECISION = 1e-11;

/** Where `slope` crosses zero, by false position with the Illinois rule. */
function findRoot(slope: (x: number) => number, low: number, high: number): number {
  let [atLow, atHigh] = [slope(low), slope(high)];
  let moved = 0;
  let x = low;
  for (let step = 0; step < 200 && high - low > PRECISION * high; step++) {
    const share = atLow / (atLow - atHigh);
    x = low + (high - low) * (share > 0 && share < 1 && step < 40 ? share : 0.5);
    const at = slope(x);
    if (at === 0) break;
    if (at < 0) [low, atLow, atHigh, moved] = [x, at, moved < 0 ? atHigh / 2 : atHigh, -1];
    else [high, atHigh, atLow, moved] = [x, at, moved > 0 ? atLow / 2 : atLow, 1];
  }
  return x;
}

/**
 * The variance, zero included, at which the criterion is least. It can have several minima, so a coarse grid of
 * multiples of `scale` finds the lowest, and the root of the slope then gives it to full precision.
 * Infinity if the criterion never stops falling.
 */
export function searchVariance({ value, slope }: Criterion, scale: number): number {
  const grid = GRID.map((multiple) => multiple * scale);
  const values = grid.map(value);
  const best = values.indexOf(Math.min(...values));
  if (best < 0 || best === grid.length - 1) return Infinity;
  if (slope(grid[best]) < 0) return findRoot(slope, grid[best], grid[best + 1]);
  return best === 0 ? 0 : findRoot(slope, grid[best - 1], grid[best]);
}
