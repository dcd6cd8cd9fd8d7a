import { compareEblup, diagnoseEblup, eblupResiduals } from '../../../src/regression/eblup/diagnose';
import { eblup } from '../../../src/regression/eblup/eblup';
import { readRecords } from '../../../src/tables/records';
import { declare } from '../../declaration';
import { columnOption } from '../../option';
import { levelOption, optionsArgument, outputArgument, seedOption } from '../common';
import { blendedOutput, modelOutputs, regionOption, sharedAreaOption, weightOption } from './model-outputs';

export const EBLUP = declare({
  name: 'EBLUP',
  description: "Estimates each area's mean by blending its own survey records with a regression on the whole survey.",
  example: '=SAE.EBLUP(Survey, Areas, "Energy ~ Rooms + Age", , "size=Homes")',
  arguments: [
    {
      name: 'survey',
      kind: 'records',
      description: 'A header row, then a row for each surveyed unit, with its area, value and covariates.',
    },
    {
      name: 'areas',
      kind: 'records',
      description:
        'A header row, then a row for every area, with the population mean of each covariate under the same header.',
    },
    {
      name: 'model',
      kind: 'text',
      description: 'The column to estimate, "~", then covariates, as in "Energy ~ Rooms + Region". A "." selects more.',
    },
    outputArgument,
    optionsArgument,
  ],
  options: {
    area: sharedAreaOption,
    weight: weightOption,
    region: regionOption,
    size: columnOption('The number of units in each area. With it, the surveyed ones count as known.', ['areas']),
    level: levelOption,
    seed: seedOption,
  },
  slow: true,
  fit: ({ survey, areas, model }, options) =>
    eblup(readRecords(survey, 'survey'), readRecords(areas, 'areas'), model, options),
  outputs: {
    estimate: blendedOutput,
    ...modelOutputs({
      method: 'Unit-level EBLUP (Battese, Harter and Fuller), fitted by REML, with Prasad-Rao errors',
      diagnose: diagnoseEblup,
      compare: compareEblup,
      residuals: eblupResiduals,
    }),
  },
});
