import type { Interval } from '../../../src/survey';
import type { Cell } from '../../../src/tables';
import { choiceOption, columnOption } from '../../option';

export const surveyArgument = {
  name: 'survey',
  kind: 'records',
  description: 'Survey records: a header row, then a row for each person or household.',
} as const;

export const designOptions = {
  weight: columnOption('The column of survey weights. Without it, every record counts alike.', ['survey']),
  strata: columnOption('The column of strata: the parts of the population that were sampled separately.', ['survey']),
  cluster: columnOption('The column of clusters: the first units drawn, such as postcode sectors.', ['survey']),
  lonely: choiceOption(
    'For a stratum with one cluster: give an error, or measure that cluster against the whole survey (centre).',
    ['error', 'centre'],
  ),
};

export const ERROR_HEADERS = ['SE', 'Lower', 'Upper', 'CV'];

/** An estimate, and then the cells under `ERROR_HEADERS`. */
export const intervalCells = ({ estimate, se, lower, upper }: Interval): Cell[] => [
  estimate,
  se,
  lower,
  upper,
  estimate && se !== null ? se / Math.abs(estimate) : null,
];
