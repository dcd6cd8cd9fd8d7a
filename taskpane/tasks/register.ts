import { registerExample } from '../../examples/register';
import { bars, type ChartSpec } from '../charts/chart';
import { precisionCharts, registerCharts } from '../charts/composition-charts';
import { MOST_BARS } from '../charts/diagnostic-charts';
import { percent } from '../charts/statistics';
import type { Frame } from '../report/frame';
import { levelOf, type Task } from './task';

function responseChart(categories: Frame): ChartSpec[] {
  const rates = categories.numbers('Response');
  const sorted = categories
    .texts('Category')
    .map((category, i): [string, number] => [category, rates[i]])
    .filter(([, rate]) => Number.isFinite(rate))
    .sort((a, b) => a[1] - b[1]);
  if (sorted.length < 2) return [];
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const reading = `The register holds ${percent(lowest[1])} of ${lowest[0]} and ${percent(highest[1])} of ${highest[0]}. The wider that gap, the more it misleads as it stands.`;
  const axes = { x: { title: 'Category' }, y: { title: 'Share recorded', percent: true } };
  return [bars({ title: 'Who is recorded', reading, ...axes }, sorted.slice(0, MOST_BARS))];
}

export const register: Task = {
  id: 'register',
  stem: 'Register',
  question: 'Fill the gaps in a register',
  description: 'You have register counts that miss some kinds of people more than others, a census, and populations.',
  functionName: 'GSPREE_MISSING',
  example: registerExample,
  fields: {
    proxy: { label: 'Old census table' },
    observed: { label: 'Register counts' },
    row_totals: { label: 'Current populations' },
    column_totals: { label: 'Category totals' },
  },
  options: {},
  results: [
    {
      sheet: 'estimates',
      title: 'Estimates, with intervals',
      output: 'cells',
      counts: true,
      percent: ['Response', 'Proportion', 'Proxy'],
    },
    {
      sheet: 'table',
      title: 'Estimates, laid out like the census',
      output: 'estimate',
      table: 'counts',
      cvs: { output: 'cv' },
    },
  ],
  diagnostics: [
    { title: 'Recorded and missing, by category', output: 'categories', percent: ['Response'] },
    { title: 'Coefficients', output: 'coefficients' },
  ],
  async charts(run) {
    const cells = await run.ask('cells');
    return [...responseChart(await run.ask('categories')), ...precisionCharts(cells), ...registerCharts(cells)];
  },
  method: (run) =>
    'People missing from the register were shared among the categories by the double mixed model of Zhang (2009). ' +
    "One part relates each area's make-up to an earlier census, and the other lets the chance of being recorded " +
    'differ by category and by area. ' +
    (run.has('column_totals')
      ? 'The result agrees with the population of each area and with known totals for each category. '
      : 'No category totals were given, so who is missing rests heavily on the model. ') +
    `The ${levelOf(run)} intervals use the conditional mean squared error of prediction.`,
};
