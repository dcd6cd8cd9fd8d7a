import { registerExample } from '../../../examples/register';
import { sum } from '../../../src/numeric/vectors';
import { call, column, expectClose, notes, numbers, records, refusal } from '../../support/call';

const { inputs } = registerExample();
const { proxy, observed, row_totals: rows, column_totals: columns } = inputs;
const kinds = proxy[0].slice(1);

function values(changes, output, options) {
  const given = { ...inputs, ...changes };
  return [given.proxy, given.observed, given.row_totals, given.column_totals, output, options];
}
const run = (output, changes = {}, options = null) => call('GSPREE_MISSING', ...values(changes, output, options));
const refused = (changes, output = null) => refusal('GSPREE_MISSING', ...values(changes, output));
const said = async (changes) => notes(await run('summary', changes)).join(' ');
const edit = (range, change) => range.map((row, i) => row.map((cell, j) => (i && j ? change(cell, i, j) : cell)));
const totalOf = (range, j) => sum(range.slice(1).map((row) => row[j]));

test('the list of cells agrees with the tables', async () => {
  const cells = await run('cells');
  expect(cells[0].join()).toBe(
    'Ward,Category,Estimate,RMSE,Lower,Upper,CV,Observed,Direct,Model,Response,Proportion,Proxy',
  );
  for (const name of ['Estimate', 'RMSE', 'Lower', 'Upper', 'CV', 'Direct', 'Model', 'Response', 'Proportion']) {
    expect(column(cells, name)).toEqual(numbers(await run(name)).flat());
  }
  expect(column(cells, 'Observed')).toEqual(numbers(observed).flat());
  const parts = numbers(await run('cmsep'));
  expectClose(
    parts.map((row) => sum(row.slice(0, 3))),
    parts.map((row) => row[3]),
    1e-12,
  );
  expectClose(
    parts.map((row) => Math.sqrt(row[3])),
    column(cells, 'RMSE'),
    1e-12,
  );
});

test('direct is the observed table raked, and model meets the same totals', async () => {
  expectClose(numbers(await run('direct')), numbers(await call('SPREE', observed, rows, columns)), 1e-8);
  const model = await run('model');
  expectClose(numbers(model).map(sum), numbers(rows), 1e-8);
  expectClose(
    kinds.map((_, j) => totalOf(model, j + 1)),
    numbers(columns),
    1e-8,
  );
  const rates = kinds.map((_, j) => totalOf(observed, j + 1) / columns[j + 1][1]);
  expectClose(column(await run('categories'), 'Response'), rates, 1e-8);
});

test('the coefficients are named, and near those that the example was drawn with', async () => {
  const found = Object.fromEntries(records(await run('coefficients')).map(({ Term, Estimate }) => [Term, Estimate]));
  expectClose([found.beta, ...kinds.map((kind) => found[`response: ${kind}`])], [0.9, 1.9, 1.1, 2.3, 0.1], 0, 0.3);
  expectClose(found['variance: response'], 0.64, 0.5);
});

test('order, layout and category shares change nothing', async () => {
  const long = [['Kind', 'Ward', 'Households']];
  for (const row of observed.slice(1).reverse()) kinds.forEach((kind, j) => long.push([kind, row[0], row[j + 1]]));
  const changed = await run(null, {
    observed: long,
    column_totals: edit(columns, (total) => total / totalOf(columns, 1)),
  });
  expectClose(numbers(changed), numbers(await run(null)), 1e-7);
});

test('rows may be areas by another dimension, and a finer proxy is summed', async () => {
  const split = (range) => [
    ['Ward', 'Age', ...range[0].slice(1)],
    ...range.slice(1).map(([, ...counts], a) => [range[1 + (a >> 1)][0], a % 2 ? 'Older' : 'Younger', ...counts]),
  ];
  const byAge = await run(null, { proxy: split(proxy), observed: split(observed), row_totals: split(rows) });
  expectClose(numbers(byAge), numbers(await run(null)), 1e-7);
  const [someObserved, someRows] = [observed, rows].map((range) => range.slice(0, 31));
  const coarse = { proxy: split(proxy), observed: someObserved, row_totals: someRows, column_totals: null };
  expect((await run(null, coarse))[0]).toEqual(proxy[0]);
  expect(await said(coarse)).toMatch(/proxy was summed over Age/);
  expect(await refused({ ...coarse, row_totals: split(rows) })).toMatch(
    /row_totals is split by Age, but observed is not/,
  );
});

test('round gives whole counts with the same totals, and level sets the width', async () => {
  const whole = numbers(await run(null, {}, 'round=TRUE'));
  expect(whole.flat().every((count, i) => Number.isInteger(count) && count >= numbers(observed).flat()[i])).toBe(true);
  expect(whole.map(sum)).toEqual(numbers(rows).flat());
  const [cell] = records(await run('cells', {}, 'level=0.6827'));
  expectClose((cell.Upper - cell.Lower) / 2, cell.RMSE, 0.02);
});

test('the summary says when the response model is weakly identified', async () => {
  expect(Object.fromEntries(await run('summary'))['Response model']).toMatch(/^Well identified/);
  expect(Object.fromEntries(await run('summary', { column_totals: null }))['Response model']).toBe('Weakly identified');
  expect(await said({ column_totals: null })).toMatch(/weakly identified.*give column_totals/);
});

describe('gaps at the extremes', () => {
  test('an area with nobody observed is named, follows the model, and leaves the response variance alone', async () => {
    const changes = { observed: observed.filter((_, i) => i !== 1) };
    expect(await said(changes)).toMatch(/nobody in 1 row.*Amber Finch/);
    const [cell] = records(await run('cells', changes));
    expect(cell.Response).toBe(0);
    expectClose(cell.Estimate, cell.Model, 0.02);
    expect(cell.RMSE).toBeGreaterThan(2 * records(await run('cells'))[0].RMSE);
    const variance = async (given) => (await run('coefficients', given)).at(-1)[2];
    expectClose(await variance(changes), await variance({}), 0.1);
  });

  test('an area with nobody missing, or nobody at all, has no error', async () => {
    const emptied = edit(observed, (count, i) => (i === 2 ? 0 : count));
    const totals = edit(rows, (total, i) => (i <= 2 ? sum(emptied[i].slice(1)) : total));
    const cells = records(await run('cells', { observed: emptied, row_totals: totals })).slice(0, 8);
    for (const { Estimate, Lower, Upper, RMSE, Observed } of cells)
      expect([Estimate, Lower, Upper, RMSE]).toEqual([Observed, Observed, Observed, 0]);
  });

  test('a category with nobody missing keeps its observed counts', async () => {
    const moved = columns[1][1] - totalOf(observed, 1);
    const changes = { column_totals: edit(columns, (total, i) => total + ([0, -moved, 0, moved][i] ?? 0)) };
    expect(column(await run(null, changes), kinds[0])).toEqual(column(observed, kinds[0]));
    expect(await said(changes)).toMatch(/Nobody is missing from "Living alone"/);
  });

  test('a category with nobody observed needs its total', async () => {
    const changes = { observed: edit(observed, (count, _, j) => (j === 4 ? 0 : count)) };
    expectClose(totalOf(await run(null, changes), 4), columns[4][1], 1e-8);
    expect(await said(changes)).toMatch(/weakly identified.*"Shared house"/);
    expect(records(await run('cells', changes))[0].Direct).toBe('');
    expect(await refused(changes, 'direct')).toMatch(/Shared house/);
    expect(await refused({ ...changes, column_totals: null })).toMatch(/nobody in "Shared house".*Give column_totals/);
  });

  test('a category that holds nobody stays zero', async () => {
    const widen = (range) => range.map((row, i) => [row[0], i ? 0 : 'Commune', ...row.slice(1)]);
    const changes = { proxy: widen(proxy), observed: widen(observed), column_totals: [...columns, ['Commune', 0]] };
    expectClose(numbers(await run(null, changes)), numbers(widen(await run(null))), 1e-9);
    expect((await run('response', changes))[1][1]).toBe('');
  });
});

test.each([
  [{ row_totals: edit(rows, (total, i) => (i === 2 ? 3 : total)) }, /"Amber Heron", but row_totals allows only 3\./],
  [{ column_totals: edit(columns, (total, i) => (i === 2 ? 10 : total)) }, /"Lone parent", but column_totals/],
  [{ row_totals: edit(rows, (_, i) => sum(observed[i].slice(1))) }, /nobody is missing/],
  [{ observed: edit(observed, () => 0) }, /observed has nobody in it/],
  [{ observed: observed.slice(0, 3) }, /only 2 areas/],
  [{ observed: observed.map((row) => row.slice(0, -1)) }, /^observed has no "Shared house"/],
  [{ proxy: edit(proxy, (count, _, j) => (j === 2 ? 0 : count)) }, /proxy has nobody in "Lone parent".*zeros=0.5/],
  [{ proxy: edit(proxy, (_, i, j) => i * j) }, /same shares in every area/],
])('bad input %# is refused by name', async (changes, message) => {
  expect(await refused(changes)).toMatch(message);
});
