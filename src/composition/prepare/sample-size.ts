import { SaeError, formatNumber } from '../../errors';
import { rowSums, sum } from '../../numeric/vectors';
import type { Margin } from '../../raking';
import { totalName } from '../../raking/margin';
import { project, type Frame } from './frame';

export interface SampleSettings {
  /** The true number of respondents behind a grossed-up survey. */
  sampleSize?: number;
  designEffect?: number;
}

export interface EffectiveSurvey {
  /** Counts scaled to the number of respondents, then divided by the design effect. */
  counts: Margin;
  respondents: number;
  /** Why the counts cannot be taken for respondents, where they cannot. */
  sizeUnknown?: string;
  notes: string[];
}

/** A proxy smaller than this may be a sample or a table of shares itself, so it says nothing about grossing up. */
const SMALLEST_POPULATION = 10_000;

function whySizeUnknown(frame: Frame): string | undefined {
  const { survey, rowTotals, proxies, table, category } = frame;
  const total = sum(survey.values);
  const population = rowTotals ?? proxies[0];
  const people = sum(population.values);
  if (total > people / 2 && (rowTotals || people > SMALLEST_POPULATION)) {
    return `survey adds up to ${formatNumber(total)}, more than half of ${population.argument}, so it seems to be grossed up`;
  }
  const areas = survey.dimensions.filter((d) => d !== category);
  const sizes = rowSums(project(table, survey, [...areas, category]), table.dimensions[category].size).filter(
    (size) => size > 0,
  );
  const shares = [1, 100].some((whole) => sizes.every((size) => Math.abs(size / whole - 1) < 0.03));
  return shares && !survey.values.every(Number.isInteger)
    ? 'survey holds shares, not counts of respondents'
    : undefined;
}

/** Scales each area's counts to the size that the survey's own column gives. */
function scaleToSampleSizes({ table, survey }: Frame, sizes: Margin): Float64Array {
  const totals = project(table, survey, sizes.dimensions);
  const factors = totals.map((total, area) => {
    if (total > 0 && sizes.values[area] === 0) {
      throw new SaeError(
        `survey has counts for ${totalName(table.dimensions, sizes.dimensions, area)}, but its Sample size is blank or 0. ` +
          'Give the number of respondents, or clear its counts.',
      );
    }
    return total > 0 ? sizes.values[area] / total : 0;
  });
  const byCell = project(table, { dimensions: sizes.dimensions, values: factors }, survey.dimensions);
  return survey.values.map((value, cell) => value * byCell[cell]);
}

/** The survey as the counts of a simple random sample that would be just as precise. */
export function effectiveSurvey(frame: Frame, { sampleSize, designEffect = 1 }: SampleSettings): EffectiveSurvey {
  const { survey, sampleSizes } = frame;
  if (sampleSizes && sampleSize !== undefined) {
    throw new SaeError('survey has a Sample size column, and options gives sample_size too. Remove one of them.');
  }
  const values = sampleSizes ? scaleToSampleSizes(frame, sampleSizes) : survey.values;
  const total = sum(values);
  if (total === 0)
    throw new SaeError('survey has nobody in it. Check its selection, or use SPREE, which needs no survey.');
  const respondents = sampleSize ?? total;
  const factor = respondents / total / designEffect;
  const given = sampleSizes !== undefined || sampleSize !== undefined;
  const sizeUnknown = given ? undefined : whySizeUnknown(frame);
  const notes = [];
  if (given)
    notes.push(`survey was scaled to ${formatNumber(respondents)} respondents${sampleSizes ? ', area by area' : ''}.`);
  if (designEffect !== 1) notes.push(`survey was divided by its design effect, ${formatNumber(designEffect)}.`);
  if (sum(survey.values) > 10 * sum(frame.proxies[0].values) && sizeUnknown) {
    notes.push('survey adds up to far more than proxy. Check that they are not the wrong way round.');
  }
  if (sizeUnknown) notes.push(`${sizeUnknown}. Standard errors, tests and intervals need the option sample_size.`);
  return { counts: { ...survey, values: values.map((value) => value * factor) }, respondents, sizeUnknown, notes };
}

/** Refuses what depends on the number of respondents, when that is not known. */
export function requireSampleSize({ sizeUnknown }: { sizeUnknown?: string }, purpose: string): void {
  if (sizeUnknown === undefined) return;
  throw new SaeError(
    `${sizeUnknown}, and ${purpose} on the number of respondents. ` +
      'Give it with the option sample_size=n, or in a survey column headed Sample size.',
  );
}
