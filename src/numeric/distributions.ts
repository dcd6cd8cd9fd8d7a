import jStat from 'jstat';

export const logGamma = (x: number): number => jStat.gammaln(x);

export const normalQuantile = (probability: number): number => jStat.normal.inv(probability, 0, 1);

/** The z that a two-sided interval at `level` reaches: 1.96 for 0.95. */
export const normalCritical = (level: number): number => -normalQuantile((1 - level) / 2);

export const studentQuantile = (probability: number, degrees: number): number =>
  jStat.studentt.inv(probability, degrees);

/** P(|T| > |t|), taken from the tail so that small values keep their digits. */
export const studentTwoSided = (t: number, degrees: number): number =>
  jStat.ibeta(degrees / (degrees + t * t), degrees / 2, 0.5);

/** P(χ² > statistic). jStat has only the lower tail, whose complement loses small p-values. */
export function chiSquareUpperTail(statistic: number, degrees: number): number {
  if (statistic <= 0) return 1;
  if (statistic === Infinity) return 0;
  const shape = degrees / 2;
  const x = statistic / 2;
  const scale = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  const terms = 200 + Math.ceil(10 * Math.sqrt(shape));
  if (x < shape + 1) {
    let series = 1;
    for (let k = terms; k > 0; k--) series = 1 + (series * x) / (shape + k);
    return 1 - (scale * series) / shape;
  }
  // Legendre's continued fraction, from its far end.
  let fraction = 0;
  for (let k = terms; k > 0; k--) fraction = (k * (shape - k)) / (x + 2 * k + 1 - shape + fraction);
  return scale / (x + 1 - shape + fraction);
}

/** The statistic that chance exceeds with probability `significance`. */
export function chiSquareCritical(significance: number, degrees: number): number {
  let low = 0;
  let high = degrees + 100 * Math.sqrt(degrees) + 100;
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (chiSquareUpperTail(middle, degrees) > significance) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
