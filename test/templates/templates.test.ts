import fc from 'fast-check';
import { findDeclaration } from '../../functions/catalogue';
import { buildTemplate, templates } from '../../templates';
import { openInExcelJs, recalc, refused, unzip } from '../files/workbook/support';
import { call } from '../support/call';
import { cleared, independence, paste, tableOn } from './support';

const ADD_IN = { id: 'abc', version: '1.0.0.0', store: 'sideloaded' };
const built = {};

/** The template, with a simulation short enough for a test. */
function quick(name) {
  const template = templates[name]();
  for (const { values } of template.options) if (values.replicates) values.replicates = 20;
  return template;
}
const file = (name) => (built[name] ??= buildTemplate(quick(name), ADD_IN));

/** The estimate of the example, called directly. */
function estimateOf({ functionName, inputs, options }) {
  const given = { ...inputs, options };
  return call(functionName, ...findDeclaration(functionName).arguments.map(({ name }) => given[name]));
}

test.each(['census-update', 'fit-to-totals', 'income', 'labour-force'])(
  '%s holds its results, in formulas stored as Excel stores them',
  async (name) => {
    const [template, bytes] = [quick(name), await file(name)];
    expect(await tableOn(bytes, 'Estimates')).toEqual(await estimateOf(template.example));
    expect((await tableOn(bytes, 'Guide'))[0]).toEqual(['Status of inputs', 'OK']);

    const parts = unzip(bytes);
    const text = Object.values(parts).join('');
    expect(text.match(/cm="1"><f t="array" ref="A4:[A-Z]\d+">[^<]*_xldudf_SAE_/g)).toHaveLength(
      template.results.length,
    );
    expect(text).not.toMatch(/<\/f><\/c>|t="e"|fullCalcOnLoad/);
    expect(parts['xl/webextensions/webextension1.xml']).toContain('id="abc" version="1.0.0.0"');
    // Excel calls a file damaged if a formula holds a longer piece of text.
    expect(
      text
        .match(/<f[ >].*?<\/f>/g)
        .flatMap((formula) => formula.split(/&quot;|"/).filter((piece, i) => i % 2 && piece.length > 255)),
    ).toEqual([]);
  },
);

describe('pasting over the example', () => {
  const after = async (pastes) => paste(await file('fit-to-totals'), pastes);
  const estimates = async (bytes) => tableOn((await recalc(bytes)).bytes, 'Estimates');

  test('cleared inputs of any size give their own whole answer, also after a larger one', async () => {
    const size = fc.tuple(fc.integer({ min: 2, max: 40 }), fc.integer({ min: 2, max: 9 }));
    const larger = (await recalc(await after(independence(25, 6).clean))).bytes;
    await fc.assert(
      fc.asyncProperty(size, async ([areas, categories]) => {
        const { clean, expected } = independence(areas, categories);
        expect(await estimates(paste(larger, clean))).toEqual(expected);
      }),
      { numRuns: 4, examples: [[[3, 2]], [[40, 9]]] },
    );
  });

  test('a larger table needs no clearing', async () => {
    const { inputs, expected } = independence(12, 5);
    expect(await estimates(await after(inputs))).toEqual(expected);
  });

  test('a table with a title, blank rows and a blank corner is taken whole', async () => {
    const { clean, inputs, expected } = independence(9, 3);
    const [header, ...rows] = inputs['Seed!A4'];
    const seed = cleared([
      ['Homes by kind'],
      [],
      [null, ...header.slice(1)],
      ...rows.slice(0, 4),
      [],
      ...rows.slice(4),
    ]);
    expect((await estimates(await after({ ...clean, 'Seed!A4': seed }))).slice(1)).toEqual(expected.slice(1));
  });

  const { clean } = independence(9, 4);
  test.each([
    ['fewer areas, uncleared', independence(5, 4).inputs, 'Seed still holds some of the example'],
    ['fewer categories, uncleared', independence(12, 3).inputs, 'Seed still holds some of the example'],
    ['an input forgotten', { ...clean, 'Column totals!A4': [] }, 'Column totals still holds some of the example'],
    ['an empty input', { 'Row totals!A4': cleared() }, 'Row totals is empty'],
    ['a row beyond the area', { 'Seed!A10004': [['Far', 1, 2, 3, 4]] }, 'outside its 10,000 rows and 30 columns'],
    ['a column beyond the area', { 'Row totals!K5': [[1]] }, 'Row totals has cells outside'],
    ['a paste at A1', { 'Seed!A1': clean['Seed!A4'] }, 'Seed has cells outside'],
    ['old rows, by the count that was typed', { ...clean, 'Checks!D5': [[6]] }, 'Old rows may remain'],
  ])('%s stops the results', async (_, pastes, message) => {
    expect(await refused(await after(pastes))).toMatch(new RegExp(`own check, in Guide!B4, has failed.*${message}`));
  });

  test('the last row of the area counts', async () => {
    const bytes = await after({
      ...clean,
      'Seed!A13': [[null, null, null, null, null]],
      'Seed!A10003': [['Place 9', 1, 1, 1, 1]],
    });
    expect(await estimates(bytes)).toEqual(independence(9, 4).expected);
  });

  test('a script may paste with exceljs', async () => {
    const book = await openInExcelJs(await file('fit-to-totals'));
    const { inputs, expected } = independence(12, 5);
    for (const [address, rows] of Object.entries(inputs)) {
      rows.forEach((row, i) => (book.getWorksheet(address.split('!')[0]).getRow(4 + i).values = row));
    }
    expect(await estimates(new Uint8Array(await book.xlsx.writeBuffer()))).toEqual(expected);
  });
});

test('settings reach the formulas, and an optional input may be left empty', async () => {
  const { example } = quick('census-update');
  const bytes = paste(await file('census-update'), { 'Category totals!A4': cleared(), 'Settings!B5': [['gspree']] });
  const expected = await estimateOf({
    ...example,
    inputs: { ...example.inputs, column_totals: undefined },
    options: '',
  });
  expect(await tableOn((await recalc(bytes)).bytes, 'Estimates')).toEqual(expected);
});
