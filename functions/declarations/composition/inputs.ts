import type { GspreeSettings, GspreeTables } from '../../../src/composition';
import type { ModelSettings } from '../../../src/composition/problem';
import { LARGEST_VARIANCE } from '../../../src/composition/variance-components';
import { SaeError, suggest } from '../../../src/errors';
import { describeTable, readTable, type Range, type Table } from '../../../src/tables';
import type { CallRecord } from '../../declaration';
import {
  choiceOption,
  columnOption,
  numberOption,
  parseNumber,
  refuseOption,
  type Option,
  type OptionValues,
} from '../../option';
import { optionsArgument, outputArgument, suppressedOption } from '../common';
import { roundOption } from '../raking/options';

export const proxyArgument = {
  name: 'proxy',
  kind: 'table',
  description: 'The old census, or another full count, of areas by categories.',
} as const;

export const surveyArgument = {
  name: 'survey',
  kind: 'table',
  description: 'The number of respondents in each area and category. Areas may be missing.',
} as const;

export const rowTotalsArgument = {
  name: 'row_totals',
  kind: 'totals',
  description: 'The present population of each area.',
} as const;

export const extraProxyArguments = [
  {
    name: 'proxy2',
    kind: 'table',
    optional: true,
    description: 'Another source for the same areas and categories, such as a school census.',
  },
  { name: 'proxy3', kind: 'table', optional: true, description: 'A third such source.' },
] as const;

export const gspreeArguments = [
  proxyArgument,
  surveyArgument,
  rowTotalsArgument,
  {
    name: 'column_totals',
    kind: 'totals',
    optional: true,
    description: 'The present total or share of each category. Without them the survey supplies them.',
  },
  outputArgument,
  optionsArgument,
  ...extraProxyArguments,
] as const;

const VARIANCE_SOURCES = ['category', 'common', 'proxies'] as const;

const variancesOption: Option<ModelSettings['variances']> = {
  kind: 'text',
  description:
    'Where the variances of random effects come from: category (estimated for each), common (one for all), ' +
    'proxies (from the gap between proxy and proxy2), or a number for each category with spaces between.',
  default: 'category',
  parse(text, name) {
    if (/^[-+.\d]/.test(text)) {
      return text.split(/,?\s+/).map((each) => parseNumber(each, name, { minimum: 0, maximum: LARGEST_VARIANCE }));
    }
    const source = VARIANCE_SOURCES.find((each) => each === text.toLowerCase());
    return source ?? refuseOption(name, text, suggest(text, [...VARIANCE_SOURCES, 'numbers']));
  },
};

export const proxyZerosOption = numberOption(
  'What a zero in a proxy becomes, since it has no logarithm. By default 0.5, or half the smallest cell if that is less.',
  { above: 0 },
);

export const modelOptions = {
  model: choiceOption(
    'gspree is the published method. adaptive is recommended: it learns from the survey how far to trust the proxy, and replaces beta, effects and variances.',
    ['gspree', 'adaptive'],
  ),
  by: columnOption('A column, such as Age or Region, whose groups are fitted separately.', ['proxy', 'survey']),
  beta: choiceOption(
    'How the proxy’s pattern carries over: one beta, one for each category, a matrix (MSPREE), or 1 to keep it as it is.',
    ['common', 'category', 'matrix', '1'],
  ),
  effects: choiceOption('mixed lets each area’s own respondents move its estimate.', ['fixed', 'mixed']),
  variances: variancesOption,
  sample_size: numberOption('The number of respondents, if the survey has been grossed up or given as shares.', {
    above: 0,
  }),
  deff: numberOption('The survey’s design effect, by which its counts are divided.', { default: 1, above: 0 }),
  zeros: proxyZerosOption,
  suppressed: suppressedOption,
};

export const gspreeOptions = { ...modelOptions, round: roundOption };

type Chosen = OptionValues<typeof modelOptions> & { round?: boolean };

export function settingsOf(options: Chosen, { given }: CallRecord): GspreeSettings {
  const adaptive = options.model === 'adaptive';
  const clash = ['beta', 'effects', 'variances'].find((name) => adaptive && name in given);
  if (clash)
    throw new SaeError(`model=adaptive chooses ${clash} for itself. Remove the option ${clash}, or the option model.`);
  const { by, variances, zeros, round } = options;
  return {
    adaptive,
    slopes: options.beta,
    mixed: options.effects === 'mixed',
    sampleSize: options.sample_size,
    designEffect: options.deff,
    ...{ by, variances, zeros, round },
  };
}

type Ranges = Record<'proxy' | 'survey', Range> &
  Partial<Record<'row_totals' | 'column_totals' | 'proxy2' | 'proxy3', Range>>;

/** Reads a call's ranges, and says in a line how each was read. */
export function readTables(
  ranges: Ranges,
  { suppressed }: Chosen,
): { tables: GspreeTables; readings: [string, string][] } {
  if (ranges.proxy3 && !ranges.proxy2)
    throw new SaeError('proxy3 is given without proxy2. Move it one argument earlier.');
  const readings: [string, string][] = [];
  const read = (name: keyof Ranges, range: Range): Table => {
    const table = readTable(range, name, {
      suppressed,
      totals: name.endsWith('totals'),
      sampleSize: name === 'survey',
    });
    readings.push([name, describeTable(table)]);
    return table;
  };
  const optional = (name: keyof Ranges): Table | undefined => ranges[name] && read(name, ranges[name]);
  const tables = {
    proxy: read('proxy', ranges.proxy),
    survey: read('survey', ranges.survey),
    rowTotals: optional('row_totals'),
    columnTotals: optional('column_totals'),
    extraProxies: [optional('proxy2'), optional('proxy3')].flatMap((table) => table ?? []),
  };
  return { tables, readings };
}
