import type { Value } from '../../tables/cells';
import { gather, groupMeans, groupSums, positionsWhere } from '../../numeric/arrays';
import type { ClusteredSample, NestedErrorFit } from '../nested-error';
import { fitTrend, testCoefficient } from './trend';
import type { Diagnostic } from './verdict';

/** The residuals of one level of a model. */
export interface Residuals {
  /** "Cluster", "Household", "Area" or "Unit". */
  level: string;
  units: Value[];
  /** From the regression alone. */
  fitted: Float64Array;
  residual: Float64Array;
  /** With a variance near 1 under the model. */
  standardised: Float64Array;
  /**
   * For units in clusters, the residuals before the cluster's effect comes off. The fit forces the others to have
   * no slope, so only these can show one.
   */
  marginal?: { values: Float64Array; clusters: Int32Array };
}

interface Naming {
  levels: [cluster: string, unit: string];
  clusterLabels: Value[];
  /** Each unit's row in the survey's range, counted from 0. */
  positions: Int32Array;
}

/** Each cluster's predicted effect, and what is then left of each unit. `fitted` has a value for each design row. */
export function nestedResiduals(
  sample: ClusteredSample,
  { between, within }: NestedErrorFit,
  fittedRows: Float64Array,
  naming: Naming,
): Residuals[] {
  const { response, rows, clusters, clusterCount } = sample;
  const fitted = gather(fittedRows, rows);
  const marginal = response.map((y, unit) => y - fitted[unit]);
  const sizes = groupSums(clusters, clusterCount);
  const means = groupMeans(clusters, clusterCount, marginal);
  const shrinkage = sizes.map((size) => between / (between + within / size));
  const effects = means.map((mean, cluster) => shrinkage[cluster] * mean);
  const residual = marginal.map((value, unit) => value - effects[clusters[unit]]);
  const sampled = positionsWhere(sizes, (size) => size > 0);
  return [
    {
      level: naming.levels[0],
      units: Array.from(sampled, (cluster) => naming.clusterLabels[cluster]),
      fitted: gather(groupMeans(clusters, clusterCount, fitted), sampled),
      residual: gather(effects, sampled),
      standardised: gather(
        means.map((mean, cluster) => mean / Math.sqrt(between + within / sizes[cluster])),
        sampled,
      ),
    },
    {
      level: naming.levels[1],
      units: Array.from(naming.positions, (row) => row + 1),
      fitted,
      residual,
      standardised: residual.map(
        (value, unit) => value / Math.sqrt(within * (1 - shrinkage[clusters[unit]] / sizes[clusters[unit]])),
      ),
      marginal: { values: marginal, clusters },
    },
  ];
}

/** Regresses residuals on fitted values: for a slope, for a curve, and for a change in their size. */
export function residualDiagnostics({ level, fitted, standardised, marginal }: Residuals): Diagnostic[] {
  const name = `${level.toLowerCase()} residual`;
  const values = marginal?.values ?? standardised;
  return [
    testCoefficient(`${name} slope`, fitTrend(fitted, values, 1, marginal?.clusters)?.[1], 0, {
      pass: `the ${name}s neither rise nor fall with the fitted values`,
      fault: `the ${name}s rise or fall with the fitted values`,
      remedy: 'The covariates act differently in different parts of the sample: look for a missing term.',
    }),
    testCoefficient(`${name} curve`, fitTrend(fitted, values, 2, marginal?.clusters)?.[2], 0, {
      pass: `the ${name}s show no curve`,
      fault: `the ${name}s follow a curve`,
      remedy: 'Try a logit or logarithm of a covariate, or an interaction.',
    }),
    testCoefficient(`${name} spread`, fitTrend(fitted, standardised.map(Math.abs), 1)?.[1], 0, {
      pass: `the ${name}s are as widely spread at high fitted values as at low ones`,
      fault: `the spread of the ${name}s changes with the fitted values`,
      remedy: 'Intervals will be too narrow at one end of the range and too wide at the other.',
    }),
  ];
}
