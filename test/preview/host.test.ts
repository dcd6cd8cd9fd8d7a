import { openExcel } from '../support/excel';

const inExcel = (work, options = {}) =>
  Excel.run(options, async (context) => {
    const result = await work(context.workbook, context);
    await context.sync();
    return result;
  });
const codeOf = (work, options?) =>
  inExcel(work, options).then(
    () => 'no error',
    (error) => error.code,
  );
const data = (workbook) => workbook.worksheets.getItem('Data');

const TABLE = [
  ['Area', 'Young', 'Old'],
  ['North', 10, 20],
  ['South', 30, 40],
];

let host, user;
beforeEach(async () => ({ host, user } = await openExcel({ sheets: { Data: TABLE } })));

describe('cells', () => {
  test('text is read as if typed, unless it has an apostrophe or the text format', async () => {
    const typed = ['007', '5-15', '=1+1', '-A1', 'TRUE', '50%', '16-64', '-'];
    await inExcel((workbook) => {
      data(workbook).getRange('A7:H7').numberFormat = [['@']];
      data(workbook).getRange('A5:H7').values = [typed, typed.map((text) => `'${text}`), typed];
    });
    const mayThe15th = Date.UTC(new Date().getFullYear(), 4, 15) / 86_400_000 + 25_569;
    expect(user.values('A5:H7')).toEqual([[7, mayThe15th, 2, '#VALUE!', true, 0.5, '16-64', '-'], typed, typed]);
  });

  test('null and NaN leave the old value, and "" empties a cell', async () => {
    await inExcel((workbook) => void (data(workbook).getRange('A2:C2').values = [[null, NaN, '']]));
    expect(user.values('A2:C2')).toEqual([['North', 10, null]]);
  });

  test('a large write, which office.js splits, arrives whole', async () => {
    const values = Array.from({ length: 900 }, (_, i) => [i, -i || 0, `row ${i}`]);
    await inExcel((workbook) => void (data(workbook).getRangeByIndexes(4, 0, 900, 3).values = values));
    expect(user.values('A5:C904')).toEqual(values);
  });

  test('a range can be used again after a sync', async () => {
    await user.select('B2');
    const region = await inExcel(async (workbook, context) => {
      const found = workbook.getSelectedRange().getSurroundingRegion().load('address, worksheet/name');
      await context.sync();
      return found.load('valueTypes');
    });
    expect([region.address, region.worksheet.name]).toEqual(['Data!A1:C3', 'Data']);
    expect(region.valueTypes[1]).toEqual(['String', 'Double', 'Double']);
  });

  test('formats differ, move and clear as cells do', async () => {
    const fonts = await inExcel((workbook) => {
      const sheet = data(workbook);
      sheet.getRange('A1:C1').format.font.bold = true;
      sheet.getRange('A1:C1').format.borders.getItem('EdgeBottom').color = '#FF0000';
      sheet.getRange('1:1').insert('Down');
      sheet.getRange('C2').clear();
      return ['A2:B2', 'A2:C2', 'A1'].map((address) => sheet.getRange(address).format.font.load('bold'));
    });
    expect(fonts.map((font) => font.bold)).toEqual([true, null, false]);
    expect(user.format('B2').bottom).toMatchObject({ style: 'Continuous', color: '#FF0000' });
    expect(user.values('A2:C2')).toEqual([['Area', 'Young', null]]);
  });
});

describe('refusals', () => {
  test.each([
    ['a wrong shape', 'InvalidArgument', (workbook) => void (data(workbook).getRange('A1:B2').values = [[1, 2]])],
    ['a missing sheet', 'ItemNotFound', (workbook) => workbook.worksheets.getItem('None').load('name')],
    ['a sheet name in use', 'ItemAlreadyExists', (workbook) => workbook.worksheets.add('DATA')],
    ['a slash in a sheet name', 'InvalidArgument', (workbook) => workbook.worksheets.add('2020/21')],
    ['a long sheet name', 'InvalidArgument', (workbook) => workbook.worksheets.add('x'.repeat(32))],
    ['deleting the last sheet', 'InvalidOperation', (workbook) => data(workbook).delete()],
    ['a name like a cell', 'InvalidArgument', (workbook) => workbook.names.add('AB12', '=1')],
    [
      'a long literal',
      'InvalidArgument',
      (workbook) => void (data(workbook).getRange('E1').formulas = [[`="${'x'.repeat(256)}"`]]),
    ],
    ['an unknown member', 'ApiNotFound', (workbook) => data(workbook).pivotTables.load('items')],
    ['a member of ExcelApi 1.13', 'ApiNotFound', (workbook) => data(workbook).getRange('A1').getExtendedRange('Down')],
  ])('%s gives %s', async (_, code, work) => expect(await codeOf(work)).toBe(code));

  test('protection refuses changes', async () => {
    user.protect('Data');
    user.protect();
    expect(await codeOf((workbook) => data(workbook).getRange('A1').clear())).toBe('AccessDenied');
    expect(await codeOf((workbook) => workbook.worksheets.add())).toBe('AccessDenied');
    expect(user.values('Data')).toEqual(TABLE);
  });

  test('editing a cell refuses a batch, or delays one that asks', async () => {
    host.editing = true;
    expect(await codeOf((workbook) => workbook.worksheets.add('Now'))).toBe('InvalidOperationInCellEditMode');
    const later = inExcel((workbook) => workbook.worksheets.add('Later'), { delayForCellEdit: true });
    await host.idle();
    expect(user.sheetNames()).toEqual(['Data']);
    host.editing = false;
    await later;
    expect(user.sheetNames()).toEqual(['Data', 'Later']);
  });

  test('a request over 5 MB is refused whole', async () => {
    const values = Array.from({ length: 200 }, () => ['x'.repeat(30_000)]);
    const write = (workbook) => void (data(workbook).getRange('A1:A200').values = values);
    expect(await codeOf(write)).toBe('RequestPayloadSizeLimitExceeded');
    expect(user.values('Data')).toEqual(TABLE);
  });

  test("a fault within a batch keeps the changes before it, and only the add-in's syncs count", async () => {
    host.failAt({ sync: 2, action: 1, code: 'Injected' });
    await inExcel((workbook) => data(workbook).getRange('A1').load('values'));
    expect(await codeOf((workbook) => ['One', 'Two'].map((name) => workbook.worksheets.add(name)))).toBe('Injected');
    expect([user.sheetNames(), host.syncs]).toEqual([['Data', 'One'], 2]);
  });
});

describe('objects that point at cells', () => {
  test('names, tables, charts and formulas follow inserted rows and a renamed sheet', async () => {
    await inExcel((workbook) => {
      workbook.names.add('Counts', data(workbook).getRange('B2:C3'));
      workbook.tables.add('Data!A1:C3', true).name = 'People';
      const report = workbook.worksheets.add('Report');
      report.getRange('A1:C1').formulas = [['=SUM(Counts)', '=SUM(People[Old])', '=Data!$B3']];
      const chart = report.charts.add('XYScatter', data(workbook).getRange('B2:B3'), 'Columns');
      chart.axes.valueAxis.title.text = 'Young';
      chart.series.getItemAt(0).setXAxisValues(data(workbook).getRange('C2:C3'));
    });
    await user.insertRows('Data', 3, 2);
    await user.renameSheet('Data', "Bob's data");
    const [names, table] = await inExcel((workbook) => [
      workbook.names.load('items'),
      workbook.tables.getItem('People').getRange().load('address'),
    ]);
    expect(names.items.map(({ name, formula, type }) => [name, formula, type])).toEqual([
      ['Counts', "='Bob''s data'!$B$2:$C$5", 'Range'],
    ]);
    expect(table.address).toBe("'Bob''s data'!A1:C5");
    expect(user.values('Report')).toEqual([[100, 60, 30]]);
    const [{ series, properties }] = host.workbook.sheet('Report').charts;
    expect([series[0].xValues.rows, properties.axes.valueAxis.title.text]).toEqual([4, 'Young']);

    await user.deleteSheet("Bob's data");
    const range = await inExcel((workbook) => workbook.names.getItem('Counts').getRangeOrNullObject());
    expect(range.isNullObject).toBe(true);
  });

  test('a conditional format covers a whole column, and part of it can be cleared', async () => {
    await inExcel((workbook) => {
      const { custom } = data(workbook).getRange('B2:B1048576').conditionalFormats.add('Custom');
      custom.rule.formula = '=B2>$C$1';
      custom.format.font.italic = true;
      data(workbook).getRange('A1:C4').conditionalFormats.clearAll();
    });
    expect(host.workbook.sheet('Data').conditionalFormats).toMatchObject([
      { row: 4, rule: { formula: '=B5>$C$1' }, format: { font: { italic: true } } },
    ]);
  });

  test('a change by the user raises an event', async () => {
    const events = [];
    await inExcel((workbook) => workbook.worksheets.onChanged.add(async (event) => events.push(event)));
    await user.paste('B3', [[1, 2]]);
    await host.idle();
    expect(events).toMatchObject([{ address: 'B3:C3', worksheetId: host.workbook.sheet('Data').id }]);
  });
});

test('settings, names and cells survive saving and reopening', async () => {
  Office.context.document.settings.set('common', [1]);
  await new Promise((resolve) => Office.context.document.settings.saveAsync(resolve));
  await inExcel((workbook) => workbook.settings.add('model', { version: 1 }));
  await user.addName('Counts', 'A1:C3');

  ({ user } = await openExcel({ saved: host.workbook.save(), theme: 'dark' }));
  const settings = await inExcel((workbook) => workbook.settings.load('items/key, items/value'));
  expect(settings.items.map(({ key, value }) => [key, value])).toEqual([
    ['common', [1]],
    ['model', { version: 1 }],
  ]);
  expect(Office.context.document.settings.get('model')).toEqual({ version: 1 });
  expect(Office.context.officeTheme.bodyBackgroundColor).toBe('#262626');
  expect(user.values('Counts')).toEqual(TABLE);
});
