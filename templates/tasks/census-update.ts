import { censusUpdateExample } from '../../examples/census-update';
import {
  AREA_TOTALS,
  CATEGORY_TOTALS,
  TABLE,
  COUNT,
  LABEL,
  PERCENTAGE,
  startingOptions,
  summaryResult,
  type Result,
  type Template,
} from '../template';

const INPUTS = 'Census,Survey,Area_totals,Category_totals';
const estimate = (output: string): string => `SAE.GSPREE(${INPUTS},"${output}",Options)`;
const error = (output: string): string => `SAE.BOOTSTRAP_MSE(${INPUTS},"${output}",Options&Interval_options)`;

const table = (sheet: string, description: string, formula: string, column = COUNT): Result => ({
  sheet,
  description,
  formula,
  columns: [LABEL, column],
});

export function censusUpdateTemplate(): Template {
  const example = censusUpdateExample();
  return {
    title: 'Update a census table',
    purpose:
      'Brings a census table up to date from a recent survey and current totals, and says how sure each figure is.',
    example,
    inputs: [
      {
        sheet: 'Census',
        argument: 'proxy',
        capacity: TABLE,
        description: 'The last census: a row for each area, and a column for each category.',
      },
      {
        sheet: 'Survey',
        argument: 'survey',
        capacity: TABLE,
        description:
          'Sample counts, laid out like the census. Areas may be missing. For grossed-up counts, set sample_size.',
      },
      {
        sheet: 'Area totals',
        argument: 'row_totals',
        capacity: AREA_TOTALS,
        description: 'The current total of each area.',
      },
      {
        sheet: 'Category totals',
        argument: 'column_totals',
        capacity: CATEGORY_TOTALS,
        description: 'The current total of each category. If these are not known, clear it and leave it empty.',
        optional: true,
      },
    ],
    options: [
      {
        name: 'Options',
        heading: 'Estimates',
        functionName: 'GSPREE',
        values: startingOptions(example, 'by', 'sample_size', 'deff', 'round', 'suppressed'),
      },
      {
        name: 'Interval_options',
        heading: 'Intervals',
        functionName: 'BOOTSTRAP_MSE',
        values: { level: 0.95, replicates: 1000, seed: 1 },
      },
    ],
    results: [
      table('Estimates', 'The updated table.', estimate('estimate')),
      table('Shares', "Each category's share of its area.", estimate('proportion'), PERCENTAGE),
      table('Lower', 'The lower end of each confidence interval.', error('lower')),
      table('Upper', 'The upper end of each confidence interval.', error('upper')),
      table(
        'CV',
        'The typical error as a share of the estimate. Above 20% is usually called unreliable.',
        error('cv'),
        PERCENTAGE,
      ),
      summaryResult(error('summary')),
    ],
  };
}
