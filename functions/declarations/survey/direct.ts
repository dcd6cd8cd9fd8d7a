import { SaeError, quote } from '../../../src/errors';
import { sum } from '../../../src/numeric/vectors';
import { directEstimates, type DirectEstimates } from '../../../src/survey';
import { describeTable, readTable, type Range } from '../../../src/tables';
import { describeRecords, readRecords } from '../../../src/tables/records';
import { declare } from '../../declaration';
import { levelOption, optionsArgument, outputArgument, summaryOutput, suppressedOption, type Summary } from '../common';
import { ERROR_HEADERS, designOptions, intervalCells, surveyArgument } from './design';

type DirectFit = DirectEstimates & { readings: Summary['items'] };
type Categories = NonNullable<DirectEstimates['categories']>;

function renderEstimates({ headers, groups, samples, estimates, categories }: DirectFit): Range {
  const width = categories?.labels.length ?? 1;
  const rows = estimates.map((interval, cell) => {
    const group = Math.floor(cell / width);
    return [
      ...groups[group],
      ...(categories ? [categories.labels[cell % width]] : []),
      ...intervalCells(interval),
      samples[group],
    ];
  });
  return [[...headers, ...(categories ? ['Category'] : []), 'Estimate', ...ERROR_HEADERS, 'Sample'], ...rows];
}

/** Groups down the side and categories across the top. */
function renderWide(
  { variable, headers, groups, categories }: DirectFit,
  value: (categories: Categories, group: number, cell: number) => number,
): Range {
  if (!categories) {
    throw new SaeError(
      `This output needs categories, but ${quote(variable)} holds numbers. If they are codes, give variable as "factor(${variable})".`,
    );
  }
  const { labels } = categories;
  const rows = groups.map((names, group) => [
    ...names,
    ...labels.map((_, j) => value(categories, group, group * labels.length + j)),
  ]);
  return [[...headers, ...labels], ...rows];
}

function summarise({ variable, categories, readings, design, groups, samples, notes }: DirectFit): Summary {
  const items: Summary['items'] = [
    ...readings,
    ['Design', design],
    ['Records used', sum(samples)],
    ['Groups', groups.length],
  ];
  if (categories) {
    items.push(
      ['Effective sample size', sum(categories.effectiveSizes)],
      ['Correlation within clusters', categories.correlation ?? null],
    );
  }
  return { method: `Direct estimates of the ${categories ? 'proportions' : 'mean'} of ${variable}`, items, notes };
}

export const DIRECT = declare({
  name: 'DIRECT',
  description:
    'Means or proportions from survey records, with standard errors that allow for weights, strata and clusters.',
  example: '=SAE.DIRECT(Survey, "Status", "County, Sex", , "weight=Weight; strata=County; cluster=Cluster")',
  arguments: [
    surveyArgument,
    {
      name: 'variable',
      kind: 'text',
      description: 'The column to estimate. Numbers give a mean and text gives proportions, as does "factor(Code)".',
    },
    { name: 'by', kind: 'text', optional: true, description: 'The columns to estimate by, such as "County, Sex".' },
    outputArgument,
    optionsArgument,
    {
      name: 'totals',
      kind: 'totals',
      optional: true,
      description: 'Known populations, such as by sex and age, to which the weights are scaled (post-stratified).',
    },
  ],
  options: { ...designOptions, level: levelOption, suppressed: suppressedOption },
  outputs: {
    estimate: {
      description:
        'The by columns, Category for proportions, then Estimate, SE, Lower, Upper, CV, Sample (records in the group).',
      render: renderEstimates,
    },
    counts: {
      description: 'The number of records by group and category, unweighted, as GSPREE takes them.',
      render: (fit: DirectFit) => renderWide(fit, ({ counts }, _, cell) => counts[cell]),
    },
    effective: {
      description:
        'Weighted proportions times effective sample sizes: the table to give GSPREE for a weighted or clustered survey.',
      render: (fit: DirectFit) =>
        renderWide(fit, ({ effectiveSizes }, group, cell) => effectiveSizes[group] * fit.estimates[cell].estimate!),
    },
    summary: summaryOutput(summarise),
  },
  fit(inputs, options): DirectFit {
    const records = readRecords(inputs.survey, 'survey');
    const totals =
      inputs.totals && readTable(inputs.totals, 'totals', { totals: true, suppressed: options.suppressed });
    const fit = directEstimates(records, inputs.variable, { ...options, by: inputs.by, totals });
    const readings: Summary['items'] = [['survey', describeRecords(records)]];
    if (totals) readings.push(['totals', describeTable(totals)]);
    return { ...fit, readings, notes: [...records.notes, ...(totals?.notes ?? []), ...fit.notes] };
  },
});
