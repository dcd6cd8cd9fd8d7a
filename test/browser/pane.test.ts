import { openPreview } from '../support/browser';
import { FITTED, rounded, sheets } from '../taskpane/small-table';
import { drive } from './pane-support';

async function startFit(data = sheets(), settings = {}) {
  const preview = await openPreview({ sheets: data, paneWidth: 320, ...settings });
  const person = drive(preview);
  await person.press('Start: Fit a table to new totals');
  await person.pick('Table to start from', 'Seed!B2');
  await person.pick('New row totals', 'Rows!A1');
  await person.pick('New column totals', 'Columns!A1:B3');
  const table = async (sheet = 'Fit estimates') => rounded((await preview.user.values(sheet)).slice(3));
  const setUp = () => preview.pane.getByRole('tab', { name: 'Set up' }).click();
  return { ...preview, ...person, table, setUp };
}

/** Waits until `read` gives `expected`, for what follows a click with nothing to show for it in the pane. */
async function expectSoon(read, expected) {
  for (let tries = 0; tries < 300 && JSON.stringify(await read()) !== JSON.stringify(expected); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  expect(await read()).toEqual(expected);
}

test('it says what it understood and what does not match, and goes to the cell', async () => {
  const data = sheets();
  data.Seed = [
    ['Ward', 'Owned', 'Rented', 'Total'],
    ['Ash', 10, 30, 40],
    ['Birch', null, 60, 60],
    ['Cedar', 5, 15, 20],
  ];
  data.Rows[3][0] = 'Ceder';
  const { pane, user, field, press, sees, expectAccessible } = await startFit(data, { dark: true });
  const understood = await field('Table to start from').innerText();
  expect(understood).toContain('3 rows × 2 columns, adding up to 120');
  expect(understood).toMatch(/Left out .*Total/);
  await press('Go to B3');
  await expectSoon(user.selection, 'Seed!B3');

  await sees(/has no "Cedar", but has "Ceder"/);
  await expectAccessible();
  await press('Go to “Ceder” in Rows!A4');
  await expectSoon(user.selection, 'Rows!A4');
  await user.type('Rows!A4', 'Cedar');
  await sees(/^Ready/);

  await user.addTable('Homes', 'Seed!A1:D4');
  await user.addName('Tenures', 'Columns!A1:B3');
  await field('Table to start from').getByRole('combobox').click();
  await pane.getByRole('option', { name: 'Homes' }).click();
  await field('New column totals').getByRole('combobox').fill('tenures');
  await field('New column totals').getByRole('combobox').press('Tab');
  await sees('=SAE.IPF(Homes[#All],Fit_row_totals,Tenures,"estimate")');

  await press('Back');
  await expectAccessible();
  await press('Continue: Fit a table to new totals');
  await sees('=SAE.IPF(Homes[#All],Fit_row_totals,Tenures,"estimate")');
});

test('running again loses nothing, and a saved model comes back', async () => {
  const { page, pane, user, host, reopen, press, sees, write, table, setUp, expectAccessible, problems } =
    await startFit();
  await pane.getByRole('radio', { name: 'Values' }).check();
  await write();
  expect(await table()).toEqual(FITTED);

  await user.paste('Columns!B2', [[500], [500]]);
  await expectSoon(async () => /inputs have changed/.test(await user.values("'Fit estimates'!A3")), true);
  await sees('The inputs or the set-up have changed');
  await setUp();
  await user.protect('Fit about');
  await press('Run again');
  await sees(/“Fit about” is protected.*as they were/);
  await user.protect('Fit about', false);
  await page.evaluate(() => (window.preview.host.editing = true));
  await press('Run again');
  await sees(/A cell is being edited.*as they were/);
  await page.evaluate(() => (window.preview.host.editing = false));
  expect(await table()).toEqual(FITTED);

  await user.type("'Fit estimates'!B5", 41);
  await user.renameSheet('Fit estimates', "Sam's table");
  await user.renameSheet('Seed', "Jo's 2011");
  await user.insertRows("Jo's 2011", 1, 2);
  await host.idle();
  await reopen();
  await press('Open Fit');
  await sees(/A3:C6: 3 rows/);
  await press('Run again');
  await sees(/The results on “Sam's table” have been edited/);
  await expectAccessible();
  expect((await table("Sam's table"))[1]).toEqual(['Ash', 41, 60]);
  await write('Replace my edits');
  expect((await table("Sam's table"))[1]).toEqual(['Ash', 50, 50]);
  expect((await user.values("'Sam''s table'!A3"))[0][0] ?? '').toBe('');
  expect(problems).toEqual([]);
});

test('live results follow pasted areas, hostile labels stay text, and a map is drawn', async () => {
  const labels = ['<img src=x onerror="window.hit=1">', '=HYPERLINK("x")', '007', '5-15'];
  const { pane, user, host, sees, write, table, setUp, press, expectAccessible, problems } = await startFit();
  await write();
  await user.paste(
    'Seed!A5',
    labels.map((label) => [label, 1, 3]),
  );
  await user.paste('Rows!A4', [['Cedar', 300], ...labels.map((label) => [label, 100])]);
  await sees('Fit_row_totals now takes in the new rows');
  await host.idle();
  await expectSoon(
    async () => (await table()).slice(4),
    labels.map((label) => [label, 40, 60]),
  );
  await press('Dismiss');

  await setUp();
  await write('Run again');
  const features = ['Ash', 'Birch', ...labels.slice(1)].map((name, x) => ({
    type: 'Feature',
    properties: { name },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [x, 50],
          [x + 1, 50],
          [x + 1, 51],
          [x, 51],
          [x, 50],
        ],
      ],
    },
  }));
  const buffer = Buffer.from(JSON.stringify({ type: 'FeatureCollection', features }));
  await pane.locator('input[type=file]').setInputFiles({ name: 'wards.geojson', mimeType: 'application/json', buffer });
  await sees(`2 areas have no boundary in the file: “Cedar” and “${labels[0]}”`);
  await pane.getByLabel('For', { exact: true }).selectOption('Rented');
  const titles = pane.getByRole('img', { name: /^Map of 5 areas/ }).locator('title');
  await expectSoon(
    () => titles.allTextContents(),
    ['Ash: 60', 'Birch: 120', ...labels.slice(1).map((label) => `${label}: 60`)],
  );
  await expectAccessible();
  expect(await pane.evaluate(() => [window.hit, document.querySelectorAll('img').length])).toEqual([undefined, 0]);

  await user.paste('Seed!D1', [['Shared']]);
  await expectSoon(async () => /new cells beside or beneath/.test(await user.values("'Fit estimates'!A3")), true);
  expect(problems).toEqual([]);
});

test("a result goes in the user's own sheet, and broken formulas are repaired", async () => {
  const { pane, user, host, press, sees, unfold, write, expectAccessible } = await startFit({
    ...sheets(),
    Return: [['Our return']],
  });
  await unfold('Place a result in your own sheet');
  await user.select('Return!B3');
  await press('Place at the selected cell');
  await sees('estimate at Return!B3');
  await pane.getByLabel("Also write the report's sheets").uncheck();
  await write('Write the results');
  expect(rounded(await user.values('Return!B3:D6'))).toEqual(FITTED);
  expect(await user.sheetNames()).toEqual(['Sheet1', 'Seed', 'Rows', 'Columns', 'Return']);

  await user.type('Return!F3', '=_xldudf_SAE_IPF(Fit_seed,Fit_row_totals,Fit_column_totals)');
  await press('Back');
  const templates = await pane
    .getByRole('link', { name: /template$/ })
    .evaluateAll((links) => links.map(({ href }) => href));
  const replies = await Promise.all(templates.map((address) => fetch(address, { method: 'HEAD' })));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  await press('List and repair SAE formulas');
  await sees('This workbook has 2 SAE formulas');
  await expectAccessible();
  await press('Repair 1 formula');
  await sees('Entered 1 formula again');
  await host.idle();
  expect(rounded(await user.values('Return!F3:H6'))).toEqual(FITTED);
});

test('the keyboard alone runs an example, whose bootstrap shows progress and can be cancelled', async () => {
  const preview = await openPreview();
  const { page, pane, user } = preview;
  const { sees } = drive(preview);
  const focused = () =>
    pane.evaluate(() => {
      const { ariaLabel, labels, innerText } = document.activeElement;
      return ariaLabel ?? (labels?.[0]?.innerText || innerText);
    });
  async function tabTo(name, key = 'Tab') {
    for (let presses = 0; presses < 80 && (await focused()) !== name; presses++) await page.keyboard.press(key);
    expect(await focused()).toBe(name);
  }
  async function activate(name, key) {
    await tabTo(name, key);
    await page.keyboard.press('Enter');
  }
  await pane.locator('h1').focus();
  await activate('Try an example: Update a census table');
  await sees(/^Ready/);
  expect(await focused()).toBe('Update a census table');
  await activate('Advanced options');
  await tabTo('Replicates');
  await page.keyboard.type('100000');
  await activate('Write the report');
  await sees('Calculating…');
  await pane.locator('[role=progressbar][aria-valuenow]').waitFor();
  await activate('Cancel', 'Shift+Tab');
  await sees('Cancelled. Nothing was written.');
  expect(await user.sheetNames()).toEqual(['Sheet1', 'Census example']);

  await tabTo('Replicates', 'Shift+Tab');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('20');
  await activate('Write the report');
  await sees('The results are in the workbook');
  await expectSoon(async () => /^The results are in the workbook/.test(await focused()), true);

  await user.type(
    'Sheet1!A1',
    '=SAE.BOOTSTRAP_MSE(Census_proxy,Census_survey,Census_row_totals,,,"replicates=100000; model=adaptive")',
  );
  await sees(/Calculating BOOTSTRAP_MSE in Sheet1!\$?A\$?1/);
  await activate('Cancel');
  await expectSoon(async () => /was cancelled/.test(await user.message('Sheet1!A1')), true);
});
