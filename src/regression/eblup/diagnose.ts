import { compareWithSurvey, comparisonDiagnostics, pooledVariance, type Comparison } from '../diagnostics/comparison';
import { nestedResiduals, residualDiagnostics, type Residuals } from '../diagnostics/residuals';
import { stability } from '../diagnostics/stability';
import { varianceExplained } from '../diagnostics/variance-explained';
import type { Diagnostic } from '../diagnostics/verdict';
import { predict, predictionVariances } from '../least-squares';
import { fitNestedError, subsample } from '../nested-error';
import type { EblupFit } from './eblup';

export const eblupResiduals = ({ sample, regression, unitDesign, areas, positions }: EblupFit): Residuals[] =>
  nestedResiduals(sample, regression, predict(unitDesign, regression.coefficients), {
    levels: ['Area', 'Unit'],
    clusterLabels: areas.labels,
    positions,
  });

/** The final estimates lean towards the direct ones by design, so only the regression can be tested against them. */
export function compareEblup({ areas: { labels }, areaDesign, regression, survey }: EblupFit): Comparison {
  const estimate = predict(areaDesign, regression.coefficients);
  const se = predictionVariances(areaDesign, regression.covariance).map((variance) =>
    Math.sqrt(variance + regression.between),
  );
  const variance = pooledVariance(survey.values, survey.areaOf, labels.length);
  return compareWithSurvey(
    { labels, estimate, se },
    survey,
    estimate.map(() => variance),
  );
}

export function diagnoseEblup(fit: EblupFit): Diagnostic[] {
  const { unitDesign, areaDesign, sample, regression, level, seed } = fit;
  const [areas, units] = eblupResiduals(fit);
  const ratio = regression.between / regression.within;
  const estimateFrom = (keep: (unit: number) => boolean): Float64Array =>
    predict(areaDesign, fitNestedError(unitDesign, subsample(sample, keep), { ratio }).coefficients);
  return [
    ...residualDiagnostics(units),
    ...residualDiagnostics(areas),
    ...comparisonDiagnostics(compareEblup(fit), level, 'blended'),
    stability(sample.clusters, estimateFrom, seed),
    varianceExplained(
      regression.between,
      fitNestedError([unitDesign[0]], sample, { cluster: 'area' }).between,
      'blended',
    ),
  ];
}
