import { zeroColumns, type Columns } from '../numeric/columns';
import { sum } from '../numeric/vectors';
import type { Attempt } from './methods';

/** One method's running sums over surveys, a value for each cell. Plain data. */
export interface Scorecard {
  fits: number;
  errors: Columns;
  absolutes: Columns;
  squares: Columns;
  /** How many of the fits had intervals, how often those held the truth, and their widths. */
  intervals: number;
  covered: Columns;
  widths: Columns;
  /** The share misallocated in each survey; NaN where the fit failed. */
  bySurvey: number[];
  failedIntervals: number;
  firstRefusal?: string;
}

/** All are fractions, and NaN where there is nothing to measure. */
export interface Measures {
  /** Half the sum of absolute errors, over the true total. */
  misallocated: number;
  /** Means over the cells that hold somebody, of each one's error over surveys as a share of its true count. */
  relativeBias: number;
  relativeRmse: number;
  /** The share of intervals that held the true count. */
  coverage: number;
  /** The mean width of an interval as a share of the true count, over the cells that hold somebody. */
  relativeWidth: number;
}

export function emptyScorecard(truth: Columns): Scorecard {
  const [errors, absolutes, squares, covered, widths] = [0, 1, 2, 3, 4].map(() =>
    zeroColumns(truth[0].length, truth.length),
  );
  return { fits: 0, errors, absolutes, squares, intervals: 0, covered, widths, bySurvey: [], failedIntervals: 0 };
}

/** True counts are whole, so an interval that comes within half a person has reached one. */
const HALF_PERSON = 0.5;

export function score(card: Scorecard, { estimate, limits, refusal }: Attempt, truth: Columns): Scorecard {
  card.firstRefusal ??= refusal;
  if (!estimate) {
    card.bySurvey.push(NaN);
    return card;
  }
  let misplaced = 0;
  truth.forEach((counts, j) =>
    counts.forEach((count, a) => {
      const error = estimate[j][a] - count;
      misplaced += Math.abs(error) / 2;
      card.errors[j][a] += error;
      card.absolutes[j][a] += Math.abs(error);
      card.squares[j][a] += error * error;
      if (!limits) return;
      const [lower, upper] = [limits.lower[j][a], limits.upper[j][a]];
      card.covered[j][a] += +(lower - HALF_PERSON <= count && count <= upper + HALF_PERSON);
      card.widths[j][a] += upper - lower;
    }),
  );
  card.bySurvey.push(misplaced / sum(truth.map(sum)));
  card.fits++;
  if (limits) card.intervals++;
  else if (refusal) card.failedIntervals++;
  return card;
}

/** A method's measures over some of the categories, by default all. */
export function measure(card: Scorecard, truth: Columns, categories: number[] = [...truth.keys()]): Measures {
  const { fits, intervals } = card;
  const total = (columns: Columns): number => sum(categories.map((j) => sum(columns[j])));
  const relative = (sums: Columns, summarise: (sum: number) => number): number => {
    const ratios = categories.map((j) =>
      sums[j].map((value, a) => summarise(value) / truth[j][a]).filter((_, a) => truth[j][a] > 0),
    );
    return sum(ratios.map(sum)) / sum(ratios.map(({ length }) => length));
  };
  const people = total(truth);
  return {
    misallocated: people > 0 ? total(card.absolutes) / 2 / fits / people : NaN,
    relativeBias: relative(card.errors, (errors) => Math.abs(errors) / fits),
    relativeRmse: relative(card.squares, (squares) => Math.sqrt(squares / fits)),
    coverage: total(card.covered) / intervals / (categories.length * truth[0].length),
    relativeWidth: relative(card.widths, (widths) => widths / intervals),
  };
}
