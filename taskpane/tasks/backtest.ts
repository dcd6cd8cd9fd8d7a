import { backtestExample } from '../../examples/backtest';
import { formatNumber } from '../../src/errors';
import { bars, type ChartSpec } from '../charts/chart';
import { percent } from '../charts/statistics';
import type { Frame } from '../report/frame';
import { levelOf, type Task } from './task';

const MEASURES = ['Misallocated share', 'Absolute relative bias', 'Relative RMSE', 'Coverage', 'Relative width'];

type Score = [method: string, value: number];

/** One measure for each method that has it, in the order of the ranking. */
function byMethod(
  ranking: Frame,
  measure: string,
  title: string,
  read: (lowest: Score, highest: Score) => string,
): ChartSpec[] {
  const values = ranking.numbers(measure);
  const scores = ranking
    .texts('Method')
    .map((method, i): Score => [method, values[i]])
    .filter(([, value]) => Number.isFinite(value));
  if (scores.length === 0) return [];
  const sorted = [...scores].sort((a, b) => a[1] - b[1]);
  const axes = { x: { title: 'Method' }, y: { title: measure, percent: true } };
  return [bars({ title, reading: read(sorted[0], sorted[sorted.length - 1]), ...axes }, scores)];
}

const span = (lowest: Score, highest: Score): string =>
  `from ${percent(lowest[1])} (${lowest[0]}) to ${percent(highest[1])} (${highest[0]})`;

export const backtest: Task = {
  id: 'backtest',
  stem: 'Trial',
  question: 'Test methods against a past census',
  description: 'You have the same table from two censuses, and want to see which method would have come closest.',
  functionName: 'BACKTEST',
  withoutErrors: true,
  example: backtestExample,
  fields: { proxy: { label: 'Earlier census' }, truth: { label: 'Later census' } },
  options: { sample_size: 'Respondents in each survey', surveys: 'Surveys to simulate' },
  trialOptions: { surveys: '1', interval_surveys: '0' },
  results: [{ sheet: 'ranking', title: 'The methods, best first', output: 'ranking', percent: [...MEASURES, 'Wins'] }],
  diagnostics: [
    { title: 'By category', output: 'categories', percent: MEASURES },
    { title: 'Share misallocated with each survey', output: 'surveys', percent: ({ header }) => header },
  ],
  async charts(run) {
    const ranking = await run.ask('ranking');
    return [
      ...byMethod(
        ranking,
        'Misallocated share',
        'People in the wrong cell',
        (best, worst) =>
          `${best[0]} came closest, with ${percent(best[1])} in the wrong area and category, against ${percent(worst[1])} for ${worst[0]}.`,
      ),
      ...byMethod(
        ranking,
        'Relative RMSE',
        'Typical error of a cell',
        (...ends) => `Small cells count as much as large ones here. It runs ${span(...ends)}.`,
      ),
      ...byMethod(
        ranking,
        'Absolute relative bias',
        'Bias',
        (...ends) => `This error would not average out over many surveys. It runs ${span(...ends)}.`,
      ),
      ...byMethod(
        ranking,
        'Coverage',
        'Intervals that held the truth',
        (...ends) => `It should be near ${levelOf(run)}, and runs ${span(...ends)}.`,
      ),
    ];
  },
  async method(run) {
    const summary = await run.ask('summary');
    const [surveys, respondents, seed] = ['Surveys', 'Respondents', 'Seed'].map((item) =>
      Number(summary.items(item)[0]),
    );
    return (
      `The methods were compared in a validation study. ${formatNumber(surveys)} surveys of ` +
      `${formatNumber(Math.round(respondents))} respondents were simulated from the later census (seed ${seed}). Each ` +
      'method estimated that census from the earlier one, a survey and the true population of each area, and was ' +
      `scored by the share of people whom it put in the wrong area and category. The best was ${summary.items('Best method')[0]}. ` +
      'The surveys were random samples with full response, so errors with a real survey will be larger.'
    );
  },
};
