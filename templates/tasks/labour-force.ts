import { labourForceExample } from '../../examples/labour-force';
import {
  AREA_TOTALS,
  RECORDS,
  TABLE,
  COUNT,
  LABEL,
  PERCENTAGE,
  STATISTIC,
  startingOptions,
  summaryResult,
  type Template,
} from '../template';

const call = (output: string): string => `SAE.SPREE_SURVEY(Census,Survey,Population,Model,"${output}",Options)`;
const GROUP = [LABEL, { width: 12 }, { width: 14 }];

export function labourForceTemplate(): Template {
  const example = labourForceExample();
  return {
    title: 'Estimate the labour force',
    purpose:
      "Updates a census table of economic activity from a survey's records, with errors that allow for its design.",
    example,
    inputs: [
      {
        sheet: 'Census',
        argument: 'proxy',
        capacity: TABLE,
        description: 'The last census: a row for each group, such as area by sex by age, and a column for each status.',
      },
      {
        sheet: 'Survey',
        argument: 'survey',
        capacity: RECORDS,
        description: 'A row for each person, with their group, status, weight, stratum and cluster.',
      },
      {
        sheet: 'Population',
        argument: 'totals',
        capacity: AREA_TOTALS,
        description: 'The current population of each group.',
      },
    ],
    options: [
      {
        name: 'Options',
        heading: 'Options',
        functionName: 'SPREE_SURVEY',
        values: { ...startingOptions(example), aggregate: 'County', level: '', suppressed: '' },
      },
    ],
    results: [
      {
        sheet: 'Rates',
        description:
          'The rate named on Settings, its standard error (SE), its interval, and the error as a share of it (CV).',
        formula: call('rate'),
        columns: [LABEL, PERCENTAGE],
      },
      {
        sheet: 'Estimates',
        description: 'The people of each status in each group.',
        formula: call('estimate'),
        columns: [...GROUP, COUNT],
      },
      {
        sheet: 'Shares',
        description: "Each status's share of its group.",
        formula: call('proportion'),
        columns: [...GROUP, PERCENTAGE],
      },
      {
        sheet: 'Errors',
        description: 'The standard error of each share.',
        formula: call('se'),
        columns: [...GROUP, PERCENTAGE],
      },
      {
        sheet: 'Tests',
        description: 'Whether the model fits the survey. If a second-order P is below 0.05, add terms to the model.',
        formula: call('tests'),
        columns: [{ width: 34 }, { ...STATISTIC, format: '0.0' }, { ...STATISTIC, format: '0.0' }, STATISTIC],
      },
      summaryResult(call('summary')),
    ],
  };
}
