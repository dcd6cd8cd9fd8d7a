import type { Grouping } from '../areas';
import type { Design } from '../design';
import { gather, groupMeans, groupSums } from '../../numeric/arrays';
import { designRow, quadraticForm } from '../least-squares';
import { logNormalEstimates, type IncomeEstimates } from './log-normal';
import type { IncomeFit } from './synthetic-income';

const square = (value: number): number => value * value;

/** Each part's share of its group's total. */
function sharesWithin(groups: Int32Array, groupCount: number, parts: Float64Array): Float64Array {
  const totals = groupSums(groups, groupCount, parts);
  return parts.map((part, i) => part / totals[groups[i]]);
}

/** A design with a row for each group: the mean of its areas' rows, weighted by their total incomes. */
const groupDesign = (design: Design, { codes, levels }: Grouping, totals: Float64Array): Design =>
  design.map((column) => ({ ...column, values: groupMeans(codes, levels.length, column.values, totals) }));

/** The relative mean squared error of each region's survey mean under the model; NaN with no sample. */
function benchmarkErrors(
  { areas, survey, sample, regression }: IncomeFit,
  { codes, levels, sizes }: Grouping,
): Float64Array {
  const regionOf = survey.areaOf.map((area) => codes[area]);
  const expected = gather(areas.estimate, survey.areaOf);
  const shares = sharesWithin(
    regionOf,
    levels.length,
    expected.map((mean, unit) => mean * (survey.weights?.[unit] ?? 1)),
  );
  const fromHouseholds = groupSums(regionOf, levels.length, shares.map(square));
  // A cluster may cross regions, so its share is kept for each.
  const clusterShares = new Map<number, number>();
  shares.forEach((share, unit) => {
    const key = sample.clusters[unit] * levels.length + regionOf[unit];
    clusterShares.set(key, (clusterShares.get(key) ?? 0) + share);
  });
  const fromClusters = new Float64Array(levels.length);
  for (const [key, share] of clusterShares) fromClusters[key % levels.length] += square(share);
  const whole = groupMeans(codes, levels.length, areas.estimate, sizes);
  return groupMeans(regionOf, levels.length, expected, survey.weights).map((sampledMean, region) => {
    const imbalance = Math.log(sampledMean / whole[region]);
    return (
      square(imbalance) +
      regression.between * fromClusters[region] +
      Math.expm1(regression.within) * fromHouseholds[region]
    );
  });
}

/**
 * Household-weighted means for groups of areas. The areas' own effects average out, but the error in β is shared.
 * Benchmarking swaps the model's error in a region's level for the survey's.
 */
export function aggregateIncome(
  fit: IncomeFit,
  groups: Grouping,
  regions: Grouping | undefined,
  z: number,
): IncomeEstimates {
  const { areas, design, regression } = fit;
  const { codes, levels, sizes } = groups;
  const totals = areas.estimate.map((income, area) => income * sizes[area]);
  const shares = sharesWithin(codes, levels.length, totals);
  const variances = groupSums(codes, levels.length, shares.map(square)).map((sum) => sum * regression.between);
  const contrasts = groupDesign(design, groups, totals);

  if (regions) {
    const errors = benchmarkErrors(fit, regions);
    const regionRows = groupDesign(design, regions, totals);
    const overlaps = levels.map(() => new Map<number, number>());
    shares.forEach((share, area) => {
      const [overlap, region] = [overlaps[codes[area]], regions.codes[area]];
      if (!Number.isNaN(errors[region])) overlap.set(region, (overlap.get(region) ?? 0) + share);
    });
    overlaps.forEach((overlap, group) => {
      for (const [region, share] of overlap) {
        variances[group] += square(share) * errors[region];
        contrasts.forEach(({ values }, j) => (values[group] -= share * regionRows[j].values[region]));
      }
    });
  }

  const x = new Float64Array(design.length);
  return logNormalEstimates(
    levels,
    groupMeans(codes, levels.length, areas.estimate, sizes),
    variances.map((variance, group) => variance + quadraticForm(regression.covariance, designRow(contrasts, group, x))),
    groupSums(codes, levels.length, areas.sample),
    z,
  );
}
