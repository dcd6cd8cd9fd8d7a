import { backtestExample } from '../../examples/backtest';
import { simulateCensuses } from '../../examples/census-update';
import { mean, sum } from '../../src/numeric/vectors';
import { readTable } from '../../src/tables';
import { backtest, rankMethods } from '../../src/validation';
import { pairCensuses } from '../../src/validation/censuses';
import { tryMethods } from '../../src/validation/methods';
import { emptyScorecard, measure, score } from '../../src/validation/scorecard';
import { call, column, expectClose, notes, numbers, records, refusal } from '../support/call';

const { earlier, later, survey, wardTotals, tenureTotals } = simulateCensuses();
const tables = { proxy: readTable(earlier, 'proxy'), truth: readTable(later, 'truth') };
const QUICK = 'surveys=2; interval_surveys=0';
const byMethod = (ranking) => Object.fromEntries(records(ranking).map((record) => [record.Method, record]));
const run = async (options, proxy = earlier, truth = later, ...further) =>
  byMethod(await call('BACKTEST', proxy, truth, null, options, ...further));
const misallocated = (methods, method) => methods[method]['Misallocated share'];

describe('the example', () => {
  const { inputs, options } = backtestExample();
  const output = (name) =>
    call('BACKTEST', inputs.proxy, inputs.truth, name, `${options}; surveys=20; interval_surveys=2; replicates=40`);

  test('ranks the methods by misallocation', async () => {
    const ranking = await output();
    expect(ranking[0].join()).toBe(
      'Rank,Method,Misallocated share,Absolute relative bias,Relative RMSE,Coverage,Relative width,Wins,Failed',
    );
    const shares = column(ranking, 'Misallocated share');
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(column(ranking, 'Method').at(-1)).toBe('Direct');
    expectClose(sum(column(ranking, 'Wins')), 1, 1e-12);
    expect(notes(await output('summary')).join()).toMatch(/first 2 of the 20 surveys/);
  });

  test('Direct has the errors and coverage that sampling theory gives', async () => {
    const cells = numbers(later);
    const rate = 10_000 / sum(cells.flat());
    const errors = cells.flatMap((row) => row.map((count) => Math.sqrt((count * (1 - count / sum(row))) / rate)));
    const { Direct } = byMethod(await output());
    expectClose(Direct['Misallocated share'], (Math.sqrt(2 / Math.PI) * sum(errors)) / 2 / sum(cells.flat()), 0.03);
    expectClose(Direct['Relative RMSE'], mean(errors.map((error, i) => error / cells.flat()[i])), 0.04);
    expectClose(Direct.Coverage, 0.95, 0, 0.025);
  });

  test('SPREE ignores the survey, so its error is all bias, and is what COMPARE finds', async () => {
    const [[share], , [relative]] = numbers(
      await call('COMPARE', await call('SPREE', earlier, wardTotals, tenureTotals), later),
    );
    const { SPREE } = byMethod(await output());
    const found = [SPREE['Misallocated share'], SPREE['Absolute relative bias'], SPREE['Relative RMSE']];
    expectClose(found, [share, relative, relative], 1e-7);
  });

  test('the categories and the surveys add up to the ranking', async () => {
    const { Adaptive } = byMethod(await output());
    const own = records(await output('categories')).filter(({ Method }) => Method === 'Adaptive');
    const totals = numbers(tenureTotals).flat();
    const misplaced = sum(own.map((record, j) => record['Misallocated share'] * totals[j]));
    expectClose(misplaced / sum(totals), Adaptive['Misallocated share'], 1e-12);
    expectClose(mean(own.map(({ Coverage }) => Coverage)), Adaptive.Coverage, 1e-12);
    expectClose(mean(column(await output('surveys'), 'Adaptive')), Adaptive['Misallocated share'], 1e-12);
  });
});

test('each method gives what its worksheet formula gives', async () => {
  const intervals = { level: 0.9, replicates: 10, seed: 3 };
  const attempts = tryMethods(pairCensuses(tables), {
    survey: readTable(survey, 'survey'),
    knownTotals: false,
    intervals,
  });
  for (const [m, model] of ['beta=1', 'beta=common', 'effects=mixed', 'model=adaptive'].entries()) {
    const options = `${model}; level=0.9; replicates=10; seed=3`;
    const cells = await call('BOOTSTRAP_MSE', earlier, survey, wardTotals, null, 'all', options);
    const owned = records(cells).filter(({ Category }) => Category === 'Owned outright');
    const { estimate, limits } = attempts[m + 1];
    expectClose([estimate[0], limits.upper[0]], [owned.map((c) => c.Estimate), owned.map((c) => c.Upper)], 1e-9);
  }
});

test('the measures are those worked by hand', () => {
  const columns = (...values) => [Float64Array.from(values)];
  const truth = columns(10, 20, 0);
  const card = emptyScorecard(truth);
  score(
    card,
    { estimate: columns(13, 18, 1), limits: { lower: columns(11, 15, 0.4), upper: columns(16, 19.6, 2) } },
    truth,
  );
  score(card, { refusal: 'No.' }, truth);
  score(card, { estimate: columns(9, 18, 0) }, truth);
  const byHand = [9 / 2 / 2 / 30, (0.1 + 0.1) / 2, (Math.sqrt(5) / 10 + 0.1) / 2, 2 / 3, (0.5 + 0.23) / 2];
  expectClose(Object.values(measure(card, truth)), byHand, 1e-12);
});

test('the seed fixes the result, in batches or on one thread', async () => {
  const [best] = rankMethods(backtest(tables, { surveys: 2, intervalSurveys: 0, seed: 7 }));
  expect(misallocated(await run(`${QUICK}; seed=7`), best.method)).toBe(best.misallocated);
  expect(misallocated(await run(`${QUICK}; seed=8`), 'Direct')).not.toBe(misallocated(await run(QUICK), 'Direct'));
});

test('deff shrinks the sample, and unknown totals cost accuracy', async () => {
  const known = await run(`${QUICK}; sample_size=200`);
  expect(await run(`${QUICK}; sample_size=400; deff=2`)).toEqual(known);
  const unknown = await run(`${QUICK}; sample_size=200; column_totals=survey`);
  expect(misallocated(unknown, 'SPREE')).toBeGreaterThan(misallocated(known, 'SPREE'));
  expect(known.SPREE.Coverage).toBe('');
});

test('layout and order change nothing', async () => {
  const long = [['Tenure', 'Ward', 'Count']];
  for (const row of later.slice(1).reverse())
    later[0].slice(1).forEach((name, j) => long.push([name, row[0], row[j + 1]]));
  const plain = await run(QUICK);
  expect(await run(QUICK, earlier, long)).toEqual(plain);
  expect(await run(QUICK, numbers(earlier), numbers(later))).toEqual(plain);
  expectClose(
    misallocated(await run(QUICK, long, earlier), 'SPREE'),
    misallocated(await run(QUICK, later, earlier), 'SPREE'),
    1e-7,
  );
});

test('a further proxy helps GSPREE but not SPREE', async () => {
  const [without, helped] = [await run(`${QUICK}; deff=0.1`), await run(`${QUICK}; deff=0.1`, earlier, later, later)];
  expect(misallocated(helped, 'GSPREE')).toBeLessThan(misallocated(without, 'GSPREE') / 2);
  expect(misallocated(helped, 'SPREE')).toBe(misallocated(without, 'SPREE'));
});

test('by may name a column that only the truth has', async () => {
  const regional = later.map(([ward, ...counts], i) => [ward, i ? (i > 30 ? 'North' : 'South') : 'Region', ...counts]);
  const separate = await run(`${QUICK}; by=Region`, earlier, regional);
  expect(separate.GSPREE.Failed).toBe(0);
  expect(misallocated(separate, 'GSPREE')).not.toBe(misallocated(await run(QUICK), 'GSPREE'));
  expect(misallocated(separate, 'SPREE')).toBe(misallocated(await run(QUICK), 'SPREE'));
});

test('failed fits are counted, explained and ranked last', async () => {
  const flat = earlier.map((row, i) => (i ? [row[0], ...earlier[1].slice(1)] : row));
  const methods = await run(QUICK, flat);
  expect(methods.GSPREE).toMatchObject({ Rank: 4, Failed: 2, 'Misallocated share': '', Wins: 0 });
  expect(methods.SPREE.Failed).toBe(0);
  const said = notes(await call('BACKTEST', flat, later, 'summary', QUICK)).join(' ');
  expect(said).toMatch(/GSPREE could not be fitted to 2 of 2 surveys.*same shares in every area/);
});

test('inputs that cannot be tested are refused by name', async () => {
  const emptied = earlier.map((row, i) => (i ? [...row.slice(0, -1), 0] : row));
  expect(await refusal('BACKTEST', emptied, later)).toMatch(/nobody in "Shared ownership".*zeros=0.5/);
  expect(await refusal('BACKTEST', earlier, later.slice(0, -1))).toMatch(/Teal Wren/);
  expect(await refusal('BACKTEST', earlier, wardTotals)).toMatch(/truth/);
  expect(await refusal('BACKTEST', earlier, later, null, 'sample_size=200000')).toMatch(/sample_size.*from 10 to/);
  const shares = [
    [0.2, 0.8],
    [0.4, 0.6],
  ];
  expect(await refusal('BACKTEST', shares, shares)).toMatch(/Give counts/);
});
