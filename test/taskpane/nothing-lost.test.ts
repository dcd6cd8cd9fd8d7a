import { CellsInTheWay, ResultsEdited, explain } from '../../taskpane/workbook/failures';
import { pickAddress } from '../../taskpane/workbook/pick';
import { openExcel } from '../support/excel';
import { FITTED, failureOf, openFit, run, sheets, snapshot, tableOn } from './support';

const OTHER = [
  ['Tenure', 'Homes'],
  ['Owned', 500],
  ['Rented', 500],
];

/** A workbook with a finished report, and a model that would change its figures and move one of its names. */
async function withReport(choices = {}) {
  const excel = await openFit(choices, { ...sheets(), Other: OTHER });
  const saved = await run(excel.host, excel.model);
  return {
    ...excel,
    saved,
    next: { ...saved, sources: { ...saved.sources, column_totals: await pickAddress('Other!A1') } },
  };
}

describe.each([true, false])('running again (live: %s)', (live) => {
  test("replaces what was written, in the same sheets, and keeps the user's cells and links", async () => {
    const { host, user, next } = await withReport({ live });
    await user.type("'Fit estimates'!H5", 'Checked by Sam');
    await user.type('Other!D1', "='Fit estimates'!B5");
    const before = user.sheetNames();
    await run(host, next);
    expect(user.sheetNames()).toEqual(before);
    expect(user.values("'Fit estimates'!H5")).toEqual([['Checked by Sam']]);
    expect(user.values('Other!D1')[0][0]).toBeCloseTo(50);
    expect(host.workbook.sheet('Fit diagnostics').charts).toHaveLength(2);
  });

  test('asks before replacing an edit', async () => {
    const excel = await withReport({ live });
    await excel.user.type("'Fit estimates'!B6", 81);
    await excel.host.idle();
    const before = snapshot(excel);
    const error = await failureOf(run(excel.host, excel.saved));
    expect(error).toBeInstanceOf(ResultsEdited);
    expect(error.message).toContain('“Fit estimates”');
    expect(snapshot(excel)).toEqual(before);
    await run(excel.host, excel.saved, { replaceEdits: true });
    expect(tableOn(excel.user, 'Fit estimates')).toEqual(FITTED);
  });

  test("never grows over the user's cells, and can write to new sheets instead", async () => {
    const { host, user, saved } = await withReport({ live });
    await user.type("'Fit estimates'!A8", 'My total');
    await user.paste('Seed!A5', [['Dale', 1, 3]]);
    await user.paste('Rows!A4', [
      ['Cedar', 600],
      ['Dale', 100],
    ]);
    const error = await failureOf(run(host, saved, { replaceEdits: true }));
    expect(error).toBeInstanceOf(CellsInTheWay);
    expect(error.message).toContain('Fit estimates!A8');
    const copy = await run(host, saved, { asCopy: true });
    expect(copy.ownNames).toEqual(['Fit2_seed', 'Fit2_row_totals', 'Fit2_column_totals']);
    expect(tableOn(user, 'Fit2 estimates').at(-1)).toEqual(['Dale', 40, 60]);
    expect(user.values("'Fit estimates'!A8")).toEqual([['My total']]);
  });

  test('leaves no rows behind when there are fewer areas', async () => {
    const { host, user, saved } = await withReport({ live });
    await user.insertRows('Seed', 3, -1);
    await user.insertRows('Rows', 3, -1);
    await user.paste('Rows!B2', [[300]]);
    await run(host, saved);
    expect(tableOn(user, 'Fit estimates')).toEqual([FITTED[0], ['Ash', 120, 180], FITTED[3]]);
  });
});

test('a deleted sheet is written afresh, and one that is no longer wanted keeps no stale figures', async () => {
  const { host, user, saved } = await withReport();
  await user.deleteSheet('Fit estimates');
  const again = await run(host, saved);
  expect(tableOn(user, 'Fit estimates')).toEqual(FITTED);
  const placements = [
    {
      role: 'placed1',
      functionName: 'IPF',
      output: 'estimate',
      cell: { ...(await pickAddress('Other!A1')), area: { row: 9, column: 0, rows: 1, columns: 1 } },
    },
  ];
  await run(host, { ...again, report: false, placements });
  expect(user.values('Fit shares')).toEqual([[expect.stringContaining('no longer part of the model')]]);
  expect(host.workbook.sheet('Fit diagnostics').charts).toEqual([]);
});

describe('a failure leaves the workbook as it was, and says what happened', () => {
  async function expectNoChange(excel, work, message) {
    const before = snapshot(excel);
    expect(explain(await failureOf(work()))).toMatch(message);
    excel.host.editing = false;
    await new Promise((resolve) => setTimeout(resolve, 40));
    await excel.host.idle();
    expect(snapshot(excel)).toEqual(before);
  }
  /** Controls that do something once the values have been staged. */
  const halfway = (act) => ({ onStep: (step, share) => step === 'Writing the results' && share === 1 && act() });

  test.each([
    ['a protected sheet', ({ user }) => user.protect('Fit about'), /“Fit about” is protected/],
    ['a protected workbook', ({ user }) => user.protect(null), /workbook is protected/],
  ])('%s', async (_, act, message) => {
    const excel = await withReport();
    act(excel);
    await expectNoChange(excel, () => run(excel.host, excel.next), message);
  });

  test.each([
    ['a sheet is protected', ({ user }) => user.protect('Fit about'), /protected/],
    ['a cell is being edited', ({ host }) => (host.editing = true), /Press Enter or Esc/],
    ['the payload limit is met', ({ host }) => (host.payloadLimit = 5000), /amount of data/],
  ])('halfway, %s', async (_, act, message) => {
    const excel = await withReport();
    await expectNoChange(
      excel,
      () =>
        run(
          excel.host,
          excel.next,
          {},
          halfway(() => act(excel)),
        ),
      message,
    );
  });

  test('halfway, the user types in the results or moves them', async () => {
    const { host, user, next } = await withReport({ live: false });
    await expect(
      run(
        host,
        next,
        {},
        halfway(() => user.insertRows('Fit estimates', 1)),
      ),
    ).rejects.toThrow(/were moved/);
    await expect(
      run(
        host,
        next,
        {},
        halfway(() => user.type("'Fit estimates'!B6", 41)),
      ),
    ).rejects.toThrow(ResultsEdited);
    expect(tableOn(user, 'Fit estimates').slice(1)).toEqual(FITTED.with(1, ['Ash', 41, 60]));
  });

  test('a sheet is protected at the very last moment', async () => {
    const excel = await withReport();
    const { run: runBatch } = Excel;
    let batches = Infinity;
    // After staging come the last look at the targets, and then the move into place.
    Excel.run = (...values) => {
      if (--batches === 0) excel.user.protect('Fit about');
      return runBatch(...values);
    };
    await expectNoChange(
      excel,
      () =>
        run(
          excel.host,
          excel.next,
          {},
          halfway(() => (batches = 2)),
        ),
      /most likely because a sheet is protected/,
    );
  });

  test('cancelling', async () => {
    const excel = await withReport();
    const controller = new AbortController();
    const controls = { signal: controller.signal, ...halfway(() => controller.abort()) };
    await expectNoChange(excel, () => run(excel.host, excel.next, {}, controls), /Cancelled/);
  });

  test.each([
    ['first', false],
    ['second', true],
  ])('any sync of a %s run, and any point of the batch that moves results into place', async (_, again) => {
    const start = again ? await withReport() : await openFit();
    const model = again ? start.next : start.model;
    const [saved, first] = [start.host.workbook.save(), start.host.syncs];
    await run(start.host, model);
    // The last syncs only tidy up, and a first run has no old charts to look for.
    const commit = start.host.syncs - first - (again ? 3 : 2);
    let excel = await openExcel({ saved: structuredClone(saved) });
    for (let sync = 1; sync <= commit; sync++) {
      excel.host.failAt({ sync });
      await expectNoChange(excel, () => run(excel.host, model), /injected/);
    }
    for (const action of [0, 2, 5, 9, 14, 20, 27, 35, 60, 120, 160]) {
      excel.host.failAt({ sync: commit, action });
      await expectNoChange(excel, () => run(excel.host, model), /injected/);
    }
    excel.host.failAt({ sync: commit, action: 20 });
    excel.host.failAt({ sync: commit + 1 });
    await expect(run(excel.host, model)).rejects.toThrow(/may be half written/);
    excel = await openExcel({ saved });
    await run(excel.host, model);
    expect(tableOn(excel.user, 'Fit estimates')[1]).toEqual(again ? ['Ash', 50, 50] : FITTED[1]);
  });
});

test('what an interrupted tidying leaves is removed by the next run', async () => {
  const { host, user, next } = await withReport();
  const before = user.sheetNames();
  const first = host.syncs;
  const moved = await run(host, next);
  const tidying = host.syncs - first - 2;
  host.failAt({ sync: tidying });
  const saved = await run(host, moved);
  expect(user.sheetNames()).toHaveLength(before.length + 1);
  await run(host, saved);
  expect(user.sheetNames()).toEqual(before);
  expect(host.workbook.sheet('Fit diagnostics').charts).toHaveLength(2);
});
