// Scores the methods on a topic. Each study gives `methods`: by name, their measures overall and in each category.
import { lib } from '../harness/case.mjs';

const { BACKTEST } = lib('functions');
const { sum } = lib('src/numeric/vectors');
const { writeTable } = lib('src/tables');
const { pairCensuses } = lib('src/validation/censuses');
const { METHODS, tryMethods } = lib('src/validation/methods');
const { emptyScorecard, measure, score } = lib('src/validation/scorecard');

export function scoreOwnSurvey(topic, flags) {
  const censuses = pairCensuses(topic);
  const { truth, categories } = censuses;
  const { level, replicates, seed } = flags;
  const attempts = tryMethods(censuses, {
    survey: topic.survey,
    knownTotals: !flags['survey-totals'],
    intervals: flags['interval-surveys'] > 0 ? { level, replicates, seed } : undefined,
  });
  const methods = attempts.map((attempt, m) => {
    const card = score(emptyScorecard(truth), attempt, truth);
    const byCategory = categories.map((category, j) => ({ category, ...measure(card, truth, [j]) }));
    return [METHODS[m], { ...measure(card, truth), byCategory }];
  });
  return {
    respondents: sum((topic.survey.sampleSizes ?? topic.survey).values),
    methods: Object.fromEntries(methods),
    notes: attempts.flatMap(({ refusal }, m) => (refusal ? [`${METHODS[m]} was refused: ${refusal}`] : [])),
  };
}

const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, j) => [name, row[j]])));
const number = (cell) => (cell === '' ? NaN : cell);

const measuresOf = (record) => ({
  misallocated: number(record['Misallocated share']),
  relativeBias: number(record['Absolute relative bias']),
  relativeRmse: number(record['Relative RMSE']),
  coverage: number(record.Coverage),
  relativeWidth: number(record['Relative width']),
});

/** Through the worksheet function, so that the figures are those an analyst would get, and on every core. */
export async function scoreSimulatedSurveys({ proxy, truth, extraProxies }, flags) {
  const respondents = Math.round(flags.rate * sum(truth.values));
  const options = [
    ['sample_size', respondents],
    ['interval_surveys', flags['interval-surveys']],
    ['column_totals', flags['survey-totals'] ? 'survey' : 'known'],
    ...['surveys', 'replicates', 'level', 'seed'].map((name) => [name, flags[name]]),
  ];
  const [earlier, later, ...further] = [proxy, truth, ...extraProxies].map((table) => writeTable(table));
  const output = async (name) => records(await BACKTEST(earlier, later, name, options, ...further));
  const [ranking, categories, summary] = await Promise.all(['ranking', 'categories', 'summary'].map(output));
  const methods = ranking.map((record) => {
    const own = categories.filter(({ Method }) => Method === record.Method);
    const byCategory = own.map((each) => ({ category: each.Category, ...measuresOf(each) }));
    return [record.Method, { ...measuresOf(record), byCategory }];
  });
  // A note that starts with a method's name reports its failures.
  const notes = summary.filter(({ Item, Value }) => Item === 'Note' && METHODS.some((name) => Value.startsWith(name)));
  return { respondents, methods: Object.fromEntries(methods), notes: notes.map(({ Value }) => Value) };
}
