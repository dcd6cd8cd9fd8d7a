import { compareIncome, diagnoseIncome, incomeResiduals } from '../../../src/regression/income/diagnose';
import { syntheticIncome, type IncomeFit } from '../../../src/regression/income/synthetic-income';
import { readRecords } from '../../../src/tables/records';
import { declare } from '../../declaration';
import { columnOption, numberOption } from '../../option';
import { levelOption, optionsArgument, outputArgument, seedOption } from '../common';
import {
  ESTIMATE_HEADERS,
  estimateRow,
  modelOutputs,
  regionOption,
  sharedAreaOption,
  weightOption,
} from './model-outputs';

export const SYNTH_INCOME = declare({
  name: 'SYNTH_INCOME',
  description:
    'Estimates mean household income, with an interval, for every area from a survey and facts about the areas.',
  example: '=SAE.SYNTH_INCOME(Survey, Areas, "Income ~ Region + .", , "weight=Weight; region=Region; size=Households")',
  arguments: [
    {
      name: 'survey',
      kind: 'records',
      description: 'A header row, then a row for each surveyed household, with its area and income.',
    },
    {
      name: 'areas',
      kind: 'records',
      description: 'A header row, then a row for every area, sampled or not, with what is known about it.',
    },
    {
      name: 'model',
      kind: 'text',
      description:
        'The income column, "~", then columns of areas, as in "Income ~ Region + logit(renting)". A "." selects more.',
    },
    outputArgument,
    optionsArgument,
  ],
  options: {
    area: sharedAreaOption,
    cluster: columnOption(
      'The clusters in which households were sampled, such as postcode sectors. By default, the areas.',
      ['survey'],
    ),
    weight: weightOption,
    region: regionOption,
    size: columnOption('The number of households in each area.', ['areas']),
    aggregate: columnOption('With size, gives estimates for these larger areas, such as districts.', ['areas']),
    minimum: numberOption('Incomes at or below this are dropped.', { default: 1, minimum: 0 }),
    maximum: numberOption('Incomes above this are dropped.', { above: 0 }),
    level: levelOption,
    seed: seedOption,
  },
  slow: true,
  fit: ({ survey, areas, model }, options) =>
    syntheticIncome(readRecords(survey, 'survey'), readRecords(areas, 'areas'), model, options),
  outputs: {
    estimate: {
      description:
        "Area, Estimate, SE, Lower, Upper, CV, Sample: each area's mean income, and how many of its households were used.",
      render({ areas, aggregates: shown = areas }: IncomeFit) {
        return [
          [...ESTIMATE_HEADERS, 'Sample'],
          ...shown.labels.map((_, area) => estimateRow(shown, area, shown.sample[area])),
        ];
      },
    },
    ...modelOutputs({
      method: 'Synthetic estimates from a log-normal model with cluster effects, fitted by REML',
      diagnose: diagnoseIncome,
      compare: compareIncome,
      residuals: incomeResiduals,
    }),
  },
});
