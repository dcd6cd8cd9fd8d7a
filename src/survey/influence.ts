import { factor, solve } from '../numeric/cholesky';
import { dot, sum } from '../numeric/vectors';
import type { Discrepancy } from './rao-scott';
import type { Sample, Sandwich } from './sandwich';

export interface GroupInfluence {
  leverage: number;
  pearsonShare: number | null;
  /** How far each second-order statistic would fall without the group. Null if the model cannot be fitted without it. */
  onPearson: number | null;
  onRatio: number | null;
}

/** Pregibon's (1981) one-step deletion measures, with a group's block of the hat matrix in place of one leverage. */
export function groupInfluence(
  fit: Sandwich,
  sample: Sample,
  misfit: Discrepancy,
  divisor: number | undefined,
): GroupInfluence[] {
  const { model, proportions, inverse } = fit;
  const { width, shares, means } = sample;
  const total = sum(misfit.pearson);
  return Array.from(shares, (share, group) => {
    const fitted = proportions.subarray(group * width, (group + 1) * width);
    const scales = fitted.map((proportion) => (proportion > 0 ? Math.sqrt(share / proportion) : 0));
    const rest = model
      .propagate(inverse, group, proportions)
      .map((value, i) => -value * scales[Math.floor(i / width)] * scales[i % width]);
    let leverage = 0;
    for (let j = 0; j < width; j++) leverage -= rest[j * width + j]++;
    if (share === 0 || divisor === undefined) return { leverage, pearsonShare: null, onPearson: null, onRatio: null };

    const pearsonShare = total > 0 ? misfit.pearson[group] / total : null;
    const indispensable = factor(rest, width) >= 0 || fitted.some((_, j) => rest[j * width + j] < 1e-4);
    if (indispensable) return { leverage, pearsonShare, onPearson: null, onRatio: null };
    const residuals = scales.map((scale, j) => scale * (means[group * width + j] - fitted[j]));
    const deleted = residuals.slice();
    solve(rest, width, deleted);
    const fall = dot(residuals, deleted);
    return {
      leverage,
      pearsonShare,
      onPearson: fall / divisor,
      onRatio: (misfit.ratio[group] + fall - misfit.pearson[group]) / divisor,
    };
  });
}
