import { newModel } from '../../taskpane/model/model';
import { runModel } from '../../taskpane/model/run';
import { direct } from '../../taskpane/tasks/direct';
import { fayHerriot } from '../../taskpane/tasks/fay-herriot';
import { fitToTotals } from '../../taskpane/tasks/fit-to-totals';
import { income } from '../../taskpane/tasks/income';
import { writeExample } from '../../taskpane/workbook/example-sheet';
import { listNamedSources, pickAddress } from '../../taskpane/workbook/pick';
import { VERSION } from '../../src/version';
import { openExcel } from '../support/excel';
import { FITTED, openFit, run, sheets, tableOn } from './support';

function wards(count, label = (i) => `Ward ${i}`) {
  const labels = Array.from({ length: count }, (_, i) => label(i));
  return {
    Seed: [['Ward', 'Owned', 'Rented'], ...labels.map((name, i) => [name, 1 + (i % 7), 3 + 3 * (i % 7)])],
    Rows: [['Ward', 'Homes'], ...labels.map((name) => [name, 100])],
    Columns: [
      ['Tenure', 'Homes'],
      ['Owned', 40 * count],
      ['Rented', 60 * count],
    ],
  };
}

test('estimates are live formulas over names, under frozen headers', async () => {
  const { host, user, model } = await openFit();
  await run(host, model);
  expect(user.sheetNames().slice(3)).toEqual([
    'Fit estimates',
    'Fit shares',
    'Fit diagnostics',
    'Fit about',
    'Fit chart data',
  ]);
  expect(user.entries("'Fit estimates'!A4")).toEqual([
    [{ formula: '=SAE.IPF(Fit_seed,Fit_row_totals,Fit_column_totals,"estimate")' }],
  ]);
  expect(tableOn(user, 'Fit estimates')).toEqual(FITTED);
  expect(host.workbook.sheet('Fit estimates').frozen.rows).toBe(4);
  expect(user.format("'Fit estimates'!B900").numberFormat).toBe('#,##0');
  expect(user.format("'Fit shares'!C5").numberFormat).toBe('0.0%');

  await user.paste('Columns!B2', [[500], [500]]);
  await host.idle();
  expect(tableOn(user, 'Fit estimates')[1]).toEqual(['Ash', 50, 50]);
});

test('values hold no SAE formula', async () => {
  const { host, user, model } = await openFit({ live: false });
  await run(host, model);
  expect(tableOn(user, 'Fit estimates')).toEqual(FITTED);
  const formulas = user.sheetNames().flatMap((name) =>
    user
      .entries(name)
      .flat()
      .flatMap((entry) => entry?.formula ?? []),
  );
  expect(formulas.filter((formula) => formula.includes('SAE.'))).toEqual([]);
});

test("the user's own names and tables are used as they are", async () => {
  const { host, user, model } = await openFit();
  await user.addTable('Homes', 'Seed!A1:C4');
  await user.addName('Fit_wards', 'Rows!A1:B4');
  const [seed, row_totals] = await listNamedSources();
  await run(host, { ...model, sources: { ...model.sources, seed, row_totals } });
  expect(user.entries("'Fit2 estimates'!A4")[0][0].formula).toBe(
    '=SAE.IPF(Homes[#All],Fit_wards,Fit2_column_totals,"estimate")',
  );
  expect(tableOn(user, 'Fit2 estimates')).toEqual(FITTED);
});

test('the About sheet records inputs, options, seed and version', async () => {
  const { user } = await openExcel();
  await runModel(income, { model: await writeExample(income) });
  const about = Object.fromEntries(user.values('Income about'));
  expect(about['List of areas']).toMatch(/^Income_areas: Income example![A-Z]+5:[A-Z]+65, 61 rows/);
  expect(about).toMatchObject({
    weight: 'Weight',
    seed: '1 (the default)',
    Version: VERSION,
    Model: income.example().inputs.model,
  });
});

test('flags are a mark as well as a colour, and reach the foot of the sheet', async () => {
  const { host } = await openExcel();
  await runModel(income, { model: { ...(await writeExample(income)), cvLimit: 0.05 } });
  const flags = host.workbook.sheet('Income estimates').conditionalFormats.sort((a, b) => a.column - b.column);
  expect(
    flags.map(({ column, row, rows, rule, format }) => [column, row + rows, rule.formula, format.numberFormat]),
  ).toEqual([
    [1, 1_048_576, '=AND(ISNUMBER(B5),B5<>0,OR(F5="",F5>0.05))', '#,##0" [u]"'],
    [5, 1_048_576, '=AND(ISNUMBER(B5),B5<>0,OR(F5="",F5>0.05))', '0.0%" [u]"'],
  ]);
});

test('each native chart points to the numbers that the pane draws', async () => {
  const { host, user } = await openExcel();
  const { findings } = await runModel(income, { model: await writeExample(income) });
  const cellsAt = (place) => user.values(host.workbook.address(place)).flat();
  const drawn = host.workbook
    .sheet('Income diagnostics')
    .charts.map(({ series }) => series.map(({ xValues, values }) => [cellsAt(xValues), cellsAt(values)]));
  expect(drawn).toEqual(
    findings.charts.map(({ series }) =>
      series.map(({ points }) => [points.map(({ x }) => x), points.map(({ y }) => y)]),
    ),
  );
});

test.each([true, false])('the number of syncs does not depend on the number of rows (live: %s)', async (live) => {
  const syncs = [];
  for (const count of [3, 600]) {
    const { host, model } = await openFit({ live }, wards(count));
    const before = host.syncs;
    const saved = await run(host, model);
    const between = host.syncs;
    await run(host, saved);
    syncs.push([between - before, host.syncs - between]);
  }
  expect(syncs[1]).toEqual(syncs[0]);
  expect(Math.max(...syncs[0])).toBeLessThanOrEqual(30);
});

test('inputs too large for a formula are read and written in pieces, as values', async () => {
  const data = wards(2400, (i) => `${i} ${'the long name of a ward '.repeat(96)}`.trim());
  const { host, user, model } = await openFit({}, data);
  const shares = [];
  const onStep = (step, share) => step === 'Writing the results' && share && shares.push(share);
  const { valuesBecause } = await runModel(fitToTotals, { model }, { onStep });
  expect(valuesBecause).toMatch(/too large/);
  expect(shares.length).toBeGreaterThan(2);
  expect(host.payloadLimit).toBeLessThan(JSON.stringify(data.Seed).length);
  expect(tableOn(user, 'Fit estimates')).toEqual([data.Seed[0], ...data.Seed.slice(1).map(([name]) => [name, 40, 60])]);
});

test('a model longer than 255 characters still makes a working formula', async () => {
  const { areas } = fayHerriot.example().inputs;
  const long = `Degree "${'or equivalent '.repeat(20)}"`;
  const renamed = [areas[0].map((header) => (header === 'Degree' ? long : header)), ...areas.slice(1)];
  const { host, user } = await openExcel({ sheets: { Areas: renamed } });
  const choices = {
    sources: { areas: await pickAddress('A1') },
    texts: { model: `[Employment rate] ~ [${long}]` },
    options: { margin: 'Margin' },
  };
  const { findings } = await runModel(fayHerriot, { model: { ...newModel(fayHerriot), ...choices } });
  await host.idle();
  const { formula } = user.entries("'Smoothed estimates'!A4")[0][0];
  expect(Math.max(...formula.match(/"(?:[^"]|"")*"/g).map((text) => text.length - 2))).toBe(255);
  expect(user.values("'Smoothed estimates'!A4#")).toEqual(findings.results[0].frame.cells);
});

test.each([true, false])('hostile labels and sheet names stay text (live: %s)', async (live) => {
  const labels = [
    '=HYPERLINK("http://localhost","x")',
    '<img onerror=alert(1)>',
    '007',
    '5-15',
    "'quoted",
    '+1 more',
    '@me',
  ];
  const { Seed, Rows, Columns } = wards(labels.length, (i) => labels[i]);
  const { host, user, model } = await openFit({ live }, { [`Bob's "2011"!`]: Seed, Rows, Columns });
  const saved = await run(host, model);
  expect(tableOn(user, 'Fit estimates').slice(1)).toEqual(labels.map((label) => [label, 40, 60]));
  const formulas = ['Fit diagnostics', 'Fit chart data', 'Fit about'].flatMap((name) =>
    user
      .entries(name)
      .flat()
      .flatMap((entry) => entry?.formula ?? []),
  );
  expect(formulas).toEqual(Array(3).fill(expect.stringMatching(/^=IFERROR/)));
  // Reading them back is not mistaken for an edit.
  await run(host, saved);
});

test('a sheet of the same name is left alone', async () => {
  const { host, user, model } = await openFit({}, { ...sheets(), 'fit ESTIMATES': [['Mine']] });
  await run(host, model);
  expect(user.values('fit ESTIMATES')).toEqual([['Mine']]);
  expect(tableOn(user, 'Fit estimates (2)')).toEqual(FITTED);
});

test('blanks that would change the estimates as zeros make it write values', async () => {
  const survey = [['Spend'], [10], [null], [20]].map((row, i) => [i ? 'Ash' : 'Ward', ...row]);
  await openExcel({ sheets: { Survey: survey } });
  const model = {
    ...newModel(direct),
    sources: { survey: await pickAddress('Survey!A1') },
    texts: { variable: 'Spend' },
  };
  const { valuesBecause, findings } = await runModel(direct, { model });
  expect(findings.results[0].frame.numbers('Estimate')).toEqual([15]);
  expect(valuesBecause).toMatch(/blank cells/);
});
