// What the three regression tasks have in common, since their functions have the same outputs.
import type { ChartSpec } from '../charts/chart';
import { agreement, intervalsOf, pointsOf, ranked, residuals } from '../charts/diagnostic-charts';
import { levelOf, type Run, type Section } from './task';

const isBenchmarked = ({ options }: Run): boolean => Boolean(options.region && options.size);

export const regressionOptions = { region: 'Agree with the survey in each', size: 'Size of each area' };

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
      'An even scatter about the line is sampling noise; a drift to one side suggests bias.',
    ),
    ...[...new Set(errors.texts('Level'))].flatMap((level) => {
      const rows = errors.where('Level', level);
      const labels = rows.texts('Unit').map((unit) => `${level.toLowerCase()} ${unit}`);
      const points = pointsOf(labels, rows.numbers('Fitted'), rows.numbers('Standardised'));
      return residuals(`${level} residuals`, { title: 'Fitted value' }, points);
    }),
  ];
}

/** The end of a paragraph of method: the model as fitted, benchmarking and intervals. */
export async function regressionMethod(run: Run): Promise<string> {
  const [[model]] = (await run.ask('model')).cells;
  const benchmarked = ` Estimates were scaled to agree with the survey's own estimate for each ${run.options.region}.`;
  return (
    `The model was ${model}.${isBenchmarked(run) ? benchmarked : ''} ` +
    `Intervals are at the ${levelOf(run)} level, and assume that the model is right.`
  );
}
