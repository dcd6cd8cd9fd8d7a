import { openPreview } from '../support/browser';
import { expectClose, numbers } from '../support/call';

// A uniform seed rakes to the product of its margins over their total.
const DATA = [
  ['Area', 'Young', 'Old', null, '007', 30, null, 'Young', 40],
  ['007', 1, 1, null, '=South', 70, null, 'Old', 60],
  ['=South', 1, 1, null, null, null, null, null, null],
];
const RAKED = [12, 18, 28, 42];

const csv = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

test('the preview starts with the example calculated', async () => {
  const { user, host, problems } = await openPreview({ example: true });
  await host.idle();
  const estimates = numbers(await user.values('Example!A4#'));
  expect(estimates.length).toBeGreaterThan(5);
  expect(estimates.flat().every((estimate) => estimate > 0)).toBe(true);
  expect(problems).toEqual([]);
});

test('names, tables and spills work in formulas, and follow the sheet', async () => {
  const { user, host, problems } = await openPreview({ sheets: { Data: DATA } });
  await user.addTable('Seed', 'Data!A1:C3');
  await user.addName('Wards', 'Data!E1:F2');
  await user.type('Sheet1!A1', '=SAE.IPF(Seed[#All], Wards, Data!H1:I2)');
  await user.type('Sheet1!E1', '=SAE.IPF(A1#, Wards, Data!H1:I2, , "round=" & "TRUE")');
  await user.type('Sheet1!I1', '=SUM(A1#)');
  await host.idle();
  expect(await user.values('Sheet1!E1#')).toEqual([DATA[0].slice(0, 3), ['007', 12, 18], ['=South', 28, 42]]);
  expectClose(await user.values('Sheet1!I1'), [100], 1e-9);

  await user.insertRows('Data', 1, 2);
  await user.renameSheet('Data', "Bob's data");
  await host.idle();
  expectClose(numbers(await user.values('Sheet1!A1#')), RAKED, 1e-9);
  await user.paste('Wards', [
    ['007', 50],
    ['=South', 50],
  ]);
  await host.idle();
  expectClose(numbers(await user.values('Sheet1!E1#')), [20, 30, 20, 30], 1e-9);
  expect(await user.entries('Sheet1!A1')).toEqual([[{ formula: expect.stringContaining("'Bob''s data'!H3:I4") }]]);
  expect(problems).toEqual([]);
});

test('names and tables follow what is done with the mouse', async () => {
  const { page, user, host } = await openPreview({ sheets: { Data: DATA } });
  await user.addTable('Seed', 'Data!A1:C3');
  await user.addName('Last', 'Data!A3');
  await page.getByText('Data', { exact: true }).click();
  await page.waitForFunction(() => window.preview.user.selection() === 'Data!A1');
  await page.getByText('Data', { exact: true }).dblclick();
  await page.waitForFunction(() => (document.activeElement.value ?? document.activeElement.textContent) === 'Data');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Counts');
  await page.keyboard.press('Enter');
  const { y } = await page.evaluate(() => window.preview.pointAt(1, 0));
  await page.mouse.click(20, y);
  await page.mouse.click(20, y, { button: 'right' });
  await page.getByText('Delete Selected Row').click();
  await page.waitForFunction(() => window.preview.user.values('Counts').length === 2);
  await host.idle();
  expect(await user.selection()).toMatch(/^Counts!/);
  expect([await user.values('Last'), await user.values('Seed')]).toEqual([[['=South']], [['=South', 1, 1]]]);
});

test("a selected error shows the function's message, and typing reaches the add-in as an event", async () => {
  const { page, pane, user, host, typeInGrid } = await openPreview({ sheets: { Data: DATA } });
  await pane.evaluate(() =>
    Excel.run(async (context) => {
      window.changed = [];
      context.workbook.worksheets.onChanged.add(async ({ address }) => window.changed.push(address));
      await context.sync();
    }),
  );
  await typeInGrid('Data!A6', '=SAE.IPF(A1:C3,E1:F2,H1:I2,"estimat")');
  await host.idle();
  expect(await user.selection()).toBe('Data!A7');
  await page.keyboard.press('ArrowUp');
  await page.getByText('Data!A6: IPF has no output "estimat". Did you mean "estimate"?').waitFor();
  expect(await pane.evaluate(() => window.changed)).toEqual(['A6']);
});

test('files open as sheets, a long spill gets room, and a bad file is explained', async () => {
  const { page, user, host, openFiles } = await openPreview();
  const areas = Array.from({ length: 1500 }, (_, index) => `Area ${index}`);
  await openFiles(
    csv('seed [2011].csv', `Area,Young,Old\n${areas.map((area) => `${area},1,1`).join('\n')}`),
    csv('areas.csv', areas.map((area) => `${area},10`).join('\n')),
    csv('ages.csv', 'Young,6000\nOld,9000'),
    csv('broken.xlsx', 'PK\x03\x04 not a workbook'),
  );
  expect(await user.sheetNames()).toEqual(['Sheet1', 'seed  2011', 'areas', 'ages']);
  expect(await page.textContent('#message')).toContain('broken.xlsx');
  await user.type('Sheet1!A1', "=SAE.IPF('seed  2011'!A1:C1501, areas!A1:B1500, ages!A1:B2)");
  await host.idle();
  expectClose(
    numbers(await user.values('Sheet1!A1#')),
    areas.map(() => [4, 6]),
    1e-9,
  );
});

test('a chart is drawn from the ranges that it points to', async () => {
  const { page, pane, user } = await openPreview({
    sheets: {
      Data: [
        ['x', 'y'],
        [1, 2.345678912],
        [2, 0.4],
        [3, 5000.5],
      ],
    },
  });
  await pane.evaluate(() =>
    Excel.run(async (context) => {
      const sheet = context.workbook.worksheets.getItem('Data');
      const chart = sheet.charts.add('XYScatter', sheet.getRange('A1:B4'), 'Columns');
      chart.title.text = '<b>Trend</b>';
      chart.setPosition('D2', 'K18');
      sheet.activate();
      await context.sync();
    }),
  );
  expect(await page.locator('#charts figcaption').textContent()).toBe('<b>Trend</b>');
  expect(await page.locator('#charts circle').count()).toBe(3);
  await user.clear('Data!B4');
  expect(await page.locator('#charts circle').count()).toBe(2);
});
