import { SaeError, formatNumber, list, quote } from '../errors';
import type { Value } from '../tables/cells';
import type { Grouping } from './areas';
import { gather, groupMeans, groupSums } from '../numeric/arrays';

/** With fewer records than this, a region's survey mean is likely to add more error than it removes. */
const FEWEST_RECORDS = 30;
const LARGEST_USUAL_CHANGE = 0.1;

export interface Benchmark {
  region: Value;
  /** NaN for a region with no sample, whose ratio is 1. */
  direct: number;
  model: number;
  ratio: number;
}

export interface Benchmarking {
  regions: Benchmark[];
  /** What each area's figures are multiplied by. */
  ratios: Float64Array;
  notes: string[];
}

/** Ratio benchmarking (ONS 2016, appendix A.6), from the direct and model means of each region. */
export function benchmark({ levels, codes }: Grouping, direct: Float64Array, model: Float64Array): Benchmarking {
  const regions = levels.map((region, r) => {
    const ratio = Number.isNaN(direct[r]) ? 1 : direct[r] / model[r];
    if (ratio > 0 && ratio < Infinity) return { region, direct: direct[r], model: model[r], ratio };
    throw new SaeError(
      `${quote(region)} cannot be benchmarked by a ratio: its survey mean is ${formatNumber(direct[r])} and its ` +
        `model mean ${formatNumber(model[r])}. Leave out the region option.`,
    );
  });
  const names = (test: (region: Benchmark) => boolean): string =>
    list(regions.filter(test).map(({ region }) => quote(region)));
  const unsampled = names((region) => Number.isNaN(region.direct));
  const moved = names(({ ratio }) => Math.abs(ratio - 1) > LARGEST_USUAL_CHANGE);
  const notes = [
    unsampled && `There is no sample in ${unsampled}, so the estimates there are not benchmarked.`,
    moved &&
      `Benchmarking moved the estimates by more than 10% in ${moved}. The model fits poorly there, or the sample is small.`,
  ];
  return {
    regions,
    ratios: gather(
      regions.map(({ ratio }) => ratio),
      codes,
    ),
    notes: notes.filter(Boolean),
  };
}

/** Survey records on their own scale, with their areas. */
export interface SurveyValues {
  values: Float64Array;
  areaOf: Int32Array;
  weights?: Float64Array;
}

/** Benchmarks to each region's weighted survey mean. */
export function benchmarkToSurvey(
  regions: Grouping,
  estimates: Float64Array,
  { values, areaOf, weights }: SurveyValues,
): Benchmarking {
  const { levels, codes, sizes } = regions;
  const regionOf = areaOf.map((area) => codes[area]);
  const direct = groupMeans(regionOf, levels.length, values, weights);
  const result = benchmark(regions, direct, groupMeans(codes, levels.length, estimates, sizes));
  const records = groupSums(regionOf, levels.length);
  const thin = levels.filter((_, region) => records[region] > 0 && records[region] < FEWEST_RECORDS);
  if (thin.length > 0) {
    result.notes.push(
      `The benchmark for ${list(thin.map(quote))} rests on fewer than ${FEWEST_RECORDS} records. Use larger regions.`,
    );
  }
  if (!weights)
    result.notes.push('The benchmarks are unweighted survey means. Name the weights with weight=, if there are any.');
  return result;
}
