// A group's own design effect rests on its few clusters, and is infinite with one. So the groups share one
// correlation within clusters, and differ only through their weights and cluster sizes.
import { dot } from '../numeric/vectors';
import type { Linearised } from './linearise';

function clusterEntries({ starts, units }: Linearised, group: number, clusters: number): number[] {
  const entries: number[] = [];
  for (let entry = starts[group]; entry < starts[group + 1]; entry++) if (units[entry] < clusters) entries.push(entry);
  return entries;
}

/** The number of clusters with a record in each group. */
export const countClusters = (linearised: Linearised, clusters: number): Float64Array =>
  linearised.sizes.map((_, group) => clusterEntries(linearised, group, clusters).length);

/** The correlation of categories within clusters, by moments: undefined if no group has two clusters to compare. */
export function clusterCorrelation(linearised: Linearised, clusters: number): number | undefined {
  const { width, samples, sizes, means, weights, squares, deviations } = linearised;
  const within = { found: 0, perPerson: 0 };
  const between = { found: 0, perPerson: 0, perCluster: 0 };
  sizes.forEach((size, group) => {
    const entries = clusterEntries(linearised, group, clusters);
    const concentration = entries.reduce((total, entry) => total + (weights[entry] / size) ** 2, 0);
    const shares = means.subarray(group * width, (group + 1) * width);
    // Each group counts in proportion to its sample, whatever the scale of its weights.
    const sample = samples[group];
    within.found += sample * (1 - dot(shares, shares));
    for (const entry of entries) {
      const deviation = deviations.subarray(entry * width, (entry + 1) * width);
      const [length, share, square] = [dot(deviation, deviation), weights[entry] / size, squares[entry] / size ** 2];
      const retained = sample ** 2 * (1 - 2 * share + concentration);
      within.found -= (sample * length) / share;
      within.perPerson += sample * (share - square / share);
      between.found += sample ** 2 * length;
      between.perPerson += retained * square;
      between.perCluster += retained * share ** 2;
    }
  });
  if (within.perPerson < 1e-6) return 0;
  if (between.perCluster < 1e-6) return undefined;
  const personal = Math.max(0, within.found / within.perPerson);
  const common = (between.found - personal * between.perPerson) / between.perCluster;
  return common > 0 ? common / (common + personal) : 0;
}

/** The size of simple random sample that would estimate each group's proportions as well (Kish 1965). */
export function effectiveSizes(linearised: Linearised, clusters: number, correlation: number): Float64Array {
  const { sizes, weights, squares } = linearised;
  return sizes.map((size, group) => {
    const spread = clusterEntries(linearised, group, clusters).reduce(
      (total, entry) => total + (1 - correlation) * squares[entry] + correlation * weights[entry] ** 2,
      0,
    );
    return size ** 2 / spread;
  });
}
