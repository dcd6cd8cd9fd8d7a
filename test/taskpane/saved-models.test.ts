import fc from 'fast-check';
import { decodeModel } from '../../taskpane/model/saved-format';
import { findTask } from '../../taskpane/tasks';
import { ResultsEdited } from '../../taskpane/workbook/failures';
import { forgetModel, listStored } from '../../taskpane/workbook/saved-models';
import { openExcel } from '../support/excel';
// A workbook as version 1 left it after one run. It stands for users' files, so it is never regenerated.
import version1 from './fixtures/workbook-version-1.json';
import { FITTED, failureOf, openFit, run, snapshot, tableOn } from './support';

const SETTING = 'sae.model.Fit';
const storedText = JSON.parse(version1.settings[SETTING]);

describe('a workbook saved by version 1', () => {
  test('opens, and runs again in place without mistaking its results for edits', async () => {
    const { host, user } = await openExcel({ saved: structuredClone(version1) });
    const [{ state, model }] = await listStored();
    expect(state).toBe('ready');
    expect(findTask(model).question).toBe('Fit a table to new totals');
    await run(host, model);
    expect(user.sheetNames()).toEqual(version1.sheets.map(({ name }) => name));
    expect(user.entries("'Fit estimates'!A4")[0][0].formula).toBe(
      '=SAE.IPF(Homes[#All],WardTotals,Fit_column_totals,"estimate","round=TRUE")',
    );
    expect(tableOn(user, 'Fit estimates')).toEqual(FITTED);
    expect(user.values('Return!B4:D4')).toEqual([['Ash', 0.4, 0.6]]);
    expect(host.workbook.sheet('Fit diagnostics').charts).toHaveLength(2);
  });

  test('still knows an edit', async () => {
    const { host, user } = await openExcel({ saved: structuredClone(version1) });
    await user.type("'Fit about'!B5", 'My own words');
    const [{ model }] = await listStored();
    expect(await failureOf(run(host, model))).toBeInstanceOf(ResultsEdited);
  });
});

test('a model comes back on reopening, and follows inserted rows and renamed sheets', async () => {
  const first = await openFit({ live: false });
  await run(first.host, first.model);
  const { host, user } = await openExcel({ saved: first.host.workbook.save() });
  await user.insertRows('Seed', 1, 3);
  await user.insertRows('Seed', 6);
  await user.paste('Seed!A6', [['Aspen', 1, 3]]);
  await user.paste('Rows!A4', [
    ['Cedar', 600],
    ['Aspen', 100],
  ]);
  await user.renameSheet('Seed', "Sam's census");
  await user.renameSheet('Fit estimates', 'Table 1');
  await user.insertRows('Table 1', 1, 2);
  await user.type("'Table 1'!A1", 'Draft');
  const [{ model }] = await listStored();
  await run(host, model);
  expect(user.sheetNames()).not.toContain('Fit estimates');
  expect(user.values("'Table 1'!A1")).toEqual([['Draft']]);
  expect(tableOn(user, 'Table 1').slice(2)).toEqual([
    ...FITTED.slice(0, 2),
    ['Aspen', 40, 60],
    FITTED[2],
    ['Cedar', 240, 360],
  ]);
});

test('an input whose sheet was deleted is named', async () => {
  const { host, user, model } = await openFit();
  const saved = await run(host, model);
  await user.deleteSheet('Rows');
  await expect(run(host, saved)).rejects.toThrow('The cells for “New row totals” have been deleted.');
});

test.each([
  ['newer', JSON.stringify({ ...JSON.parse(storedText), version: 2 })],
  ['damaged', storedText.slice(0, 200)],
  ['damaged', storedText.replace('"WardTotals"', '"A1)+WEBSERVICE(B1"')],
  ['damaged', 17],
])('a %s model is reported and left untouched', async (state, value) => {
  const { host, model } = await openFit();
  const setting = (host.workbook.data.settings[SETTING] = JSON.stringify(value));
  expect(await listStored()).toEqual([{ key: 'Fit', state }]);
  await expect(run(host, model, { key: 'Fit' })).rejects.toThrow(/left as it is/);
  expect((await run(host, model)).key).toBe('Fit2');
  expect(host.workbook.data.settings[SETTING]).toBe(setting);
});

test('a model that uses something this version lacks is not opened', () => {
  const { model } = decodeModel('Fit', storedText);
  expect(findTask({ ...model, task: 'forecast' })).toBeUndefined();
  expect(findTask({ ...model, options: { smoothing: '2' } })).toBeUndefined();
  expect(findTask({ ...model, texts: { formula: 'y ~ x' } })).toBeUndefined();
});

test('a model with any one field missing or of another kind is damaged', () => {
  const fields = JSON.parse(storedText);
  const wrong = fc.constantFrom(undefined, null, -1, [null], { any: null });
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(fields)), wrong, (field, value) => {
      expect(decodeModel('Fit', JSON.stringify({ ...fields, [field]: value })).state).toBe('damaged');
    }),
  );
});

test('forgetting a model leaves its sheets and names', async () => {
  const excel = await openFit();
  await run(excel.host, excel.model);
  const before = snapshot(excel);
  await forgetModel('Fit');
  expect(snapshot(excel)).toEqual({ ...before, settings: {} });
});
