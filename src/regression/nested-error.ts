import { SaeError, count } from '../errors';
import { mean } from '../numeric/vectors';
import type { Design } from './design';
import { NormalEquations, addOuterProduct, designRow, type LinearFit } from './least-squares';
import { searchVariance } from './variance-search';

/** Surveyed units. Several may share a row of the design, as the households of one area do. */
export interface ClusteredSample {
  response: Float64Array;
  rows: Int32Array;
  clusters: Int32Array;
  clusterCount: number;
}

export interface NestedErrorFit extends LinearFit {
  between: number;
  within: number;
  /** The large-sample variances of those two, and their covariance. */
  uncertainty: { between: number; within: number; both: number };
}

/** The clusters of one size, with the cross-products of their sums. */
interface SizeClass {
  size: number;
  clusters: number;
  products: Float64Array;
}

/** All that the likelihood needs, whatever the number of units. The response is the last column, less `centre`. */
interface Moments {
  units: number;
  centre: number;
  squares: number;
  withinClusters: Float64Array;
  classes: SizeClass[];
}

function collectMoments(design: Design, { response, rows, clusters, clusterCount }: ClusteredSample): Moments {
  const last = design.length;
  const width = last + 1;
  const centre = mean(response);
  const rowCounts = new Int32Array(design[0].values.length);
  const rowTotals = new Float64Array(rowCounts.length);
  const sums = new Float64Array(clusterCount * width);
  const x = new Float64Array(width);
  let squares = 0;
  for (let unit = 0; unit < response.length; unit++) {
    const y = (x[last] = response[unit] - centre);
    if (unit === 0 || rows[unit] !== rows[unit - 1]) designRow(design, rows[unit], x);
    for (let j = 0, cell = clusters[unit] * width; j < width; j++) sums[cell++] += x[j];
    rowCounts[rows[unit]]++;
    rowTotals[rows[unit]] += y;
    squares += y * y;
  }

  const withinClusters = new Float64Array(width * width);
  for (let row = 0; row < rowCounts.length; row++) {
    if (rowCounts[row] === 0) continue;
    x[last] = rowTotals[row] / rowCounts[row];
    addOuterProduct(withinClusters, designRow(design, row, x), rowCounts[row]);
  }
  withinClusters[width * width - 1] = squares;

  const classes = new Map<number, SizeClass>();
  for (let start = 0; start < sums.length; start += width) {
    // The sum of the intercept is the cluster's size.
    const size = sums[start];
    if (size === 0) continue;
    if (!classes.has(size)) classes.set(size, { size, clusters: 0, products: new Float64Array(width * width) });
    const sizeClass = classes.get(size)!;
    sizeClass.clusters++;
    addOuterProduct(sizeClass.products, sums.subarray(start, start + width), 1);
  }
  const all = [...classes.values()];
  return {
    units: response.length,
    centre,
    squares,
    withinClusters: blend(withinClusters, all, (n) => -1 / n),
    classes: all,
  };
}

/** Adds each class's cross-products to `total`, weighted by a function of its size. */
function blend(total: Float64Array, classes: SizeClass[], weightOf: (size: number) => number): Float64Array {
  for (const { size, products } of classes) {
    const weight = weightOf(size);
    for (let cell = 0; cell < total.length; cell++) total[cell] += weight * products[cell];
  }
  return total;
}

const overClusters = ({ classes }: Moments, term: (size: number) => number): number =>
  classes.reduce((total, { size, clusters }) => total + clusters * term(size), 0);

/** Generalised least squares, where `ratio` is the variance between clusters over that within them. */
function solveAt(design: Design, { withinClusters, classes }: Moments, ratio: number): NormalEquations {
  return new NormalEquations(
    design,
    blend(withinClusters.slice(), classes, (n) => 1 / (n * (1 + n * ratio))),
  );
}

function estimateRatio(design: Design, moments: Moments, cluster: string): number {
  const degrees = moments.units - design.length;
  const value = (ratio: number): number => {
    const equations = solveAt(design, moments, ratio);
    const spread = overClusters(moments, (n) => Math.log1p(n * ratio));
    return degrees * Math.log(equations.residualSquares) + equations.logDeterminant() + spread;
  };
  const slope = (ratio: number): number => {
    const equations = solveAt(design, moments, ratio);
    const change = blend(
      new Float64Array(moments.withinClusters.length),
      moments.classes,
      (n) => -((1 + n * ratio) ** -2),
    );
    const { residualSquares, logDeterminant } = equations.derivatives(change);
    const spread = overClusters(moments, (n) => n / (1 + n * ratio));
    return (degrees * residualSquares) / equations.residualSquares + logDeterminant + spread;
  };
  const clusters = overClusters(moments, () => 1);
  if (clusters === moments.units) {
    throw new SaeError(
      `survey has one record in each ${cluster}, so variation between and within them cannot be told apart. ` +
        'Give a row for each household or person; for figures that are already by area, use FAY_HERRIOT.',
    );
  }
  if ([1, 16].every((ratio) => Math.abs(value(ratio) - value(0)) < 1e-7)) {
    throw new SaeError(
      `The model has ${count(design.length, 'coefficient')} and survey covers ${count(clusters, cluster)}, ` +
        'which leaves nothing to measure the variation between them. Use fewer terms, or a wider survey.',
    );
  }
  const ratio = searchVariance({ value, slope }, 1);
  if (Number.isFinite(ratio)) return ratio;
  throw new SaeError(
    `survey has no variation within any ${cluster}. Give each record its own value; ` +
      'for figures that are already by area, use FAY_HERRIOT.',
  );
}

/** The inverse of the information matrix (Rao and Molina 2015, section 7.2). */
function varianceUncertainty(moments: Moments, between: number, within: number): NestedErrorFit['uncertainty'] {
  const information = (top: (n: number) => number): number =>
    overClusters(moments, (n) => top(n) / (within + n * between) ** 2) / 2;
  const [onBetween, onBoth] = [information((n) => n * n), information((n) => n)];
  const onWithin = information(() => 1) + overClusters(moments, (n) => n - 1) / (2 * within ** 2);
  const determinant = onBetween * onWithin - onBoth ** 2;
  return { between: onWithin / determinant, within: onBetween / determinant, both: -onBoth / determinant };
}

/**
 * Fits y = x′β + (cluster effect) + (unit error) by REML, or at a known `ratio` of the two variances.
 * `cluster` is what a cluster is called in refusals.
 */
export function fitNestedError(
  design: Design,
  sample: ClusteredSample,
  { ratio, cluster = 'cluster' }: { ratio?: number; cluster?: string } = {},
): NestedErrorFit {
  const degrees = sample.response.length - design.length;
  if (degrees < 1) {
    throw new SaeError(
      `survey has ${count(sample.response.length, 'usable record')}, too few for a model with ` +
        `${count(design.length, 'coefficient')}. Use fewer terms, or a larger survey.`,
    );
  }
  const moments = collectMoments(design, sample);
  const unexplained = solveAt(design, moments, 0).residualSquares;
  if (!(unexplained > 1e-12 * moments.squares + 1e-24 * moments.units * moments.centre ** 2)) {
    throw new SaeError(
      'The model fits every record of survey exactly, so no error can be estimated. ' +
        'Check that the column before "~" varies, and that no term is a copy of it.',
    );
  }
  ratio ??= estimateRatio(design, moments, cluster);
  const equations = solveAt(design, moments, ratio);
  const within = equations.residualSquares / degrees;
  equations.coefficients[0] += moments.centre;
  return {
    coefficients: equations.coefficients,
    covariance: equations.inverse().map((value) => value * within),
    between: ratio * within,
    within,
    uncertainty: varianceUncertainty(moments, ratio * within, within),
  };
}

/** The units for which `keep` holds. */
export function subsample(sample: ClusteredSample, keep: (unit: number) => boolean): ClusteredSample {
  const kept = (_: number, unit: number): boolean => keep(unit);
  const { response, rows, clusters, clusterCount } = sample;
  return { response: response.filter(kept), rows: rows.filter(kept), clusters: clusters.filter(kept), clusterCount };
}
