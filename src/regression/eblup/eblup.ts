import { SaeError, count, formatNumber, list, quote } from '../../errors';
import { normalCritical } from '../../numeric/distributions';
import { mean } from '../../numeric/vectors';
import type { Value } from '../../tables/cells';
import { labelKey } from '../../tables/labels';
import {
  describeRecords,
  keepRecords,
  readNumbers,
  refuseCell,
  requireColumn,
  type Records,
} from '../../tables/records';
import { linkAreas, optionalColumn, optionalPositive, readGrouping } from '../areas';
import { benchmarkToSurvey, type SurveyValues } from '../benchmark';
import type { Design } from '../design';
import { parseFormula } from '../formula';
import { frameDesign } from '../frame';
import { groupMeans, groupSums, positionsWhere } from '../../numeric/arrays';
import { predict, predictionVariances } from '../least-squares';
import { fitNestedError, type ClusteredSample, type NestedErrorFit } from '../nested-error';
import {
  describeSampled,
  extrapolationNotes,
  nestedVariances,
  reportModel,
  scaleEstimates,
  type BlendedEstimates,
  type ModelOptions,
  type ModelReport,
} from '../report';
import { noSelection, selectInTwoPasses, type PlainRegression } from '../selection';
import { unitFrame } from './unit-frame';

export interface EblupOptions extends ModelOptions {
  weight?: string;
}

export interface EblupFit {
  areas: BlendedEstimates;
  report: ModelReport;
  /** A row for each surveyed unit. */
  unitDesign: Design;
  /** A row of population means for each area. */
  areaDesign: Design;
  regression: NestedErrorFit;
  sample: ClusteredSample;
  survey: SurveyValues;
  /** Each unit's row in the survey's range, counted from 0. */
  positions: Int32Array;
  level: number;
  seed: number;
}

const rowsOf = (design: Design, start: number, end?: number): Design =>
  design.map((column) => ({ ...column, values: column.values.subarray(start, end) }));

/** Taking part of its area's mean from each value makes the units independent (Fuller and Battese 1973). */
function decorrelated(
  { response, clusters, clusterCount }: ClusteredSample,
  { between, within }: NestedErrorFit,
): PlainRegression {
  const counts = groupSums(clusters, clusterCount);
  const parts = counts.map((units) => (1 - Math.sqrt(within / (within + units * between))) / units);
  const recast = (values: Float64Array): Float64Array => {
    const totals = groupSums(clusters, clusterCount, values);
    for (let unit = 0; unit < values.length; unit++) values[unit] -= parts[clusters[unit]] * totals[clusters[unit]];
    return values;
  };
  const groups = counts.filter((units) => units > 0).length;
  return { response: recast(response.slice()), recast, units: response.length, withinSquares: 0, groups };
}

/** Each area's predicted mean, with Prasad and Rao's (1990) mean squared error. With `sizes`, the sample counts as known. */
function predictAreas(
  labels: Value[],
  fit: Omit<EblupFit, 'areas' | 'report'>,
  sizes?: Float64Array,
): BlendedEstimates {
  const { unitDesign, areaDesign, survey, regression } = fit;
  const { between, within, uncertainty, coefficients, covariance } = regression;
  const counts = groupSums(survey.areaOf, labels.length);
  const sampleMeans = (values: Float64Array): Float64Array =>
    groupMeans(survey.areaOf, labels.length, values).map((value) => value || 0);
  const shrinkage = counts.map((units) => (units * between) / (within + units * between));
  const unseen = counts.map((units, area) => (sizes ? 1 - units / sizes[area] : 1));
  const ownWeight = shrinkage.map((weight, area) => 1 - unseen[area] * (1 - weight));
  // The estimate is ownWeight·ȳ + (X̄ − ownWeight·x̄)′β.
  const contrasts = areaDesign.map((column, j) => {
    const means = sampleMeans(unitDesign[j].values);
    return { ...column, values: column.values.map((value, area) => value - ownWeight[area] * means[area]) };
  });
  const ownMeans = sampleMeans(survey.values);
  const estimate = predict(contrasts, coefficients).map((value, area) => value + ownWeight[area] * ownMeans[area]);

  const ratioError =
    within ** 2 * uncertainty.between + between ** 2 * uncertainty.within - 2 * between * within * uncertainty.both;
  const se = predictionVariances(contrasts, covariance).map((fromCoefficients, area) => {
    const fromEffect = (1 - shrinkage[area]) * between;
    const fromVariances = (counts[area] * ratioError) / (within + counts[area] * between) ** 3;
    const fromUnits = sizes ? (unseen[area] * within) / sizes[area] : 0;
    return Math.sqrt(unseen[area] ** 2 * (fromEffect + 2 * fromVariances) + fromCoefficients + fromUnits);
  });
  const z = normalCritical(fit.level);
  return {
    labels,
    estimate,
    se,
    lower: estimate.map((value, area) => value - z * se[area]),
    upper: estimate.map((value, area) => value + z * se[area]),
    direct: groupMeans(survey.areaOf, labels.length, survey.values, survey.weights),
    shrinkage,
  };
}

/** Names covariates whose population means are far from the survey's, as when they are in other units. */
function mismatchNotes({
  unitDesign,
  areaDesign,
  survey,
}: Pick<EblupFit, 'unitDesign' | 'areaDesign' | 'survey'>): string[] {
  const mismatched = unitDesign.filter(({ values }, j) => {
    const gaps = values.map((value, unit) => value - areaDesign[j].values[survey.areaOf[unit]]);
    const average = mean(gaps);
    const spread = Math.sqrt(mean(gaps.map((gap) => (gap - average) ** 2)));
    return Math.abs(average) > spread * Math.max(0.5, 5 / Math.sqrt(gaps.length));
  });
  if (mismatched.length === 0) return [];
  return [
    `The survey's values of ${list(mismatched.map(({ name }) => quote(name)))} are far from the means in areas. ` +
      'Check that both use the same definition and units.',
  ];
}

/** Area means from survey records and the population means of their covariates (Battese, Harter and Fuller 1988). */
export function eblup(surveyRecords: Records, areas: Records, model: string, options: EblupOptions = {}): EblupFit {
  const { level = 0.95, seed = 1 } = options;
  const formula = parseFormula(model);
  const responses = readNumbers(surveyRecords, requireColumn(surveyRecords, formula.response, 'model'));
  const records = keepRecords(surveyRecords, (record) => !Number.isNaN(responses[record]));
  if (records.rows.length === 0)
    throw new SaeError(`survey has no numbers under ${quote(formula.response)}. Check the column.`);
  if (formula.terms.flat().some(({ name }) => labelKey(name) === labelKey(formula.response))) {
    throw new SaeError(
      `model has ${quote(formula.response)} on both sides of "~". Take it out of the right-hand side.`,
    );
  }
  const { header, column, labels, areaOf } = linkAreas(records, areas, options.area);
  const values = responses.filter((value) => !Number.isNaN(value));
  const survey = { values, areaOf, weights: optionalPositive(records, options.weight, 'weight') };
  const sizes = optionalPositive(areas, options.size, 'size');
  const counts = groupSums(areaOf, labels.length);
  const overfull = sizes ? sizes.findIndex((size, area) => size < counts[area]) : -1;
  if (overfull >= 0) {
    const problem = `is ${formatNumber(sizes![overfull])}, but survey has ${count(counts[overfull], 'record')} there. Give the number of units in the whole area.`;
    refuseCell(areas, overfull, optionalColumn(areas, options.size)!, problem);
  }
  const regions = readGrouping(areas, options.region, 'region', sizes);

  const frame = unitFrame(records, areas, areaOf);
  const sample = { response: values, rows: frame.sampled, clusters: areaOf, clusterCount: labels.length };
  const fitTo = (design: Design): NestedErrorFit =>
    fitNestedError(rowsOf(design, 0, values.length), sample, { cluster: 'area' });
  const reserved = [
    column,
    ...[formula.response, options.region, options.weight].map((name) => optionalColumn(areas, name)),
  ];
  const selection = formula.select
    ? selectInTwoPasses(formula, frame, (terms) => decorrelated(sample, fitTo(frameDesign(frame, terms))), {
        reserved,
        region: options.region,
      })
    : noSelection(formula);
  const design = frameDesign(frame, selection.formula.terms);
  const regression = fitTo(design);
  const [unitDesign, areaDesign] = [rowsOf(design, 0, values.length), rowsOf(design, values.length)];
  const fit = {
    unitDesign,
    areaDesign,
    regression,
    sample,
    survey,
    positions: Int32Array.from(records.positions),
    level,
    seed,
  };
  const estimates = predictAreas(labels, fit, sizes);
  const benchmarking = regions && benchmarkToSurvey(regions, estimates.estimate, survey);
  if (benchmarking) scaleEstimates(estimates, benchmarking.ratios);

  const sampled = positionsWhere(counts, (units) => units > 0);
  const dropped = responses.length - values.length;
  const report = reportModel(frame, selection, design, regression, nestedVariances(regression));
  report.benchmarks = benchmarking?.regions;
  report.items.unshift(
    ['survey', describeRecords(surveyRecords)],
    ['areas', describeRecords(areas, 'area')],
    ['Matched on', header],
    ['Records used', values.length],
    ['Records dropped', dropped],
    ['Areas sampled', describeSampled(sampled.length, labels.length)],
  );
  report.notes.unshift(
    ...surveyRecords.notes,
    ...areas.notes,
    ...responseNotes(surveyRecords, formula.response, values, dropped),
  );
  report.notes.push(
    ...mismatchNotes(fit),
    ...extrapolationNotes(labels, predictionVariances(areaDesign, regression.covariance), sampled),
    ...(benchmarking?.notes ?? []),
  );
  return { ...fit, areas: estimates, report };
}

function responseNotes({ zeroMayBeBlank }: Records, response: string, values: Float64Array, dropped: number): string[] {
  const zeros =
    zeroMayBeBlank && values.some((value) => value !== 0 && value !== 1)
      ? values.filter((value) => value === 0).length
      : 0;
  return [
    dropped > 0 && `Dropped ${count(dropped, 'record')} where ${quote(response)} is blank or suppressed.`,
    zeros > 0 &&
      `${quote(response)} is 0 in ${count(zeros, 'record')}, which were used. Some builds of Excel pass a blank as 0: if these are blanks, remove their rows.`,
  ].filter((note) => note !== false);
}
