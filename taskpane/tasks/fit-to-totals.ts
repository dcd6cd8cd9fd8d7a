import { fitToTotalsExample } from '../../examples/fit-to-totals';
import { changeCharts } from '../charts/change-charts';
import { isTooLargeToStudy } from '../model/limits';
import type { Task } from './task';

export const fitToTotals: Task = {
  id: 'fit-to-totals',
  stem: 'Fit',
  question: 'Fit a table to new totals',
  description: 'You have an old table and new totals for its rows and columns, but no survey.',
  functionName: 'IPF',
  withoutErrors: true,
  example: fitToTotalsExample,
  fields: {
    seed: { label: 'Table to start from' },
    row_totals: { label: 'New row totals' },
    column_totals: { label: 'New column totals' },
  },
  options: {
    round: 'Round to whole numbers',
    rescale: [
      'Scale the column totals to fit',
      'For when they add up to more or less than the row totals, or are shares.',
    ],
  },
  results: [
    { sheet: 'estimates', title: 'The table with its new totals', output: 'estimate', table: 'counts' },
    { sheet: 'shares', title: 'Shares of each row', output: 'proportion', table: 'shares' },
  ],
  diagnostics: [],
  async charts(run) {
    const estimate = await run.ask('estimate');
    return isTooLargeToStudy(estimate.cells) ? [] : changeCharts(run.readTable('seed'), estimate);
  },
  method: ({ options }) =>
    'An earlier table was scaled to new totals by iterative proportional fitting, the calculation behind structure ' +
    'preserving estimation (Purcell and Kish 1980). This keeps the association between its rows and columns, so the ' +
    'figures assume that this pattern has not changed. No margin of error can be given for that assumption.' +
    (options.round ? ' Counts were rounded to whole numbers in a way that keeps the totals.' : ''),
};
