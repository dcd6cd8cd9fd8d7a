import { incomeExample } from '../../examples/income';
import {
  RECORDS,
  COUNT,
  LABEL,
  PERCENTAGE,
  SENTENCES,
  STATISTIC,
  startingOptions,
  summaryResult,
  type Template,
} from '../template';

const call = (output: string): string => `SAE.SYNTH_INCOME(Survey,Areas,Model,"${output}",Options)`;
const MONEY = { width: 13, format: '#,##0' };

export function incomeTemplate(): Template {
  const example = incomeExample();
  return {
    title: 'Estimate household income',
    purpose: 'Gives mean income for every area, sampled or not, from a household survey and facts about the areas.',
    example,
    inputs: [
      {
        sheet: 'Survey',
        argument: 'survey',
        capacity: RECORDS,
        description: 'A row for each household, with its area, income and weight.',
      },
      {
        sheet: 'Areas',
        argument: 'areas',
        capacity: { rows: 8000, columns: 40 },
        description:
          'A row for every area, with its region, its number of households and the facts that the model names.',
      },
    ],
    options: [
      {
        name: 'Options',
        heading: 'Options',
        functionName: 'SYNTH_INCOME',
        values: startingOptions(example, 'area', 'cluster', 'aggregate', 'maximum', 'level'),
      },
    ],
    results: [
      {
        sheet: 'Estimates',
        description: 'Mean income, its standard error (SE), its interval, and the error as a share of it (CV).',
        formula: call('estimate'),
        columns: [LABEL, MONEY, MONEY, MONEY, MONEY, { ...PERCENTAGE, width: 13 }, { ...COUNT, width: 13 }],
      },
      {
        sheet: 'Diagnostics',
        description: 'Whether the model agrees with the survey. Act on any warning or failure before you publish.',
        formula: call('diagnostics'),
        columns: [{ width: 28 }, STATISTIC, STATISTIC, STATISTIC, SENTENCES],
      },
      {
        sheet: 'Coefficients',
        description: 'The effect of each term on the logarithm of income.',
        formula: call('coefficients'),
        columns: [{ width: 34 }, STATISTIC],
      },
      summaryResult(call('summary')),
    ],
  };
}
