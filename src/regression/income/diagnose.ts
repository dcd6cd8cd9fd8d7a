import { studentTwoSided } from '../../numeric/distributions';
import { dot, mean } from '../../numeric/vectors';
import { compareWithSurvey, comparisonDiagnostics, pooledVariance, type Comparison } from '../diagnostics/comparison';
import { nestedResiduals, residualDiagnostics, type Residuals } from '../diagnostics/residuals';
import { stability } from '../diagnostics/stability';
import { varianceExplained } from '../diagnostics/variance-explained';
import { judge, percent, type Diagnostic } from '../diagnostics/verdict';
import { groupSums } from '../../numeric/arrays';
import { predict } from '../least-squares';
import { fitNestedError, subsample, type ClusteredSample } from '../nested-error';
import { meanIncomes } from './log-normal';
import type { IncomeFit } from './synthetic-income';

/** A large survey shows departures from the log-normal that are too small to matter. */
const HARMLESS_BIAS = 0.02;

export const incomeResiduals = ({ sample, regression, design, clusterLabels, positions }: IncomeFit): Residuals[] =>
  nestedResiduals(sample, regression, predict(design, regression.coefficients), {
    levels: ['Cluster', 'Household'],
    clusterLabels,
    positions,
  });

/** Most areas have too few households for a variance of their own, so their relative variance is pooled. */
export function compareIncome({ areas, survey, regression }: IncomeFit): Comparison {
  const relative = survey.values.map((income, unit) => income / areas.estimate[survey.areaOf[unit]]);
  const pooled = pooledVariance(relative, survey.areaOf, areas.labels.length);
  const variance = Number.isNaN(pooled) ? Math.expm1(regression.within) : pooled;
  return compareWithSurvey(
    areas,
    survey,
    areas.estimate.map((income) => variance * income ** 2),
  );
}

/** Whether half the variance is the right correction, as it is only when log incomes are normal. */
function backTransformation(
  values: Float64Array,
  { clusters, clusterCount }: ClusteredSample,
  benchmarked: boolean,
): Diagnostic {
  const centre = mean(values);
  const centred = values.map((residual) => residual - centre);
  const variance = dot(centred, centred) / centred.length;
  const ratios = centred.map((residual) => Math.exp(residual - variance / 2));
  const value = mean(ratios);
  // Each household's influence on the ratio, allowing for the mean and variance having been estimated.
  const influence = ratios.map(
    (ratio, unit) => ratio - value * (1 + centred[unit] + (centred[unit] ** 2 - variance) / 2),
  );
  const totals = groupSums(clusters, clusterCount, influence);
  const se = Math.sqrt(dot(totals, totals)) / values.length;
  const p = se > 0 ? studentTwoSided((value - 1) / se, new Set(clusters).size - 1) : 1;
  const verdict = judge(Math.abs(value - 1) < HARMLESS_BIAS ? 1 : p, {
    pass: 'incomes are near enough to log-normal for the model to give their mean',
    fault: `incomes are not log-normal, which leaves the model's means about ${percent(Math.abs(1 / value - 1))} too ${value < 1 ? 'high' : 'low'}`,
    remedy: benchmarked
      ? 'Benchmarking corrects the level, but check for extreme incomes and consider minimum and maximum.'
      : 'Benchmark with region and size, or drop extreme incomes with minimum and maximum.',
  });
  return { name: 'back-transformation', value, se, ...verdict, p };
}

export function diagnoseIncome(fit: IncomeFit): Diagnostic[] {
  const { design, sample, regression, report, level, seed } = fit;
  const [clusters, households] = incomeResiduals(fit);
  const ratio = regression.between / regression.within;
  return [
    ...residualDiagnostics(households),
    ...residualDiagnostics(clusters),
    ...comparisonDiagnostics(compareIncome(fit), level, 'synthetic'),
    stability(
      sample.rows,
      (keep) => meanIncomes(design, fitNestedError(design, subsample(sample, keep), { ratio })),
      seed,
    ),
    varianceExplained(regression.between, fitNestedError([design[0]], sample).between, 'synthetic'),
    backTransformation(households.marginal!.values, sample, report.benchmarks !== undefined),
  ];
}
