import { fitGspree } from '../../../src/composition';
import { declare } from '../../declaration';
import { optionsArgument, outputArgument, summaryOutput } from '../common';
import { extraProxyArguments, gspreeOptions, proxyArgument, readTables, settingsOf, surveyArgument } from './inputs';
import { coefficientRows, modelOutputs, summariseModel, type ReadModel } from './model-outputs';

export const GSPREE_BETA = declare({
  name: 'GSPREE_BETA',
  description:
    'How strongly a survey follows the pattern of a census: 1 is unchanged, and less means that areas have grown more alike.',
  example: '=SAE.GSPREE_BETA(Census, Survey)',
  arguments: [proxyArgument, surveyArgument, outputArgument, optionsArgument, ...extraProxyArguments],
  // It takes round too, so that one range of options can serve both functions.
  options: gspreeOptions,
  slow: true,
  fit(inputs, options, call): ReadModel {
    const settings = settingsOf(options, call);
    const { tables, readings } = readTables(inputs, options);
    return { ...fitGspree(tables, settings), readings };
  },
  outputs: {
    beta: {
      description: 'Beta in one cell, or the table of coefficients where there are several betas.',
      render(model) {
        const betas = model.fits.flatMap(({ coefficients }) =>
          coefficients.filter(({ term }) => term.startsWith('beta')),
        );
        return betas.length === 1 ? [[betas[0].estimate]] : coefficientRows(model);
      },
    },
    ...modelOutputs,
    summary: summaryOutput(summariseModel),
  },
});
