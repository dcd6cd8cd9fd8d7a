import { labourForceExample } from '../../examples/labour-force';
import { scatter, type ChartSpec } from '../charts/chart';
import { precisionCharts, surveyCharts } from '../charts/composition-charts';
import { intervalsOf, pointsOf, ranked } from '../charts/diagnostic-charts';
import { percent } from '../charts/statistics';
import type { Frame } from '../report/frame';
import { designMethod, designOptions } from './survey-design';
import type { Run, Task } from './task';

const hasRate = ({ options }: Run): boolean => Boolean(options.rate);

function influenceChart(groups: Frame): ChartSpec[] {
  const points = pointsOf(groups.labels('Leverage'), groups.numbers('Leverage'), groups.numbers('Pearson share'));
  if (points.length < 2) return [];
  const worst = points.reduce((most, point) => (point.y > most.y ? point : most));
  const reading = `${worst.label} fits worst, with ${percent(worst.y)} of the misfit. Groups that are high and to the right sway the model most.`;
  const axes = { x: { title: 'Leverage' }, y: { title: 'Share of the misfit', percent: true } };
  return [scatter({ title: 'Groups that sway the fit', reading, ...axes }, points, 'y = 0')];
}

function censusRole(keep = 'all'): string {
  if (/^none$/i.test(keep)) return 'The census supplied only the list of groups, so this is a plain logistic model.';
  return `The census supplied ${/^all$/i.test(keep) ? 'every other association' : `the associations ${keep}`}, assumed unchanged since it was taken.`;
}

export const labourForce: Task = {
  id: 'labour-force',
  stem: 'Labour',
  question: 'Make labour-force tables',
  description: 'You have a census table by area, sex and age, records from a weighted survey, and current populations.',
  functionName: 'SPREE_SURVEY',
  example: labourForceExample,
  fields: {
    proxy: { label: 'Census table' },
    survey: { label: 'Survey records' },
    totals: { label: 'Current populations' },
    model: {
      label: 'Model',
      hint: 'The pickers write this. Type Sex*Age to let the survey update each age of each sex.',
      picker: {
        kind: 'formula',
        response: ['survey'],
        of: ['totals'],
        legend: 'What the survey updates',
        selection: false,
      },
    },
  },
  options: {
    ...designOptions,
    rate: ['A rate to report', 'A ratio of categories, such as Unemployed/(Employed+Unemployed).'],
  },
  results: [
    {
      sheet: 'estimates',
      title: 'Estimates, with intervals for their proportions',
      output: 'cells',
      counts: true,
      percent: ['Proportion', 'SE', 'Lower', 'Upper', 'Proxy', 'Direct'],
    },
    {
      sheet: 'table',
      title: 'Estimates, laid out like the census',
      output: 'estimate',
      table: 'counts',
      cvs: { output: 'cv' },
    },
    {
      sheet: 'rates',
      title: 'Rates, with intervals',
      output: 'rate',
      when: hasRate,
      percent: ['Rate', 'SE', 'Lower', 'Upper'],
    },
  ],
  diagnostics: [
    { title: 'Tests (read the second-order rows)', output: 'tests' },
    { title: 'Coefficients', output: 'coefficients' },
    { title: 'Leverage and influence of each group', output: 'groups', percent: ['Pearson share'] },
  ],
  async charts(run) {
    const cells = await run.ask('cells');
    const rates = hasRate(run) ? intervalsOf(await run.ask('rate'), 'Rate') : [];
    return [
      ...ranked('Ranked rates', { title: 'Rate', percent: true }, rates),
      ...precisionCharts(cells, 'Proportion'),
      ...surveyCharts(cells),
      ...influenceChart(await run.ask('groups')),
    ];
  },
  method: (run) =>
    'The table was estimated by structure preserving estimation for a complex survey (Seijas-Rodríguez 2002): a ' +
    `multinomial logit model, ${run.texts.model}, was fitted to the survey's weighted proportions and applied to ` +
    `current populations. ${censusRole(run.options.keep)} ${designMethod(run)} They measure sampling error only, ` +
    'and not the error that comes from change that the model leaves out.',
};
