import { count, formatNumber } from '../errors';
import { dot, mean } from '../numeric/vectors';
import type { Backtest } from './backtest';
import { METHODS, type Method } from './methods';
import { measure, type Measures, type Scorecard } from './scorecard';

export interface RankedMethod extends Measures {
  method: Method;
  /** The share of surveys in which it misallocated fewest. */
  wins: number;
  failed: number;
}

/** Fits fail on the hardest surveys, so a method that fails more often than this looks better than it is. */
const MOST_FAILED = 0.1;

const unreliable = ({ failed }: RankedMethod, surveys: number): boolean => failed > MOST_FAILED * surveys;

/** The methods from least misallocation to most, with those that often fail after the rest. */
export function rankMethods({ plan, scorecards }: Backtest): RankedMethod[] {
  const { surveys, censuses } = plan;
  const least = scorecards[0].bySurvey.map((_, survey) =>
    Math.min(...scorecards.map(({ bySurvey }) => bySurvey[survey]).filter((share) => !Number.isNaN(share))),
  );
  const methods = scorecards.map((card, m) => ({
    method: METHODS[m],
    ...measure(card, censuses.truth),
    wins: card.bySurvey.filter((share, survey) => share === least[survey]).length / surveys,
    failed: surveys - card.fits,
  }));
  const handicap = (method: RankedMethod): number => (unreliable(method, surveys) ? method.failed : 0);
  return methods.sort((left, right) => handicap(left) - handicap(right) || left.misallocated - right.misallocated);
}

/** Whether two methods' errors on the same surveys differ by less than twice the standard error of that difference. */
function tooCloseToCall(first: Scorecard, second: Scorecard): boolean {
  const gaps = first.bySurvey.map((share, survey) => share - second.bySurvey[survey]).filter(Number.isFinite);
  const centre = mean(gaps);
  const centred = gaps.map((gap) => gap - centre);
  return !(Math.abs(centre) > 2 * Math.sqrt(dot(centred, centred) / (gaps.length - 1) / gaps.length));
}

/** Failures, and whatever else a reader of the ranking should know. */
export function rankingNotes(study: Backtest): string[] {
  const { surveys, intervalSurveys } = study.plan;
  const ranking = rankMethods(study);
  const cards = ranking.map(({ method }) => study.scorecards[METHODS.indexOf(method)]);
  const failures = ranking.flatMap((ranked, i) => {
    const { failedIntervals, firstRefusal } = cards[i];
    const demoted = unreliable(ranked, surveys) ? ', so it ranks after the methods that seldom fail' : '';
    return [
      ranked.failed > 0 &&
        `${ranked.method} could not be fitted to ${formatNumber(ranked.failed)} of ${count(surveys, 'survey')}, ` +
          `which its figures leave out${demoted}.`,
      failedIntervals > 0 &&
        `${ranked.method} gave no intervals for ${count(failedIntervals, 'survey')}, which its coverage leaves out.`,
      firstRefusal !== undefined && `The first refusal of ${ranked.method}: ${firstRefusal}`,
    ];
  });
  return [
    ...failures,
    tooCloseToCall(cards[0], cards[1]) &&
      `The lead of ${ranking[0].method} over ${ranking[1].method} may be chance. More surveys would tell them apart.`,
    intervalSurveys > 0 &&
      intervalSurveys < surveys &&
      `Coverage and width rest on the first ${formatNumber(intervalSurveys)} of the ${count(surveys, 'survey')}, ` +
        'since each needs a bootstrap. The option interval_surveys changes that.',
  ].filter((note) => note !== false);
}
