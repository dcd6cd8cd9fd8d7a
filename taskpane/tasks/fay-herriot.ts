import { fayHerriotExample } from '../../examples/fay-herriot';
import { regressionCharts, regressionDiagnostics, regressionMethod, regressionOptions } from './regression';
import type { Task } from './task';

export const fayHerriot: Task = {
  id: 'fay-herriot',
  stem: 'Smoothed',
  question: 'Improve published survey estimates',
  description: 'You have a survey estimate and its margin of error for each area, but not the records (Fay-Herriot).',
  functionName: 'FAY_HERRIOT',
  example: fayHerriotExample,
  fields: {
    areas: { label: 'List of areas' },
    model: {
      label: 'Model',
      hint: 'The pickers write this. You can also type logit(share), log(count) and products such as Degree*Region.',
      picker: {
        kind: 'formula',
        response: ['areas'],
        of: ['areas'],
        legend: 'What helps to explain it',
        selection: false,
      },
    },
  },
  options: { margin: '95% margin', se: 'Or standard error', transform: 'Scale', ...regressionOptions },
  choices: {
    'transform=none': 'As given',
    'transform=log': 'Logarithm, for amounts',
    'transform=arcsine': 'Arcsine, for shares',
  },
  results: [
    { sheet: 'estimates', title: 'Improved estimates, with intervals', output: 'estimate', percent: ['Shrinkage'] },
  ],
  diagnostics: regressionDiagnostics,
  charts: regressionCharts,
  method: async (run) =>
    "Each area's survey estimate was combined with a prediction from its other characteristics, in the area-level " +
    'model of Fay and Herriot, fitted by restricted maximum likelihood. The less precise the survey estimate, the ' +
    'more weight the prediction has, and an area with no survey estimate has the prediction alone. Mean squared ' +
    `errors follow Prasad and Rao. ${await regressionMethod(run)}`,
};
