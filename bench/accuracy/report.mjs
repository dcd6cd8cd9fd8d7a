// The results of the studies as Markdown.
import { lib } from '../harness/case.mjs';

const { count, formatNumber } = lib('src/errors');
const { mean } = lib('src/numeric/vectors');
const { sizesOf } = lib('src/tables');
const { METHODS } = lib('src/validation/methods');

const fixed = (value, places, unit = '') => (Number.isNaN(value) ? '–' : `${value.toFixed(places)}${unit}`);
const percent = (value, places) => fixed(100 * value, places, '%');

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const ratioOf = ({ methods }) => methods.Adaptive.misallocated / methods.GSPREE.misallocated;

function misallocation(results) {
  const rows = results.map((result) => [
    result.topic.name,
    formatNumber(result.respondents),
    ...METHODS.map((method) => percent(result.methods[method].misallocated, 2)),
    fixed(ratioOf(result), 3),
  ]);
  // A topic that is tested at two levels counts once.
  const ratios = results.filter(({ topic }) => !topic.repeated).map(ratioOf);
  const overall = fixed(Math.exp(mean(ratios.map(Math.log))), 3);
  const label = `Geometric mean of ${count(ratios.length, 'topic')}, as areas × categories`;
  const last = [label, '', ...METHODS.map(() => ''), overall];
  return table(['Topic', 'Respondents', ...METHODS, 'Adaptive ÷ GSPREE'], [...rows, last]);
}

function relativeErrors(results) {
  const both = ({ relativeBias, relativeRmse }) => `${percent(relativeBias, 1)} / ${percent(relativeRmse, 1)}`;
  const rows = results.map(({ topic, methods }) => [topic.name, ...METHODS.map((method) => both(methods[method]))]);
  return table(['Topic', ...METHODS], rows);
}

function coverage(results) {
  const rows = results.flatMap(({ topic, methods }) =>
    METHODS.map((method) => {
      const { coverage: overall, relativeWidth, byCategory } = methods[method];
      const worst = byCategory.reduce((least, next) => (next.coverage < least.coverage ? next : least));
      const category = Number.isNaN(worst.coverage) ? '–' : `${percent(worst.coverage, 1)} (${worst.category})`;
      return [topic.name, method, percent(overall, 1), category, fixed(relativeWidth, 2)];
    }),
  );
  return table(['Topic', 'Method', 'Coverage', 'Worst category', 'Relative width'], rows);
}

function section(title, results, flags, surveys) {
  if (results.length === 0) return [];
  const withIntervals = Math.min(flags['interval-surveys'], surveys);
  const intervals =
    `${formatNumber(100 * flags.level)}% intervals, from ${count(withIntervals, 'survey')} ` +
    `with ${count(flags.replicates, 'replicate')}. Width is a multiple of the true count:`;
  return [
    `## ${title}`,
    'Share of people misallocated:',
    misallocation(results),
    ...(surveys > 1
      ? ['Absolute relative bias / relative root MSE, as means over cells:', relativeErrors(results)]
      : []),
    ...(withIntervals > 0 ? [intervals, coverage(results)] : []),
    ...results.flatMap(({ topic, notes }) => notes.map((note) => `${topic.name}: ${note}`)),
  ];
}

export function report(own, simulated, flags) {
  const topics = new Set([...simulated, ...own].map(({ topic }) => topic));
  const inputs = [...topics].map(({ name, truth, sources, target }) => [
    name,
    sizesOf(truth.dimensions).map(formatNumber).join(' × '),
    sources.join(', '),
    target,
  ]);
  const simulation = `${count(flags.surveys, 'simulated survey')} of ${formatNumber(100 * flags.rate)}%`;
  return [
    '## Topics',
    table(['Topic', 'Cells', 'Estimated from', 'Scored against'], inputs),
    `Category totals are ${flags['survey-totals'] ? 'taken from the survey' : 'known'}. The seed is ${flags.seed}.`,
    ...section('Each topic’s own survey', own, flags, 1),
    ...section(simulation, simulated, flags, flags.surveys),
  ].join('\n\n');
}
