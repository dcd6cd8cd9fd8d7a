import { labourForceExample } from '../../examples/labour-force';
import { areShares, precisionCharts } from '../charts/composition-charts';
import { cvAgainstSample, intervalsOf, pointsOf, ranked } from '../charts/diagnostic-charts';
import { designMethod, designOptions } from './survey-design';
import type { Task } from './task';

export const direct: Task = {
  id: 'direct',
  stem: 'Direct',
  question: 'Summarise a survey by area',
  description: "You have survey records, and want the survey's own means or shares with their errors, without a model.",
  functionName: 'DIRECT',
  example() {
    const { inputs } = labourForceExample();
    return {
      functionName: 'DIRECT',
      title: 'A labour-force survey in six invented counties (simulated)',
      inputs: { survey: inputs.survey, variable: 'Status', by: 'County, Sex' },
      options: 'weight=Weight; strata=County; cluster=Cluster',
    };
  },
  fields: {
    survey: { label: 'Survey records' },
    variable: {
      label: 'What to estimate',
      hint: 'Numbers give a mean, and text gives shares.',
      picker: { kind: 'column', of: ['survey'] },
    },
    by: { label: 'For each', picker: { kind: 'columns', of: ['survey'] } },
  },
  options: designOptions,
  results: [
    {
      sheet: 'estimates',
      title: 'Direct estimates, with intervals',
      output: 'estimate',
      percent: (estimates) => (areShares(estimates) ? ['Estimate', 'SE', 'Lower', 'Upper'] : []),
    },
  ],
  diagnostics: [],
  async charts(run) {
    const estimates = await run.ask('estimate');
    return [
      ...(areShares(estimates)
        ? precisionCharts(estimates)
        : ranked('Ranked estimates', { title: 'Mean' }, intervalsOf(estimates, 'Estimate'))),
      ...cvAgainstSample(pointsOf(estimates.labels('Estimate'), estimates.numbers('Sample'), estimates.numbers('CV'))),
    ];
  },
  method: (run) =>
    `These are direct estimates of ${run.texts.variable}: each uses only the survey records of its own group, and no model. ` +
    `${run.has('totals') ? 'The weights were scaled to known populations (post-stratified). ' : ''}${designMethod(run)}`,
};
