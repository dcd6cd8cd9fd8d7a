import { incomeExample } from '../../examples/income';
import { regressionCharts, regressionDiagnostics, regressionMethod, regressionOptions } from './regression';
import type { Task } from './task';

export const income: Task = {
  id: 'income',
  stem: 'Income',
  question: 'Estimate average income',
  description: 'You have household incomes from a survey, and census or other facts about every area.',
  functionName: 'SYNTH_INCOME',
  example: incomeExample,
  fields: {
    survey: { label: 'Survey records' },
    areas: { label: 'List of areas' },
    model: {
      label: 'Model',
      hint: 'The pickers write this. You can also type logit(share), log(count) and products such as flats*Region.',
      picker: {
        kind: 'formula',
        response: ['survey'],
        of: ['areas'],
        legend: 'What helps to explain it',
        selection: true,
      },
    },
  },
  options: { weight: 'Survey weight', cluster: 'Sampling cluster', ...regressionOptions },
  results: [{ sheet: 'estimates', title: 'Average income, with intervals', output: 'estimate' }],
  diagnostics: regressionDiagnostics,
  charts: regressionCharts,
  method: async (run) =>
    'Average household income was estimated for each area by the synthetic method that the Office for National ' +
    'Statistics uses for small areas (ONS 2016). The logarithm of income in a household survey was related to ' +
    'characteristics of areas, in a multilevel model with a random effect for each sampling cluster, and the fitted ' +
    `relationship was applied to every area, sampled or not. ${await regressionMethod(run)}`,
};
