import { eblupExample } from '../../examples/eblup';
import { regressionCharts, regressionDiagnostics, regressionMethod, regressionOptions } from './regression';
import type { Task } from './task';

export const eblup: Task = {
  id: 'eblup',
  stem: 'Means',
  question: 'Estimate any average from records',
  description: "You have survey records, and each area's averages of some of the same columns (EBLUP).",
  functionName: 'EBLUP',
  example: eblupExample,
  fields: {
    survey: { label: 'Survey records' },
    areas: { label: 'List of areas' },
    model: {
      label: 'Model',
      hint: 'The pickers write this, or you can type it.',
      picker: {
        kind: 'formula',
        response: ['survey'],
        of: ['areas'],
        legend: 'What helps to explain it',
        selection: false,
      },
    },
  },
  options: { weight: 'Survey weight', ...regressionOptions },
  results: [{ sheet: 'estimates', title: 'Area averages, with intervals', output: 'estimate', percent: ['Shrinkage'] }],
  diagnostics: regressionDiagnostics,
  charts: regressionCharts,
  method: async (run) =>
    "Each area's average is the empirical best linear unbiased predictor under the unit-level model of Battese, " +
    'Harter and Fuller (1988), fitted to the survey records by restricted maximum likelihood. It is the prediction ' +
    "from the area's known characteristics, moved towards the area's own sample by as much as the size of that " +
    `sample warrants. ${await regressionMethod(run)}`,
};
