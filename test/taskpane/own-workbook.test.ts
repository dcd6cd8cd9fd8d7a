import { CellsInTheWay } from '../../taskpane/workbook/failures';
import { watchInputs } from '../../taskpane/workbook/follow-inputs';
import { listFormulas, repairFormulas } from '../../taskpane/workbook/formula-list';
import { pickAddress, pickCell, pickSelection, widen } from '../../taskpane/workbook/pick';
import { readInputs } from '../../taskpane/workbook/sources';
import { areaAddress, placeAddress } from '../../taskpane/workbook/area';
import { openExcel } from '../support/excel';
import { FITTED, failureOf, openFit, rounded, run, sheets, snapshot, tableOn } from './support';

const TEMPLATE = [['Our housing return'], [], ['Table 1', null, null, null, null, 'Signed off']];

async function openTemplate(address, choices = {}) {
  const excel = await openFit({ report: false, ...choices }, { ...sheets(), Return: TEMPLATE });
  await excel.user.select(address);
  const { sheetId, area } = await pickCell();
  excel.model.placements = [
    { role: 'placed1', functionName: 'IPF', output: 'estimate', cell: { kind: 'cells', sheetId, area } },
  ];
  return excel;
}

describe('picking', () => {
  test.each([
    ['one cell stands for its table', 'Seed!B3', 'A1:C4'],
    ['a block is taken as it is', 'Seed!A1:B3', 'A1:B3'],
    ['whole columns are cut to the part in use', 'Seed!A:C', 'A1:C4'],
  ])('%s', async (_, selection, expected) => {
    const { user } = await openExcel({ sheets: sheets() });
    await user.select(selection);
    expect(areaAddress((await pickSelection()).area)).toBe(expected);
  });

  test.each([
    ['Download!B3', 'A3:C7'],
    ['Download!B6', 'A3:C7'],
    ['Download!A10', 'A9:B11'],
  ])('a header is joined to its figures across a blank row, but not to another table (%s)', async (cell, expected) => {
    const { Seed, Columns } = sheets();
    await openExcel({ sheets: { Download: [['A title'], [], Seed[0], [], ...Seed.slice(1), [], ...Columns] } });
    expect(areaAddress((await pickAddress(cell)).area)).toBe(expected);
  });

  test('a selection that stops short is noticed, and can be widened', async () => {
    await openExcel({ sheets: sheets() });
    const [input] = await readInputs([await pickAddress('Seed!A1:B3')]);
    expect(input.beyond).toEqual({ below: 2, right: 3 });
    expect(areaAddress((await widen(input.place)).area)).toBe('A1:C4');
  });

  test.each([
    ['Seed!K20', /empty/],
    ['Nowhere!A1', /not a name, a table or an address/],
    ['Census', /not a name, a table or an address/],
  ])('%s is refused', async (typed, message) => {
    await openExcel({ sheets: sheets() });
    await expect(pickAddress(typed)).rejects.toThrow(message);
  });
});

describe.each([true, false])('placing a result (live: %s)', (live) => {
  test('changes nothing else, follows inserted rows, and can be taken away', async () => {
    const { host, user, model } = await openTemplate('Return!B3:C9', { live });
    const saved = await run(host, model);
    expect(user.sheetNames()).toEqual(['Seed', 'Rows', 'Columns', 'Return']);
    expect(rounded(user.values('Return!B3:D6'))).toEqual(FITTED);
    expect(user.values('Return!A3:F3')[0]).toEqual(['Table 1', ...FITTED[0], null, 'Signed off']);
    expect(host.workbook.sheet('Return')).toMatchObject({
      columnWidths: {},
      conditionalFormats: [],
      showGridlines: true,
    });

    await user.insertRows('Return', 2, 2);
    await user.paste('Columns!B2', [[500], [500]]);
    const moved = await run(host, saved);
    expect(rounded(user.values('Return!B6:D6'))).toEqual([['Ash', 50, 50]]);
    await run(host, { ...moved, report: true, placements: [] });
    expect(user.values('Return').flat().filter(Boolean)).toEqual(TEMPLATE.flat().filter(Boolean));
  });

  test('is refused where it would cover something', async () => {
    const excel = await openTemplate('Return!D2', { live });
    const before = snapshot(excel);
    const error = await failureOf(run(excel.host, excel.model));
    expect(error).toBeInstanceOf(CellsInTheWay);
    expect(placeAddress(error.place)).toBe('Return!F3');
    expect(snapshot(excel)).toEqual(before);
  });
});

test('a result cannot be placed where its input would grow', async () => {
  const { host, model } = await openTemplate('Seed!A5');
  await expect(run(host, model)).rejects.toThrow(/Leave a blank row/);
});

describe('pasting over an input', () => {
  async function watched() {
    const excel = await openFit();
    await run(excel.host, excel.model);
    let hear = () => undefined;
    await watchInputs((_, events) => events.length > 0 && hear(events));
    return { ...excel, nextEvents: () => new Promise((resolve) => (hear = resolve)) };
  }
  const described = (events) => events.map(({ kind, name, place }) => [kind, name, placeAddress(place)]);

  test('more areas reach the live formula', async () => {
    const { host, user, nextEvents } = await watched();
    await user.paste('Seed!A8', [['Source: the census']]);
    const events = nextEvents();
    await Promise.all([
      user.paste('Seed!A1', [...sheets().Seed, ['Dale', 1, 3], ['Elm', 2, 6]]),
      user.paste('Rows!A4', [
        ['Cedar', 500],
        ['Dale', 100],
        ['Elm', 100],
      ]),
    ]);
    expect(described(await events)).toEqual([
      ['grown', 'Fit_seed', 'Seed!A1:C6'],
      ['grown', 'Fit_row_totals', 'Rows!A1:B6'],
    ]);
    await host.idle();
    expect(tableOn(user, 'Fit estimates').slice(-2)).toEqual([
      ['Dale', 40, 60],
      ['Elm', 40, 60],
    ]);
  });

  test('the old rows under a shorter paste are pointed out', async () => {
    const { user, nextEvents } = await watched();
    const events = nextEvents();
    await user.paste('Seed!A1', sheets().Seed.slice(0, 3));
    expect(described(await events)).toEqual([['leftover', 'Fit_seed', 'Seed!A4:C4']]);
  });

  test('a range that was picked out of a longer table stays as it was picked', async () => {
    const data = sheets();
    data.Seed.push(['Outside the borough', 9, 9]);
    const { host, user, model } = await openFit({}, data);
    const saved = await run(host, { ...model, sources: { ...model.sources, seed: await pickAddress('Seed!A1:C4') } });
    await run(host, saved);
    expect(tableOn(user, 'Fit estimates')).toEqual(FITTED);
  });
});

test('formulas are listed, and those that show #NAME? are repaired', async () => {
  const { host, user } = await openExcel({
    sheets: { ...sheets(), Book: [['=SAE.IPF(text, not a formula)']], Locked: [] },
  });
  const ranges = 'Seed!A1:C4,Rows!A1:B4,Columns!A1:B3';
  await user.type('Book!A3', `=_xldudf_SAE_IPF(${ranges})`);
  await user.type('Book!F3', `=SAE.IPF(${ranges},"proportion")`);
  await user.type('Book!K3', `=SAE.IPFF(${ranges})`);
  await user.type('Book!K4', '="_xldudf_SAE_IPF("&1');
  await user.type('Locked!A1', `=_xll.SAE.IPF(${ranges})`);
  user.protect('Locked');
  await host.idle();
  const states = async () =>
    Object.fromEntries((await listFormulas()).map(({ place, state }) => [placeAddress(place), state]));
  const expected = { 'Book!A3': 'broken', 'Book!F3': 'working', 'Book!K3': 'unknown', 'Locked!A1': 'locked' };
  expect(await states()).toEqual(expected);
  expect(await repairFormulas()).toBe(1);
  await host.idle();
  expect(rounded(user.values('Book!A3#'))).toEqual(FITTED);
  expect(await states()).toEqual({ ...expected, 'Book!A3': 'working' });
});
