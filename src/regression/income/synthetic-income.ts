import { count } from '../../errors';
import { normalCritical } from '../../numeric/distributions';
import type { Value } from '../../tables/cells';
import { describeRecords, requireColumn, requireFactor, type Records } from '../../tables/records';
import { linkAreas, optionalColumn, optionalPositive, readGrouping } from '../areas';
import { benchmarkToSurvey, type SurveyValues } from '../benchmark';
import type { Design } from '../design';
import { parseFormula } from '../formula';
import { areaFrame, frameDesign } from '../frame';
import { gather, groupMeans, groupSums, positionsWhere } from '../../numeric/arrays';
import { predictionVariances } from '../least-squares';
import { fitNestedError, type ClusteredSample, type NestedErrorFit } from '../nested-error';
import {
  describeSampled,
  extrapolationNotes,
  nestedVariances,
  reportModel,
  scaleEstimates,
  type ModelOptions,
  type ModelReport,
} from '../report';
import { noSelection, selectTerms, weightedRecast, type PlainRegression } from '../selection';
import { aggregateIncome } from './aggregate';
import { droppedNotes, usableHouseholds } from './households';
import { logNormalEstimates, meanIncomes, type IncomeEstimates } from './log-normal';

const WIDEST_USUAL_CLUSTER = 5;

export interface IncomeOptions extends ModelOptions {
  cluster?: string;
  weight?: string;
  aggregate?: string;
  minimum?: number;
  maximum?: number;
}

export interface IncomeFit {
  areas: IncomeEstimates;
  /** For the groups of the `aggregate` option. */
  aggregates?: IncomeEstimates;
  report: ModelReport;
  design: Design;
  regression: NestedErrorFit;
  /** Log incomes, with areas as rows. */
  sample: ClusteredSample;
  survey: SurveyValues;
  clusterLabels: Value[];
  /** Each household's row in the survey's range, counted from 0. */
  positions: Int32Array;
  level: number;
  seed: number;
}

/** The single-level regression of households, which needs only each area's count and mean. */
function singleLevel(
  { response, rows, clusterCount }: ClusteredSample,
  counts: Float64Array,
  sampled: Int32Array,
): PlainRegression {
  const means = groupMeans(rows, counts.length, response);
  const recast = weightedRecast(gather(counts, sampled));
  return {
    response: recast(gather(means, sampled)),
    recast,
    units: response.length,
    withinSquares: response.reduce((total, y, unit) => total + (y - means[rows[unit]]) ** 2, 0),
    groups: Math.min(sampled.length, clusterCount),
  };
}

/** The intervals take the variance between clusters for that between areas, so the two should be alike in size. */
function clusterNotes({ rows, clusters, clusterCount }: ClusteredSample): string[] {
  if (rows === clusters) return [];
  const pairs = new Set<number>();
  for (let unit = 0; unit < rows.length; unit++) pairs.add(rows[unit] * clusterCount + clusters[unit]);
  const span = Math.round(pairs.size / clusterCount);
  if (span <= WIDEST_USUAL_CLUSTER) return [];
  return [
    `A cluster spans about ${count(span, 'area')}, so the intervals may be too narrow. ` +
      'If cluster numbers start again in each area, make them unique; otherwise leave out the cluster option.',
  ];
}

/** Mean household income for every area, sampled or not, from a log-normal model of a survey (ONS 2016). */
export function syntheticIncome(
  surveyRecords: Records,
  areas: Records,
  model: string,
  options: IncomeOptions = {},
): IncomeFit {
  const { minimum = 1, maximum = Infinity, level = 0.95, seed = 1 } = options;
  const formula = parseFormula(model);
  const households = usableHouseholds(surveyRecords, formula.response, minimum, maximum);
  const { records } = households;
  const { header, column, labels, areaOf } = linkAreas(records, areas, options.area);
  const clusters =
    options.cluster === undefined
      ? { levels: labels, codes: areaOf }
      : requireFactor(records, requireColumn(records, options.cluster, 'cluster'));
  const survey = { values: households.incomes, areaOf, weights: optionalPositive(records, options.weight, 'weight') };
  const sizes = optionalPositive(areas, options.size, 'size');
  const regions = readGrouping(areas, options.region, 'region', sizes);
  const groups = readGrouping(areas, options.aggregate, 'aggregate', sizes);

  const sample = {
    response: survey.values.map(Math.log),
    rows: areaOf,
    clusters: clusters.codes,
    clusterCount: clusters.levels.length,
  };
  const counts = groupSums(areaOf, labels.length);
  const frame = areaFrame(
    areas,
    positionsWhere(counts, (households) => households > 0),
  );
  const reserved = [column, optionalColumn(areas, options.region), optionalColumn(areas, options.aggregate)];
  const selection = formula.select
    ? selectTerms(formula, frame, singleLevel(sample, counts, frame.sampled), { reserved, region: options.region })
    : noSelection(formula);
  const design = frameDesign(frame, selection.formula.terms);
  const regression = fitNestedError(design, sample, { cluster: options.cluster === undefined ? 'area' : 'cluster' });

  const z = normalCritical(level);
  const modelVariances = predictionVariances(design, regression.covariance);
  const logVariances = modelVariances.map((variance) => variance + regression.between);
  const estimates = logNormalEstimates(labels, meanIncomes(design, regression), logVariances, counts, z);
  const benchmarking = regions && benchmarkToSurvey(regions, estimates.estimate, survey);
  if (benchmarking) scaleEstimates(estimates, benchmarking.ratios);

  const report = reportModel(frame, selection, design, regression, nestedVariances(regression));
  report.benchmarks = benchmarking?.regions;
  report.items.unshift(
    ['survey', describeRecords(surveyRecords)],
    ['areas', describeRecords(areas, 'area')],
    ['Matched on', header],
    ['Households used', survey.values.length],
    ['Households dropped', households.dropped],
    ...households.reasons.map(([reason, number]): [string, number] => [`Dropped: ${reason}`, number]),
    ['Areas sampled', describeSampled(frame.sampled.length, labels.length)],
    ['Clusters', options.cluster === undefined ? frame.sampled.length : clusters.levels.length],
  );
  report.notes.unshift(...surveyRecords.notes, ...areas.notes, ...droppedNotes(households));
  report.notes.push(
    ...extrapolationNotes(labels, modelVariances, frame.sampled),
    ...(benchmarking?.notes ?? []),
    ...clusterNotes(sample),
  );
  if (survey.weights && !regions) {
    report.notes.push(
      'The weights do not change these estimates: the model is unweighted. Give region and size to benchmark to weighted means.',
    );
  }
  const positions = Int32Array.from(records.positions);
  const fit = {
    areas: estimates,
    report,
    design,
    regression,
    sample,
    survey,
    clusterLabels: clusters.levels,
    positions,
    level,
    seed,
  };
  return { ...fit, aggregates: groups && aggregateIncome(fit, groups, regions, z) };
}
