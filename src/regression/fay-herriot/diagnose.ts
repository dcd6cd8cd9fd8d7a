import { fitAreaLevel, type AreaLevelFit } from '../area-level';
import { comparisonDiagnostics, type Comparison } from '../diagnostics/comparison';
import { residualDiagnostics, type Residuals } from '../diagnostics/residuals';
import { stability } from '../diagnostics/stability';
import { varianceExplained } from '../diagnostics/variance-explained';
import type { Diagnostic } from '../diagnostics/verdict';
import { gather } from '../../numeric/arrays';
import { predict, predictionVariances } from '../least-squares';
import type { FayHerriotFit } from './fay-herriot';
import { transformOf } from './transforms';

/** What the regression alone gives each area, on the original scale. */
function synthetic(
  { design, transform, survey }: FayHerriotFit,
  { coefficients, between }: AreaLevelFit,
): Float64Array {
  const { mean } = transformOf(transform, survey.whole);
  return predict(design, coefficients).map((value) => mean(value, between));
}

export function fayHerriotResiduals({ areas, design, regression, survey }: FayHerriotFit): Residuals[] {
  const { response, variances, rows } = survey.sample;
  const fitted = gather(predict(design, regression.coefficients), rows);
  const modelVariances = gather(predictionVariances(design, regression.covariance), rows);
  const residual = response.map((value, i) => value - fitted[i]);
  const standardised = residual.map((value, i) => {
    const total = regression.between + variances[i];
    // An area that is alone in its category is fitted exactly.
    return modelVariances[i] > (1 - 1e-9) * total ? 0 : value / Math.sqrt(total - modelVariances[i]);
  });
  return [{ level: 'Area', units: Array.from(rows, (area) => areas.labels[area]), fitted, residual, standardised }];
}

/** The final estimates lean towards the direct ones by design, so only the regression can be tested against them. */
export function compareFayHerriot(fit: FayHerriotFit): Comparison {
  const { design, regression, survey } = fit;
  const { rows } = survey.sample;
  const { stretch } = transformOf(fit.transform, survey.whole);
  const [{ units, standardised }] = fayHerriotResiduals(fit);
  const model = gather(synthetic(fit, regression), rows);
  const modelVariances = gather(predictionVariances(design, regression.covariance), rows);
  return {
    labels: units,
    direct: gather(survey.direct, rows),
    directSe: gather(survey.se, rows),
    model,
    modelSe: model.map((value, i) => stretch(value) * Math.sqrt(regression.between + modelVariances[i])),
    z: standardised,
  };
}

export function diagnoseFayHerriot(fit: FayHerriotFit): Diagnostic[] {
  const { design, regression, survey, level, seed } = fit;
  const { response, variances, rows } = survey.sample;
  const estimateFrom = (keep: (area: number) => boolean): Float64Array => {
    const kept = (_: number, i: number): boolean => keep(i);
    const half = { response: response.filter(kept), variances: variances.filter(kept), rows: rows.filter(kept) };
    return synthetic(fit, fitAreaLevel(design, half, regression.between));
  };
  // Areas with the same indicators are split evenly, so that each half has every category.
  const indicators = design.filter(({ values }) => values.every((value) => value === 0 || value === 1));
  const strata = rows.map((area) => indicators.reduce((stratum, { values }, j) => (values[area] ? j : stratum), 0));
  return [
    ...fayHerriotResiduals(fit).flatMap(residualDiagnostics),
    ...comparisonDiagnostics(compareFayHerriot(fit), level, 'blended'),
    stability(strata, estimateFrom, seed),
    varianceExplained(regression.between, fitAreaLevel([design[0]], survey.sample).between, 'blended'),
  ];
}
