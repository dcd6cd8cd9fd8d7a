import { acrossColumns, type Columns } from '../numeric/columns';
import { mean, sum } from '../numeric/vectors';

// Fitted to the change between two censuses of England and Wales on five topics. Published workbooks depend on them.
const TYPICAL = { share: 0.1, spread: 0.6, trend: 0.35 };
const POWER = { share: -0.5, spread: 0.7, trend: 0.45 };
const LEAST = { share: 1e-4, spread: 0.1, trend: 0.15 };

const logit = (share: number): number => Math.log(share / Math.max(1 - share, 1e-12));

/** The proxy's overall shares count as this many respondents, so that no category's share is zero. */
const PROXY_RESPONDENTS = 20;

/** Each category's share of the whole population now: as the totals say, or else as the survey does. */
export function presentShares(proxy: Columns, counts: Columns, totals?: number[]): number[] {
  const known = totals?.every((total) => total > 0) ? totals : undefined;
  const people = sum(proxy.map(sum));
  const weights = known ?? counts.map((column, j) => sum(column) + (PROXY_RESPONDENTS * sum(proxy[j])) / people);
  return weights.map((weight) => weight / sum(weights));
}

/**
 * How much each category's local pattern is likely to have changed, as a variance relative to a typical category's.
 * Rare categories change more, and so do those that are unevenly spread, or have grown or shrunk nationally.
 */
export function volatility(proxy: Columns, shares: number[]): number[] {
  const totals = acrossColumns(proxy);
  return proxy.map((column, j) => {
    const logOdds = column.map((value, a) => logit(value / totals[a]));
    const middle = mean(logOdds);
    const spread = Math.sqrt(mean(logOdds.map((value) => (value - middle) ** 2)));
    const trend = Math.abs(logit(shares[j]) - logit(sum(column) / sum(totals)));
    return (
      (Math.max(shares[j], LEAST.share) / TYPICAL.share) ** POWER.share *
      (Math.max(spread, LEAST.spread) / TYPICAL.spread) ** POWER.spread *
      ((trend + LEAST.trend) / TYPICAL.trend) ** POWER.trend
    );
  });
}

/** The variance that chance gives the logarithm of a small count, then and now. `shares` are those expected now. */
export function countNoise(proxy: Columns, shares: Columns): Columns {
  const totals = acrossColumns(proxy);
  const cells = proxy.length * proxy[0].length;
  const whole = sum(proxy.map((column) => column.filter((value) => value === 0.5 || Number.isInteger(value)).length));
  // Only counts of people have it, and percentages can be whole numbers too.
  const people = whole > 0.9 * cells && !totals.every((total) => Math.abs(total - 100) <= 0.5 * proxy.length);
  return proxy.map((column, j) =>
    column.map((then, a) => (people ? 1 / (then + 1) + 1 / (shares[j][a] * totals[a] + 1) : 0)),
  );
}
