import {
  compareFayHerriot,
  diagnoseFayHerriot,
  fayHerriotResiduals,
} from '../../../src/regression/fay-herriot/diagnose';
import { fayHerriot } from '../../../src/regression/fay-herriot/fay-herriot';
import { TRANSFORM_NAMES } from '../../../src/regression/fay-herriot/transforms';
import { readRecords } from '../../../src/tables/records';
import { declare } from '../../declaration';
import { choiceOption, columnOption } from '../../option';
import { levelOption, optionsArgument, outputArgument, seedOption } from '../common';
import { blendedOutput, modelOutputs, regionOption } from './model-outputs';

export const FAY_HERRIOT = declare({
  name: 'FAY_HERRIOT',
  description:
    'Makes published survey estimates for areas more precise, and fills their gaps, using facts about the areas.',
  example: '=SAE.FAY_HERRIOT(Areas, "percent ~ Claimants + Degree", , "margin=conf")',
  arguments: [
    {
      name: 'areas',
      kind: 'records',
      description:
        'A header row, then a row for each area, with its survey estimate, the error of that, and what else is known.',
    },
    {
      name: 'model',
      kind: 'text',
      description:
        'The column of estimates, "~", then other columns, as in "Rate ~ Region + Claimants". A "." selects more.',
    },
    outputArgument,
    optionsArgument,
  ],
  options: {
    area: columnOption('The column that names the areas. By default, the first.', ['areas']),
    se: columnOption('The standard errors of the survey estimates. Give one of se, variance and margin.', ['areas']),
    variance: columnOption('The sampling variances of the survey estimates.', ['areas']),
    margin: columnOption('The 95% margins (plus or minus) of the survey estimates, which Nomis heads "conf".', [
      'areas',
    ]),
    transform: choiceOption(
      'The scale of the model: log keeps amounts above 0, and arcsine keeps shares within 0 and 100%.',
      TRANSFORM_NAMES,
    ),
    region: regionOption,
    size: columnOption('The number of people or households that each estimate is a mean or rate of.', ['areas']),
    level: levelOption,
    seed: seedOption,
  },
  slow: true,
  fit: ({ areas, model }, options) => fayHerriot(readRecords(areas, 'areas'), model, options),
  outputs: {
    estimate: blendedOutput,
    ...modelOutputs({
      method: 'Fay-Herriot area-level model, fitted by REML, with Prasad-Rao errors',
      diagnose: diagnoseFayHerriot,
      compare: compareFayHerriot,
      residuals: fayHerriotResiduals,
    }),
  },
});
