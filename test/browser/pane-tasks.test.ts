import { findDeclaration } from '../../functions/catalogue';
import { tasks } from '../../taskpane/tasks';
import { labelOf } from '../../taskpane/tasks/task';
import { openPreview } from '../support/browser';
import { call, expectClose } from '../support/call';
import { drive } from './pane-support';

const choose = (pane, label, value) => pane.getByLabel(label, { exact: true }).selectOption(value);
const fill = (pane, label, value) => pane.getByLabel(label, { exact: true }).fill(value);
async function tick(pane, ...names) {
  for (const name of names) await pane.getByRole('checkbox', { name, exact: true }).check();
}

/** For each task: what is done in the form once the ranges are picked, and the call that it should amount to. */
const JOURNEYS = {
  'census-update': {
    async fillIn(pane, { unfold }) {
      await unfold('Advanced options');
      await fill(pane, 'Replicates', '40');
    },
    options: 'model=adaptive; replicates=40',
  },
  'fit-to-totals': { fillIn: (pane) => tick(pane, 'Round to whole numbers'), options: 'round=TRUE' },
  'labour-force': {
    async fillIn(pane) {
      await choose(pane, 'What to estimate', 'Status');
      await tick(pane, 'County', 'Sex', 'Age');
      await choose(pane, 'Strata', 'County');
    },
    model: 'Status ~ County + Sex + Age',
    options: 'weight=Weight; strata=County; cluster=Cluster',
  },
  register: { fillIn: () => undefined, options: '' },
  income: {
    async fillIn(pane) {
      await tick(pane, 'Region');
      await choose(pane, 'What to estimate', 'Income');
      await choose(pane, 'Size of each area', 'Households');
      await choose(pane, 'Regions to agree with', 'Region');
    },
    model: 'Income ~ Region + .',
    options: 'weight=Weight; region=Region; size=Households',
  },
  'fay-herriot': {
    async fillIn(pane) {
      await choose(pane, 'What to estimate', 'Employment rate');
      await tick(pane, 'Claimants');
    },
    model: '[Employment rate] ~ Claimants',
    options: 'margin=Margin',
  },
  eblup: {
    fillIn: (pane) => fill(pane, 'Model', 'Energy ~ [Floor area]'),
    model: 'Energy ~ [Floor area]',
    options: '',
  },
  backtest: {
    async fillIn(pane, { unfold }) {
      await fill(pane, 'Surveys to simulate', '2');
      await unfold('Advanced options');
      await fill(pane, 'Replicates', '10');
    },
    options: 'surveys=2; replicates=10',
  },
  direct: {
    async fillIn(pane) {
      await choose(pane, 'What to estimate', 'Status');
      await tick(pane, 'County', 'Sex');
    },
    options: 'weight=Weight; cluster=Cluster',
  },
};

const numbersIn = (cells) => cells.flat().filter((cell) => typeof cell === 'number');
const labelsIn = (cells) => cells.flat().filter((cell) => cell && typeof cell !== 'number');

// The themes take turns, at the narrowest width.
const cases = tasks.map((task, i) => [task.question, task, i % 2 === 1]);

test.each(cases)('%s, from selection to written sheets', async (_, task, dark) => {
  const { fillIn, ...typed } = JOURNEYS[task.id];
  const { inputs } = task.example();
  const sheets = Object.fromEntries(Object.entries(inputs).filter(([, input]) => typeof input !== 'string'));
  const preview = await openPreview({ sheets, dark, paneWidth: 320 });
  const { page, pane, user } = preview;
  const person = drive(preview);

  await person.press(`Start: ${task.question}`);
  for (const name of Object.keys(sheets)) await person.pick(labelOf(task, name), `${name}!B2`);
  await fillIn(pane, person);
  await person.sees(/^Ready/);
  await person.expectAccessible();
  const shownFormula = await pane.locator('.formula').textContent();
  await person.write();

  const [{ sheet, output, functionName = task.functionName }] = task.results;
  const given = { ...inputs, ...typed, output };
  const expected = await call(functionName, ...findDeclaration(functionName).arguments.map(({ name }) => given[name]));
  const written = (await user.values(`${task.stem} ${sheet}`)).slice(3);
  expect(await user.entries(`'${task.stem} ${sheet}'!A4`)).toEqual([[{ formula: shownFormula }]]);
  expect(labelsIn(written)).toEqual(labelsIn(expected));
  // The browser's exp and log may differ from Node's in the last digit.
  expectClose(numbersIn(written), numbersIn(expected), 1e-6, 1e-9);
  for (const name of [sheet, 'diagnostics'])
    expect((await user.values(`'${task.stem} ${name}'!A3`))[0][0] ?? '').toBe('');

  await pane.locator('.plot svg').first().waitFor();
  await person.expectAccessible();
  await person.press(`${task.stem} diagnostics`);
  await page.locator('#charts figure').first().waitFor();
  expect(await page.locator('#charts figure').count()).toBe(await pane.locator('figure').count());
  expect(preview.problems).toEqual([]);
});
