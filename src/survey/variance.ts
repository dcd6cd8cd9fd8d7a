import { SparseVector } from '../numeric/sparse-vector';
import type { SurveyDesign } from './design';
import type { Linearised } from './linearise';

/** The means linearised with post-strata as the units, and how each post-stratum is spread over the design's units. */
export interface Calibration {
  byPostStratum: Linearised;
  spread: Linearised;
}

/** The design-based variance of every mean. Post-stratification takes out of each record what its post-stratum explains. */
export function meanVariances(design: SurveyDesign, linearised: Linearised, calibration?: Calibration): Float64Array {
  const { width, starts, units, deviations, means } = linearised;
  const totals = new SparseVector(design.factors.length);
  return means.map((_, cell) => {
    const [group, j] = [Math.floor(cell / width), cell % width];
    totals.clear();
    for (let entry = starts[group]; entry < starts[group + 1]; entry++)
      totals.add(units[entry], deviations[entry * width + j]);
    if (calibration) removeExplained(totals, calibration, group, j);
    let variance = 0;
    for (let i = 0; i < totals.count; i++)
      variance += design.factors[totals.positions[i]] * totals.values[totals.positions[i]] ** 2;
    return Math.max(0, variance);
  });
}

function removeExplained(totals: SparseVector, { byPostStratum, spread }: Calibration, group: number, j: number): void {
  const { width, starts, units: postStrata, deviations } = byPostStratum;
  for (let entry = starts[group]; entry < starts[group + 1]; entry++) {
    const postStratum = postStrata[entry];
    const mean = deviations[entry * width + j] / spread.sizes[postStratum];
    if (mean === 0) continue;
    for (let part = spread.starts[postStratum]; part < spread.starts[postStratum + 1]; part++) {
      totals.add(spread.units[part], -mean * spread.weights[part]);
    }
  }
}
