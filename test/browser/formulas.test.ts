import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { deploy } from '../../cli/deploy';
import { censusUpdateExample } from '../../examples/census-update';
import { findDeclaration } from '../../functions/catalogue';
import { formatArea } from '../../preview/host/area';
import { openPreview } from '../support/browser';
import { call, expectClose, numbers } from '../support/call';
import { temporaryFolder } from '../support/temporary-folder';

const { proxy, survey, row_totals: totals } = censusUpdateExample().inputs;
const sheets = { Census: proxy, Survey: survey, Totals: totals };
const addressOf = ([name, cells]) =>
  `${name}!${formatArea({ row: 0, column: 0, rows: cells.length, columns: cells[0].length })}`;
const RANGES = Object.entries(sheets).map(addressOf).join(',');
const sum = (cells) => cells.reduce((total, cell) => total + cell);

const examples = readdirSync(join(__dirname, '../../examples'))
  .flatMap((file) => Object.entries(jest.requireActual(`../../examples/${file}`)))
  .flatMap(([name, make]) => (name.endsWith('Example') ? [make()] : []));

test('a GSPREE formula typed into the grid spills, and follows a changed input', async () => {
  const { user, host, typeInGrid, problems } = await openPreview({ sheets });
  await typeInGrid('Sheet1!A1', `=SAE.GSPREE(${RANGES})`);
  await host.idle();
  const before = await user.values('Sheet1!A1#');
  expect(before.map(([area]) => area)).toEqual(proxy.map(([area]) => area));
  expectClose(numbers(before).map(sum), numbers(totals), 1e-9);

  await typeInGrid('Totals!B2', String(2 * totals[1][1]));
  await host.idle();
  const after = numbers(await user.values('Sheet1!A1#'));
  expectClose(after.map(sum), numbers(totals).with(0, [2 * totals[1][1]]), 1e-9);
  expect(problems).toEqual([]);
});

test('a long bootstrap runs in workers, leaves the page free, and stops when its cell is cleared', async () => {
  const { page, user, host, typeInGrid, problems } = await openPreview({ sheets });
  const started = page.waitForEvent('worker');
  await user.type('Sheet1!A1', `=SAE.BOOTSTRAP_MSE(${RANGES},,,"replicates=100000; model=adaptive")`);
  await started;

  await typeInGrid('Sheet1!J1', '=SAE.EQUIVALISE(100,2,0)');
  await page.waitForFunction(() => typeof window.preview.user.values('Sheet1!J1')[0][0] === 'number');
  expect(await user.values('Sheet1!A1')).toEqual([['#BUSY!']]);

  expect(page.workers().length).toBeGreaterThan(0);
  const stopped = Promise.all(page.workers().map((worker) => worker.waitForEvent('close')));
  await user.clear('Sheet1!A1');
  await stopped;

  await user.type('Sheet1!A1', `=SAE.BOOTSTRAP_MSE(${RANGES},,,"replicates=100")`);
  await host.idle();
  const expected = await call('BOOTSTRAP_MSE', proxy, survey, totals, null, null, 'replicates=100');
  expectClose(numbers(await user.values('Sheet1!A1#')), numbers(expected), 1e-6);
  expect(problems).toEqual([]);
});

test("deployed under a sub-path, the add-in gives the source's figures for every example and asks nothing of another host", async () => {
  const site = temporaryFolder();
  deploy({
    address: 'https://tools.example.org/add-in/',
    out: site,
    store: 'central',
    site: join(__dirname, '../../dist/site'),
  });
  const { pane, user, host, requests, problems } = await openPreview({ site });

  expect(examples.length).toBeGreaterThan(5);
  for (const [number, { functionName, inputs, options }] of examples.entries()) {
    const values = findDeclaration(functionName).arguments.map(
      ({ name, kind }) => (kind === 'options' ? options : inputs[name]) || null,
    );
    const parts = [];
    for (const [index, value] of values.entries()) {
      const sheet = [`Input_${number}_${index}`, Array.isArray(value) ? value : [[value]]];
      if (value) await user.addSheet(...sheet);
      parts.push(value ? addressOf(sheet) : '');
    }
    await user.addSheet(`Result_${number}`);
    await user.type(`Result_${number}!A1`, `=SAE.${functionName}(${parts.join(',').replace(/,+$/, '')})`);
    await host.idle();
    expect([functionName, await user.message(`Result_${number}!A1`)]).toEqual([functionName, undefined]);
    expectClose(
      numbers(await user.values(`Result_${number}`)),
      numbers(await call(functionName, ...values)),
      1e-6,
      1e-9,
    );
  }
  await pane.getByRole('button', { name: 'Try an example' }).first().click();
  await pane.getByRole('button', { name: 'Write the report' }).click();
  await pane.getByText('The results are in the workbook').filter({ visible: true }).first().waitFor();
  await host.idle();

  expect(requests.filter((address) => address.includes('/add-in/worker.')).length).toBeGreaterThan(0);
  expect(problems).toEqual([]);

  // The policy is in force: even the add-in's own host cannot be sent anything.
  expect(
    await pane.evaluate(() =>
      fetch('functions.json').then(
        () => 'sent',
        () => 'blocked',
      ),
    ),
  ).toBe('blocked');
});
