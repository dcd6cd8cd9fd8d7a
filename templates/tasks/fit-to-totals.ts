import { fitToTotalsExample } from '../../examples/fit-to-totals';
import {
  AREA_TOTALS,
  CATEGORY_TOTALS,
  TABLE,
  COUNT,
  LABEL,
  PERCENTAGE,
  startingOptions,
  summaryResult,
  type Template,
} from '../template';

const call = (output: string): string => `SAE.IPF(Seed,Row_totals,Column_totals,"${output}",Options)`;

export function fitToTotalsTemplate(): Template {
  const example = fitToTotalsExample();
  return {
    title: 'Fit a table to totals',
    purpose: 'Scales an old table until it adds up to new row and column totals, and keeps its pattern.',
    example,
    inputs: [
      {
        sheet: 'Seed',
        argument: 'seed',
        capacity: TABLE,
        description: 'The old table: a row for each area, and a column for each category.',
      },
      {
        sheet: 'Row totals',
        argument: 'row_totals',
        capacity: AREA_TOTALS,
        description: 'The new total of each area.',
      },
      {
        sheet: 'Column totals',
        argument: 'column_totals',
        capacity: CATEGORY_TOTALS,
        description: 'The new total of each category.',
      },
    ],
    options: [
      {
        name: 'Options',
        heading: 'Options',
        functionName: 'IPF',
        values: startingOptions(example, 'rescale', 'zeros', 'suppressed'),
      },
    ],
    results: [
      {
        sheet: 'Estimates',
        description: 'The table, fitted to both sets of totals.',
        formula: call('estimate'),
        columns: [LABEL, COUNT],
      },
      {
        sheet: 'Shares',
        description: "Each category's share of its area.",
        formula: call('proportion'),
        columns: [LABEL, PERCENTAGE],
      },
      summaryResult(call('summary')),
    ],
  };
}
