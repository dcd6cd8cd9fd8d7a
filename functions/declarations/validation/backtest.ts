import { formatNumber } from '../../../src/errors';
import { MOST_REPLICATES } from '../../../src/limits';
import { sum } from '../../../src/numeric/vectors';
import { describeTable, dimensionName, readTable, type Cell } from '../../../src/tables';
import { orEmpty } from '../../../src/tables/cells';
import { rankMethods, type Backtest } from '../../../src/validation';
import { BACKTEST_DEFAULTS, addSurvey, runSurvey, startBacktest } from '../../../src/validation/backtest';
import { METHODS } from '../../../src/validation/methods';
import { rankingNotes } from '../../../src/validation/ranking';
import { measure, type Measures } from '../../../src/validation/scorecard';
import { declare } from '../../declaration';
import { choiceOption, columnOption, numberOption } from '../../option';
import {
  levelOption,
  optionsArgument,
  outputArgument,
  seedOption,
  summaryOutput,
  suppressedOption,
  type Summary,
} from '../common';
import { extraProxyArguments, proxyZerosOption } from '../composition/inputs';
import type { ReadModel } from '../composition/model-outputs';

const MOST_SURVEYS = 10_000;

const MEASURES: Record<string, keyof Measures> = {
  'Misallocated share': 'misallocated',
  'Absolute relative bias': 'relativeBias',
  'Relative RMSE': 'relativeRmse',
  Coverage: 'coverage',
  'Relative width': 'relativeWidth',
};
const HEADERS = Object.keys(MEASURES);

const figures = (measures: Measures): Cell[] => Object.values(MEASURES).map((name) => orEmpty(measures[name]));

function summarise(study: ReadModel<Backtest>): Summary {
  const { censuses, sampleSize, surveys, intervalSurveys, replicates, level, knownTotals, seed } = study.plan;
  const { frame, rowTotals } = censuses;
  const ranking = rankMethods(study);
  const intervals = `${formatNumber(100 * level)}%: Wilson’s for Direct, otherwise from ${formatNumber(replicates)} bootstrap replicates`;
  return {
    method: 'Each method estimates truth from proxy and from surveys simulated from truth',
    items: [
      ...study.readings,
      ['Categories', dimensionName(frame.table.dimensions[frame.category])],
      ['Respondents', sampleSize],
      ['Sampling rate', sampleSize / sum(rowTotals.values)],
      ['Category totals', knownTotals ? 'Known' : 'From each survey'],
      ['Surveys', surveys],
      ['Surveys with intervals', intervalSurveys],
      ['Intervals', intervalSurveys > 0 ? intervals : 'None'],
      ['Seed', seed],
      ['Failed fits', sum(ranking.map(({ failed }) => failed))],
      ['Best method', ranking[0].method],
    ],
    notes: [
      ...censuses.notes,
      ...rankingNotes(study),
      'The simulated surveys are random samples with full response and the areas’ totals are exact, so real errors will be larger.',
    ],
  };
}

export const BACKTEST = declare({
  name: 'BACKTEST',
  description:
    'Ranks the methods by how well they would have estimated a later census from an earlier one and a simulated survey.',
  example: '=SAE.BACKTEST(Census2011, Census2021, , "sample_size=5000")',
  arguments: [
    { name: 'proxy', kind: 'table', description: 'The earlier census, of areas by categories.' },
    { name: 'truth', kind: 'table', description: 'The later census, of the same areas and categories.' },
    outputArgument,
    optionsArgument,
    ...extraProxyArguments,
  ],
  options: {
    sample_size: numberOption(
      `The number of respondents in each simulated survey. By default ${100 * BACKTEST_DEFAULTS.samplingRate}% of the people in truth.`,
      { above: 0 },
    ),
    deff: numberOption('The design effect of the survey to imitate, by which sample_size is divided.', {
      default: 1,
      above: 0,
    }),
    column_totals: choiceOption('Whether the methods know each category’s true total, or take it from the survey.', [
      'known',
      'survey',
    ]),
    surveys: numberOption('How many surveys to simulate.', {
      default: BACKTEST_DEFAULTS.surveys,
      minimum: 1,
      maximum: MOST_SURVEYS,
      whole: true,
    }),
    interval_surveys: numberOption('How many of them get confidence intervals, which take most of the time.', {
      default: BACKTEST_DEFAULTS.intervalSurveys,
      minimum: 0,
      maximum: MOST_SURVEYS,
      whole: true,
    }),
    replicates: numberOption('The bootstrap replicates behind each set of intervals.', {
      default: BACKTEST_DEFAULTS.replicates,
      minimum: 2,
      maximum: MOST_REPLICATES,
      whole: true,
    }),
    level: levelOption,
    seed: seedOption,
    by: columnOption('A column, such as Age or Region, whose groups GSPREE fits separately.', ['proxy', 'truth']),
    zeros: proxyZerosOption,
    suppressed: suppressedOption,
  },
  fit(inputs, options): ReadModel<Backtest> {
    const { suppressed, surveys, replicates, level, seed, by, zeros } = options;
    const tables = (['proxy', 'truth', 'proxy2', 'proxy3'] as const).flatMap((name) =>
      inputs[name] ? readTable(inputs[name], name, { suppressed }) : [],
    );
    const [proxy, truth, ...extraProxies] = tables;
    const settings = {
      sampleSize: options.sample_size,
      designEffect: options.deff,
      intervalSurveys: options.interval_surveys,
      knownTotals: options.column_totals === 'known',
      ...{ surveys, replicates, level, seed, by, zeros },
    };
    return {
      ...startBacktest({ proxy, truth, extraProxies }, settings),
      readings: tables.map((table) => [table.argument, describeTable(table)]),
    };
  },
  simulation: { plan: ({ plan }) => plan, batches: ({ surveys }) => surveys, run: runSurvey, add: addSurvey },
  outputs: {
    ranking: {
      description: `Best first: Rank, Method, ${HEADERS.join(', ')}, Wins (the share of surveys in which it was best), Failed (fits).`,
      render: (study) => [
        ['Rank', 'Method', ...HEADERS, 'Wins', 'Failed'],
        ...rankMethods(study).map((each, i) => [i + 1, each.method, ...figures(each), each.wins, each.failed]),
      ],
    },
    categories: {
      description: `Method, Category, ${HEADERS.join(', ')}.`,
      render: ({ plan: { censuses }, scorecards }) => [
        ['Method', 'Category', ...HEADERS],
        ...scorecards.flatMap((card, m) =>
          censuses.categories.map((label, j) => [METHODS[m], label, ...figures(measure(card, censuses.truth, [j]))]),
        ),
      ],
    },
    surveys: {
      description: 'Survey, then the share that each method misallocated with it. Empty where the fit failed.',
      render: ({ scorecards }) => [
        ['Survey', ...METHODS],
        ...scorecards[0].bySurvey.map((_, s) => [s + 1, ...scorecards.map(({ bySurvey }) => orEmpty(bySurvey[s]))]),
      ],
    },
    summary: summaryOutput(summarise),
  },
});
