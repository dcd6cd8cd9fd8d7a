import { censusUpdateExample } from '../../examples/census-update';
import { formatNumber } from '../../src/errors';
import { areShares, precisionCharts, surveyCharts } from '../charts/composition-charts';
import { levelOf, type Run, type Task } from './task';

const ERRORS = 'BOOTSTRAP_MSE';

async function describeModel(run: Run): Promise<string> {
  if (run.options.model?.toLowerCase() !== 'adaptive')
    return `The model was ${(await run.ask('summary')).items('Method')[0]}.`;
  return "The adaptive form of the model was used, which learns from the survey how far to trust the census and how far each area's own respondents.";
}

export const censusUpdate: Task = {
  id: 'census-update',
  stem: 'Census',
  question: 'Update a census table',
  description: 'You have an old census table, a recent survey with the same categories, and current populations.',
  functionName: 'GSPREE',
  errorFunction: ERRORS,
  example: censusUpdateExample,
  fields: {
    proxy: { label: 'Old census table' },
    survey: { label: 'Recent survey' },
    row_totals: { label: 'Current populations' },
    column_totals: { label: 'Category totals' },
  },
  options: {
    model: [
      'Model',
      'The adaptive model learns from your survey how far to trust the census, and has nothing to tune.',
    ],
    sample_size: [
      'Number of respondents',
      'Leave this empty unless the survey has been grossed up, or is given as shares.',
    ],
  },
  choices: { 'model=adaptive': 'Adaptive (recommended)', 'model=gspree': 'GSPREE, as published' },
  defaults: { model: 'adaptive' },
  results: [
    {
      sheet: 'estimates',
      title: 'Estimates, with intervals',
      functionName: ERRORS,
      output: 'all',
      counts: true,
      percent: (estimates) => (areShares(estimates) ? ['Estimate', 'RMSE', 'Lower', 'Upper', 'Bias'] : []),
    },
    {
      sheet: 'table',
      title: 'Estimates, laid out like the census',
      output: 'estimate',
      table: 'counts',
      cvs: { functionName: ERRORS, output: 'cv' },
    },
  ],
  diagnostics: [
    { title: 'Fixed-effects models (the lowest AIC is best)', output: 'models' },
    { title: 'Tests between them', output: 'tests' },
    { title: 'Fit of the chosen model', output: 'fit' },
    { title: 'Coefficients', output: 'coefficients' },
    { title: 'Typical error by category', functionName: ERRORS, output: 'categories' },
  ],
  charts: async (run) => [...precisionCharts(await run.ask('all', ERRORS)), ...surveyCharts(await run.ask('cells'))],
  async method(run) {
    const summary = await run.ask('summary', ERRORS);
    const categories = run.has('column_totals')
      ? 'known totals for each category'
      : "the survey's totals for each category";
    return (
      'The table was estimated by generalised structure preserving estimation (GSPREE; Zhang and Chambers 2004), ' +
      'which takes the pattern of areas and categories from an earlier census and adjusts its strength to a recent ' +
      `survey. ${await describeModel(run)} The result was scaled to the current population of each area and to ` +
      `${categories}. Errors and ${levelOf(run)} intervals come from a parametric bootstrap of ` +
      `${formatNumber(Number(summary.items('Replicates')[0]))} replicates (seed ${summary.items('Seed')[0]}), ` +
      'and take the given totals as exact.'
    );
  },
};
