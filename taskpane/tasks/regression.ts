// What the three regression tasks have in common, since their functions have the same outputs.
import { list } from '../../src/errors';
import { parseFormula } from '../../src/regression/formula';
import type { ChartSpec } from '../charts/chart';
import { EVEN_SCATTER, agreement, intervalsOf, pointsOf, ranked, residuals } from '../charts/diagnostic-charts';
import { levelOf, type Run, type Section, type Task } from './task';

const isBenchmarked = ({ options }: Run): boolean => Boolean(options.region && options.size);

export const regressionOptions = {
  size: 'Size of each area',
  region: [
    'Regions to agree with',
    'Scales the estimates to match the survey in each region. It needs the size of each area.',
  ],
} satisfies Task['options'];

export const regressionDiagnostics: Section[] = [
  { title: 'Checks of the model', output: 'diagnostics' },
  { title: 'Coefficients', output: 'coefficients' },
  { title: 'How the terms were selected', output: 'steps' },
  { title: 'Benchmarks', output: 'benchmarks', when: isBenchmarked },
];

export async function regressionCharts(run: Run): Promise<ChartSpec[]> {
  const [estimates, direct, errors] = [await run.ask('estimate'), await run.ask('direct'), await run.ask('residuals')];
  return [
    ...ranked('Ranked estimates', { title: 'Estimate' }, intervalsOf(estimates, 'Estimate')),
    ...agreement(
      'Direct against model',
      { title: 'Model estimate' },
      { title: 'Direct estimate' },
      pointsOf(direct.texts('Area'), direct.numbers('Model'), direct.numbers('Direct')),
      EVEN_SCATTER,
    ),
    ...[...new Set(errors.texts('Level'))].flatMap((level) => {
      const rows = errors.where('Level', level);
      const labels = rows.texts('Unit').map((unit) => `${level.toLowerCase()} ${unit}`);
      const points = pointsOf(labels, rows.numbers('Fitted'), rows.numbers('Standardised'));
      return residuals(`${level} residuals`, { title: 'Fitted value' }, points);
    }),
  ];
}

/** A longer model is given by its columns, and in full among the coefficients. */
const MOST_TERMS_TO_SPELL = 6;

async function describeModel(run: Run): Promise<string> {
  const model = String((await run.ask('model')).cells[0][0]);
  const { terms } = parseFormula(model);
  const selected = parseFormula(run.texts.model).select ? ', after forward selection,' : '';
  if (terms.length <= MOST_TERMS_TO_SPELL) return `The model${selected} was ${model}.`;
  const columns = new Set(terms.flat().map(({ name }) => name.split('=')[0]));
  return `The model${selected} had ${terms.length} terms, made from ${list([...columns], Infinity)}.`;
}

/** The end of a paragraph of method: the model as fitted, benchmarking and intervals. */
export async function regressionMethod(run: Run): Promise<string> {
  const benchmarked = ` Estimates were scaled to agree with the survey's own estimate for each ${run.options.region}.`;
  return (
    `${await describeModel(run)}${isBenchmarked(run) ? benchmarked : ''} ` +
    `Intervals are at the ${levelOf(run)} level, and assume that the model is right.`
  );
}
