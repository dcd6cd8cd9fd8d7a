import { SaeError, list, quote } from '../../errors';
import { normalCritical } from '../../numeric/distributions';
import type { Value } from '../../tables/cells';
import { describeRecords, requireColumn, type Records } from '../../tables/records';
import { fitAreaLevel, type AreaLevelFit, type AreaSample } from '../area-level';
import { optionalColumn, optionalPositive, readAreaLabels, readGrouping, type Grouping } from '../areas';
import { benchmark, type Benchmarking } from '../benchmark';
import { findVariable } from '../covariates';
import type { Design } from '../design';
import { parseFormula, type Formula } from '../formula';
import { areaFrame, frameDesign, type Frame } from '../frame';
import { gather, groupMeans } from '../../numeric/arrays';
import { predict, predictionVariances } from '../least-squares';
import {
  describeSampled,
  extrapolationNotes,
  reportModel,
  scaleEstimates,
  type BlendedEstimates,
  type ModelOptions,
  type ModelReport,
} from '../report';
import { noSelection, selectInTwoPasses, weightedRecast, type Selection } from '../selection';
import { readDirectEstimates, type DirectEstimates, type ErrorOptions } from './direct-estimates';
import { transformOf, type TransformName } from './transforms';

/** Columns that downloads put beside an estimate. They share its sampling error, so they cannot explain it. */
const SURVEY_COLUMN = /(^|: )(numerator|denominator|conf|flags|se|standard error|variance|margin|cv|lower|upper)$/i;

export interface FayHerriotOptions extends ModelOptions, ErrorOptions {
  transform?: TransformName;
}

export interface FayHerriotFit {
  areas: BlendedEstimates;
  report: ModelReport;
  design: Design;
  regression: AreaLevelFit;
  survey: DirectEstimates;
  transform: TransformName;
  level: number;
  seed: number;
}

function select(
  formula: Formula,
  frame: Frame,
  sample: AreaSample,
  named: (number | undefined)[],
  region?: string,
): Selection {
  const { headers } = frame.areas;
  const fromSurvey = [...headers.keys()].filter(
    (column) => SURVEY_COLUMN.test(headers[column]) && !named.includes(column),
  );
  const selection = selectInTwoPasses(
    formula,
    frame,
    (terms) => {
      const { between } = fitAreaLevel(frameDesign(frame, terms), sample);
      const recast = weightedRecast(sample.variances.map((variance) => 1 / (between + variance)));
      const areas = sample.rows.length;
      return { response: recast(sample.response.slice()), recast, units: areas, withinSquares: 0, groups: areas };
    },
    { reserved: [...named, ...fromSurvey], region },
  );
  if (fromSurvey.length > 0) {
    selection.notes.push(
      `Selection passed over ${list(fromSurvey.map((column) => quote(headers[column])))}, as coming from the survey itself.`,
    );
  }
  return selection;
}

/** Blends each direct estimate with the regression, with Prasad and Rao's (1990) mean squared error. */
function blend(
  labels: Value[],
  fit: Omit<FayHerriotFit, 'areas' | 'report'>,
  modelVariances: Float64Array,
): BlendedEstimates {
  const { between, uncertainty, coefficients } = fit.regression;
  const { response, variances, rows } = fit.survey.sample;
  const predicted = predict(fit.design, coefficients);
  const shrinkage = new Float64Array(labels.length);
  const mse = modelVariances.map((variance) => variance + between);
  rows.forEach((area, i) => {
    const total = between + variances[i];
    const weight = (shrinkage[area] = between / total);
    predicted[area] += weight * (response[i] - predicted[area]);
    mse[area] = weight * variances[i] + (1 - weight) ** 2 * (modelVariances[area] + (2 * uncertainty) / total);
  });

  const { back, mean, stretch } = transformOf(fit.transform, fit.survey.whole);
  const z = normalCritical(fit.level);
  const estimate = predicted.map((value, area) => mean(value, (1 - shrinkage[area]) * between));
  return {
    labels,
    estimate,
    se: estimate.map((value, area) => stretch(value) * Math.sqrt(mse[area])),
    lower: predicted.map((value, area) => Math.min(estimate[area], back(value - z * Math.sqrt(mse[area])))),
    upper: predicted.map((value, area) => Math.max(estimate[area], back(value + z * Math.sqrt(mse[area])))),
    direct: fit.survey.direct,
    shrinkage,
  };
}

/** Compares like with like: both means of a region are over its areas that have a direct estimate. */
function benchmarkToDirect(regions: Grouping, { direct, estimate }: BlendedEstimates, rows: Int32Array): Benchmarking {
  const regionOf = rows.map((area) => regions.codes[area]);
  const meansOf = (values: Float64Array): Float64Array =>
    groupMeans(regionOf, regions.levels.length, gather(values, rows), gather(regions.sizes, rows));
  return benchmark(regions, meansOf(direct), meansOf(estimate));
}

function keepWithinWhole(estimates: BlendedEstimates, whole: number): void {
  const over = estimates.estimate.findIndex((value) => value > whole);
  if (over >= 0)
    throw new SaeError(
      `Benchmarking takes ${quote(estimates.labels[over])} above 100%. Leave out the region option, or estimate the opposite share.`,
    );
  estimates.upper = estimates.upper.map((value) => Math.min(value, whole));
}

/** Improves direct survey estimates with a regression on what is known of their areas (Fay and Herriot 1979). */
export function fayHerriot(areas: Records, model: string, options: FayHerriotOptions): FayHerriotFit {
  const { transform = 'none', level = 0.95, seed = 1 } = options;
  const formula = parseFormula(model);
  const first = areas.headers.findIndex((header, j) => header !== '' || Boolean(areas.rows[0][j]));
  const column = options.area === undefined ? Math.max(0, first) : requireColumn(areas, options.area, 'area');
  if (column === requireColumn(areas, formula.response, 'model')) {
    throw new SaeError('areas needs a column that names the areas. Put it first, or name it with area=.');
  }
  const labels = readAreaLabels(areas, column);
  const survey = readDirectEstimates(areas, labels, formula.response, transform, options);
  if (formula.terms.flat().some(({ name }) => findVariable(areas, name)?.column === survey.columns[0])) {
    throw new SaeError(
      `model has ${quote(formula.response)} on both sides of "~". Take it out of the right-hand side.`,
    );
  }
  const regions = readGrouping(areas, options.region, 'region', optionalPositive(areas, options.size, 'size'));

  const frame = areaFrame(areas, survey.sample.rows);
  const named = [column, ...survey.columns, optionalColumn(areas, options.region)];
  const selection = formula.select
    ? select(formula, frame, survey.sample, named, options.region)
    : noSelection(formula);
  const design = frameDesign(frame, selection.formula.terms);
  const regression = fitAreaLevel(design, survey.sample);
  const fit = { design, regression, survey, transform, level, seed };
  const modelVariances = predictionVariances(design, regression.covariance);
  const estimates = blend(labels, fit, modelVariances);
  const benchmarking = regions && benchmarkToDirect(regions, estimates, frame.sampled);
  if (benchmarking) scaleEstimates(estimates, benchmarking.ratios);
  if (benchmarking && transform === 'arcsine') keepWithinWhole(estimates, survey.whole);

  const variance = { term: 'variance: between', estimate: regression.between, se: Math.sqrt(regression.uncertainty) };
  const report = reportModel(frame, selection, design, regression, [variance]);
  report.benchmarks = benchmarking?.regions;
  report.items.unshift(
    ['areas', describeRecords(areas, 'area')],
    ['Areas with a direct estimate', describeSampled(frame.sampled.length, labels.length)],
  );
  report.notes.unshift(...areas.notes, ...survey.notes);
  report.notes.push(...extrapolationNotes(labels, modelVariances, frame.sampled), ...(benchmarking?.notes ?? []));
  if (!survey.direct.some((value) => value < 0) && estimates.lower.some((value) => value < 0)) {
    report.notes.push('Some intervals reach below 0. Use transform=arcsine for shares, or transform=log for amounts.');
  }
  return { ...fit, areas: estimates, report };
}
