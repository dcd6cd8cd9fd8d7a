import { surveySpree } from '../../../src/survey';
import { describeTable, readTable } from '../../../src/tables';
import { describeRecords, readRecords } from '../../../src/tables/records';
import { declare } from '../../declaration';
import { choiceOption, textOption } from '../../option';
import { levelOption, optionsArgument, outputArgument, suppressedOption } from '../common';
import { zerosOption } from '../raking/options';
import { designOptions, surveyArgument } from './design';
import { outputs, type DeclaredFit } from './spree-survey-outputs';

function methodName(keep = 'all'): string {
  if (/^none$/i.test(keep)) return 'Multinomial logistic model';
  return /^all$/i.test(keep) ? 'SPREE' : 'Unsaturated SPREE';
}

export const SPREE_SURVEY = declare({
  name: 'SPREE_SURVEY',
  description:
    'Updates a census table from the records of a complex survey, with standard errors, rates and tests of fit.',
  example:
    '=SAE.SPREE_SURVEY(Census, Survey, Population, "Status ~ Sex*Age + County", , "weight=Weight; strata=County; cluster=Cluster")',
  arguments: [
    {
      name: 'proxy',
      kind: 'table',
      description: 'The last census: counts by group, such as area, sex and age, and category.',
    },
    surveyArgument,
    { name: 'totals', kind: 'totals', description: 'The current population of every group, with its labels.' },
    {
      name: 'model',
      kind: 'text',
      description:
        'The survey column of categories, then the terms that the survey updates: "Status ~ Sex*Age + County".',
    },
    outputArgument,
    optionsArgument,
  ],
  options: {
    ...designOptions,
    keep: textOption(
      'What the proxy contributes: all (the default), none for a plain logistic model, or terms such as Sex*Age + Sex*County.',
    ),
    rate: textOption('For the output rate: a ratio of categories, such as Unemployed/(Employed+Unemployed).'),
    aggregate: textOption('For the output rate: report by these columns, such as County, and not for every group.'),
    against: textOption(
      'For the output tests: the terms of a smaller model, such as Sex + Age + County, to test against this one.',
    ),
    zeros: zerosOption('By default 0.5, or half the smallest count if that is less. 0 keeps them empty.'),
    small_groups: choiceOption(
      'Corrects errors and tests for groups with few clusters: where it matters (auto), always, or never.',
      ['auto', 'correct', 'ignore'],
    ),
    level: levelOption,
    suppressed: suppressedOption,
  },
  outputs,
  slow: true,
  fit(inputs, options): DeclaredFit {
    const { suppressed } = options;
    const proxy = readTable(inputs.proxy, 'proxy', { suppressed });
    const records = readRecords(inputs.survey, 'survey');
    const totals = readTable(inputs.totals, 'totals', { suppressed, totals: true });
    const fit = surveySpree(proxy, records, totals, inputs.model, { ...options, smallGroups: options.small_groups });
    return {
      ...fit,
      proxy,
      method: `${methodName(options.keep)}, fitted to a complex survey: ${inputs.model}`,
      readings: [
        ['proxy', describeTable(proxy)],
        ['survey', describeRecords(records)],
        ['totals', describeTable(totals)],
      ],
      notes: [...proxy.notes, ...records.notes, ...totals.notes, ...fit.notes],
    };
  },
});
