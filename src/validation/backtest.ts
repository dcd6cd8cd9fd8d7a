import { drawSurvey } from '../composition/draw-survey';
import { inResultOrder } from '../composition/gspree';
import { SaeError, formatNumber } from '../errors';
import { zeroColumns } from '../numeric/columns';
import { Random } from '../numeric/random';
import { sum } from '../numeric/vectors';
import type { Table } from '../tables';
import { pairCensuses, type CensusSettings, type CensusTables, type Censuses } from './censuses';
import { METHODS, tryMethods, type Attempt } from './methods';
import { emptyScorecard, score, type Scorecard } from './scorecard';

export const BACKTEST_DEFAULTS = { samplingRate: 0.01, surveys: 30, intervalSurveys: 3, replicates: 200 };

export interface BacktestSettings extends CensusSettings {
  /** Respondents in each survey. */
  sampleSize?: number;
  designEffect?: number;
  surveys?: number;
  /** How many of the surveys get intervals, each of which costs a bootstrap. */
  intervalSurveys?: number;
  replicates?: number;
  /** Whether the methods are given the true category totals, or must take them from the survey. */
  knownTotals?: boolean;
  level?: number;
  seed?: number;
}

/** All that a worker needs to simulate a survey and try the methods on it. Plain data. */
export interface BacktestPlan extends Required<Omit<BacktestSettings, keyof CensusSettings>> {
  censuses: Censuses;
}

export interface Backtest {
  plan: BacktestPlan;
  /** In the order of METHODS. */
  scorecards: Scorecard[];
}

const FEWEST_RESPONDENTS = 10;
/** Beyond this share of the population, drawing with replacement no longer imitates a survey. */
const LARGEST_RATE = 0.25;

function checkSampleSize(respondents: number, people: number, given: boolean): void {
  if (people * LARGEST_RATE < FEWEST_RESPONDENTS) {
    throw new SaeError(
      `truth adds up to ${formatNumber(people)}, too few to draw a survey from. Give counts of people.`,
    );
  }
  if (respondents >= FEWEST_RESPONDENTS && respondents <= people * LARGEST_RATE) return;
  throw new SaeError(
    `A survey of ${formatNumber(respondents)}${given ? '' : ', which is the default,'} cannot be simulated from the ` +
      `${formatNumber(people)} in truth. Give a sample_size that, divided by deff, is from ${FEWEST_RESPONDENTS} ` +
      `to ${formatNumber(Math.floor(people * LARGEST_RATE))}.`,
  );
}

/** Checks the inputs of a validation study, and sets it up with no survey yet scored. */
export function startBacktest(tables: CensusTables, settings: BacktestSettings = {}): Backtest {
  const censuses = pairCensuses(tables, settings);
  const people = sum(censuses.rowTotals.values);
  const {
    sampleSize = Math.round(BACKTEST_DEFAULTS.samplingRate * people),
    surveys = BACKTEST_DEFAULTS.surveys,
    intervalSurveys = BACKTEST_DEFAULTS.intervalSurveys,
    replicates = BACKTEST_DEFAULTS.replicates,
    designEffect = 1,
    knownTotals = true,
    level = 0.95,
    seed = 1,
  } = settings;
  checkSampleSize(sampleSize / designEffect, people, settings.sampleSize !== undefined);
  return {
    plan: {
      ...{ censuses, sampleSize, designEffect, surveys, replicates, knownTotals, level, seed },
      intervalSurveys: Math.min(intervalSurveys, surveys),
    },
    scorecards: METHODS.map(() => emptyScorecard(censuses.truth)),
  };
}

/** A simple random sample of the later census, shared among the areas in proportion to their populations. */
function simulateSurvey({ censuses, sampleSize, designEffect }: BacktestPlan, random: Random): Table {
  const { truth, rowTotals, proxy, frame } = censuses;
  const rate = sampleSize / designEffect / sum(rowTotals.values);
  const sizes = rowTotals.values.map((people) => people * rate);
  const counts = drawSurvey(random, truth, sizes, 'multinomial', zeroColumns(sizes.length, truth.length));
  return { ...proxy, argument: 'survey', values: inResultOrder(frame, counts) };
}

/** Tries every method on one survey. Each survey has its own random stream, so any thread can run it. */
export function runSurvey(plan: BacktestPlan, index: number): Attempt[] {
  const { censuses, knownTotals, level, replicates } = plan;
  const random = new Random(plan.seed, index);
  const survey = simulateSurvey(plan, random);
  const intervals = index < plan.intervalSurveys ? { level, replicates, seed: random.bits() >>> 1 } : undefined;
  return tryMethods(censuses, { survey, knownTotals, intervals });
}

export function addSurvey({ plan, scorecards }: Backtest, attempts: Attempt[]): void {
  attempts.forEach((attempt, m) => score(scorecards[m], attempt, plan.censuses.truth));
}

/** The validation study on the calling thread. BACKTEST shares the same surveys among workers, with the same result. */
export function backtest(tables: CensusTables, settings: BacktestSettings = {}): Backtest {
  const study = startBacktest(tables, settings);
  for (let index = 0; index < study.plan.surveys; index++) addSurvey(study, runSurvey(study.plan, index));
  return study;
}
