import fc from 'fast-check';
import { recalculate } from '../../../files/workbook';
import { Calculation } from '../../../files/workbook/calculation';
import { unpackWorkbook } from '../../../files/workbook/read/archive';
import { readWorkbook } from '../../../files/workbook/read/workbook';
import { SaeError } from '../../../src/errors';
import { expectClose } from '../../support/call';
import { block, cellsOf, partsOf, recalc, refused, resultOf, spilled, unzip, workbook, zip } from './support';

const column = (...values) => values.map((value) => [value]);
const sheetAfter = async (cells, options) => cellsOf((await recalc(workbook({ S: cells }, options))).bytes, 'S');

describe('real functions', () => {
  // prettier-ignore
  const Data = {
    ...block('A1', [['Ward', 'Own', 'Rent'], ['North', 1, 1], ['South', 1, 1]]),
    ...block('E1', [['North', 30], ['South', 70]]),
    ...block('H1', [['Own', 60], ['Rent', 40]]),
  };
  const ipf = (seed) => `_xldudf_SAE_IPF(${seed},Data!E1:F2,Data!H1:I2)`;

  test.each([ipf('Data!A1:C3'), ipf(ipf('Data!A:C'))])('%s gives the table of independence', async (formula) => {
    const [header, ...rows] = await resultOf(`=${formula}`, { Data });
    expect([header, rows.map(([ward]) => ward)]).toEqual([
      ['Ward', 'Own', 'Rent'],
      ['North', 'South'],
    ]);
    expectClose(
      rows.map((row) => row.slice(1)),
      [18, 12, 42, 28],
      1e-8,
    );
  });

  test('a refusal names the formula and the cell at fault', async () => {
    const refuse = () => Promise.reject(new SaeError('Too few.', { argument: 'row_totals', row: 1, column: 1 }));
    const bytes = workbook({ Data, 'My results': { B2: `=${ipf('Data!A1:C3')}` } });
    await expect(recalculate('book.xlsx', bytes, refuse)).rejects.toThrow("'My results'!B2: Too few. (Data!F2)");
  });

  test('an unknown function is refused', async () => {
    expect(await refused(workbook({ S: { A1: '=SAE.IFP(1)' } }))).toMatch(/^S!A1: There is no function "IFP"/);
  });
});

describe('one result feeding another', () => {
  test('through a spill reference, whichever comes first', async () => {
    const cells = await sheetAfter({
      ...spilled('A1', 'SAE.ECHO(_xlfn.ANCHORARRAY(B1))', column(0)),
      ...spilled('B1', 'SAE.ECHO(C1:C3)', column(0, 0)),
      ...block('C1', column(1, 2, 3)),
      D1: '=SAE.ECHO(A1#)',
    });
    expect(cells).toEqual([1, 2, 3].map((value) => Array(4).fill(value)));
  });

  test('through cells that a spill has yet to grow into', async () => {
    const cells = await sheetAfter({ A1: '=SAE.ECHO(B3)', B1: '=SAE.ECHO({1;2;3})' });
    expect(cells[0][0]).toBe(3);
  });

  test('a refusal that came only of reading too early is forgotten', async () => {
    expect((await sheetAfter({ A1: '=SAE.ECHO(6/B3)', B1: '=SAE.ECHO({1;2;3})' }))[0][0]).toBe(2);
  });

  test('chains in any order on the sheet, with any saved sizes, end with fresh values and no stale cell', async () => {
    const order = fc.shuffledSubarray([...'BCDEF'], { minLength: 2 });
    const sizes = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 6, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(order, sizes, fc.boolean(), async (letters, [length, ...saved], whole) => {
        const cells = block(
          'A1',
          Array.from({ length }, (_, i) => [i]),
        );
        letters.forEach((letter, k) => {
          const from = letters[k - 1] ?? 'A';
          const source = whole || k === 0 ? `SAE.ECHO(${from}:${from})` : `_xlfn.ANCHORARRAY(${from}1)`;
          Object.assign(cells, spilled(`${letter}1`, `SAE.ECHO(${source}+1)`, Array(saved[k]).fill([-1])));
        });
        const first = await recalc(workbook({ S: cells }));
        const found = await cellsOf(first.bytes, 'S');
        letters.forEach((letter, k) => {
          expect(found.map((row) => row[letter.charCodeAt(0) - 65])).toEqual(
            Array.from({ length }, (_, i) => i + k + 1),
          );
        });
        expect((await recalc(first.bytes)).bytes).toEqual(first.bytes);
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    [{ A1: '=SAE.ECHO(A1:A2)' }, 'S!A1: The formula depends on its own result. Change'],
    [{ A1: '=SAE.ECHO(B1)', B1: '=C1+1', C1: '=SAE.ECHO(A1)' }, 'its own result, through S!B1 and S!C1.'],
    [{ A1: '=SAE.ECHO(A2:A4)' }, 'depends on its own result'],
    [{ A1: '=SAE.ECHO(B1)', B1: { formula: 'EXP(A1)', value: 1 } }, 'its own result, through S!B1'],
  ])('cycle %# is refused', async (cells, message) => {
    expect(await refused(workbook({ S: cells }))).toContain(message);
  });

  test('there is a limit to the formulas that are worked out', async () => {
    const bytes = workbook({ S: { A1: '=SAE.ECHO(B1)', B1: '=C1', C1: '=1' } });
    const run = (most) => {
      const book = readWorkbook('book.xlsx', unpackWorkbook('book.xlsx', bytes));
      const [first] = book.sheets[0].formulas;
      return new Calculation(book, new Set([first]), async () => [[1]], most).run([first]);
    };
    await expect(run(3)).resolves.toBeUndefined();
    await expect(run(2)).rejects.toThrow('more than the limit of 2 formulas');
  });

  test('a chain of thousands of formulas', async () => {
    const chain = block(
      'A1',
      Array.from({ length: 5000 }, (_, i) => [i ? `=A${i}+1` : 1]),
    );
    expect(await resultOf('=SAE.ECHO(S!A5000)', { S: chain })).toEqual([[5000]]);
  });
});

describe('spills', () => {
  const A1 = '=SAE.ECHO({1,2;3,4})';
  const table = '<table displayName="Homes" ref="B2:C9"/>';

  test.each(
    [
      [
        { A1, B2: 'x' },
        'S!A1: The result needs 2 rows and 2 columns, but B2 is not empty. Clear it, or move the formula.',
      ],
      [{ A1, B2: 0 }, 'B2 is not empty'],
      [{ A1, A2: '' }, 'A2 is not empty'],
      [{ A1, B1: '=NOW()' }, 'the result of B1 is in the way'],
      [{ A2: '=SAE.ECHO({1,2})', B1: '=SAE.ECHO({1;2})' }, 'the result of B1 is in the way'],
      [{ ...spilled('A1', A1.slice(1), [[0, 0]]), B1: '=1+1' }, 'the result of B1 is in the way'],
      [{ A1, after: '<mergeCells><mergeCell ref="B2:C3"/></mergeCells>' }, 'the merged cells B2:C3 are in the way'],
      [{ A1 }, 'the table Homes is in the way', { table }],
      [{ XFD1: A1 }, 'the sheet ends first'],
      [{ A1048576: A1 }, 'the sheet ends first'],
    ].map(([cells, message, options]) => ({ cells, message, options })),
  )('are refused when $message', async ({ cells, message, options }) => {
    expect(await refused(workbook({ S: cells }, options))).toContain(message);
  });

  test('one may grow into cells that a later one gives up', async () => {
    const cells = await sheetAfter({ B1: '=SAE.ECHO({1;2})', ...spilled('A2', 'SAE.ECHO(9)', [[0, 0, 0]]) });
    expect(cells).toEqual([
      [null, 1],
      [9, 2],
    ]);
  });

  test('a formula filled down is worked out for each row', async () => {
    const f = 't="shared" si="0"';
    const cells = await sheetAfter({
      ...block('A1', column(1, 2)),
      B1: { formula: '_xldudf_SAE_ECHO(A1*$A$2)', f: `${f} ref="B1:B2"` },
      B2: { formula: '', f },
    });
    expect(cells).toEqual([
      [1, 2],
      [2, 4],
    ]);
  });
});

describe('ordinary formulas', () => {
  const source = (saved) => spilled('A1', 'SAE.ECHO({1;2})', column(...saved));
  const C1 = '=SAE.ECHO(B1)';

  test('simple ones between two results are worked out, and their new value is stored', async () => {
    const { bytes, notes } = await recalc(
      workbook({ S: { ...source([5, 5]), B1: { formula: 'SUM(A:A)', value: 10 }, C1 } }),
    );
    expect((await cellsOf(bytes, 'S'))[0]).toEqual([1, 3, 3]);
    expect(unzip(bytes)['xl/worksheets/sheet1.xml']).toContain('<f>SUM(A:A)</f><v>3</v>');
    expect(notes).toEqual([]);
  });

  test('so are those whose input another program has changed', async () => {
    expect(await sheetAfter({ A1: 'Sex', B1: { formula: '"by="&A1', value: 'by=Age' }, C1 })).toEqual([
      ['Sex', 'by=Sex', 'by=Sex'],
    ]);
  });

  test('the saved value of any other is used, with a note, while what it reads is unchanged', async () => {
    const { bytes, notes } = await recalc(
      workbook({ S: { ...source([1, 2]), B1: { formula: 'MEDIAN(A1:A2)', value: 1.5 }, C1 } }),
    );
    expect((await cellsOf(bytes, 'S'))[0][2]).toBe(1.5);
    expect(notes).toEqual([expect.stringContaining('rest on the saved values of 1 other formula (S!B1)')]);
  });

  test.each([
    'MEDIAN(A2)',
    'MEDIAN(Results)',
    'MEDIAN(S:T!A2)',
    'MEDIAN(A9:INDEX(A1:A1,1))',
    'MEDIAN(_xlfn.ANCHORARRAY(A1))',
    'A:A',
  ])('%s is refused once that result changes', async (formula) => {
    const bytes = workbook(
      { S: { ...source([5, 5]), B1: { formula, value: 5 }, C1 }, T: {} },
      { names: { Results: 'S!$A$2' } },
    );
    expect(await refused(bytes)).toMatch(/^S!B1: Only Excel can evaluate .* out of date because S!A1 has changed/);
  });

  test.each([
    ['at a remove', { ...source([5, 5]), D1: { formula: 'EXP(A2)', value: 5 }, B1: { formula: 'LN(D1)', value: 5 } }],
    ['by growing into its range', { ...source([1]), B1: { formula: 'MEDIAN(A2:A9)', value: 5 } }],
    ['by leaving its range', { ...source([1, 2, 3]), B1: { formula: 'MEDIAN(A3:A9)', value: 3 } }],
  ])('also when the result changes it %s', async (_, cells) => {
    expect(await refused(workbook({ S: { ...cells, C1 } }))).toContain('out of date because S!A1 has changed');
  });

  test.each([
    [
      '=VLOOKUP(1,E:F,2)',
      'S!B1: Only Excel can evaluate the function VLOOKUP, and the file holds no value for this formula',
    ],
    [{ formula: 'INDIRECT("A1")', value: 1 }, 'no telling whether its saved value is out of date'],
    [{ formula: '1/Z9', value: 1 }, 'S!B1: The formula divides by zero'],
  ])('%j is refused as an input', async (B1, message) => {
    expect(await refused(workbook({ S: { B1, C1 } }))).toContain(message);
  });

  test('the zeros that some libraries save for every formula are not taken for values', async () => {
    const parts = partsOf({
      S: { B1: { formula: 'MEDIAN(4,6)', value: 0 }, C1: { formula: 'SAE.ECHO(B1)', value: 0 } },
    });
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</workbook>', '<calcPr fullCalcOnLoad="1"/>$&');
    expect(await refused(zip(parts))).toContain('the file holds no value for this formula');
  });

  test('an error that Excel also found reaches the function', async () => {
    expect((await sheetAfter({ B1: { formula: '1/Z9', value: '#DIV/0!' }, C1 }))[0][2]).toBe('#DIV/0!');
  });

  test('a call inside a simple function is worked out, and inside any other is refused', async () => {
    expect(await resultOf('=IF(1<2,ROUND(SAE.ECHO({1.25,2.5}),1),NA())')).toEqual([[1.3, 2.5]]);
    const A1 = { formula: 'IFERROR(_xldudf_SAE_ECHO(1),"")', value: 1 };
    expect(await refused(workbook({ S: { A1 } }))).toMatch(/^S!A1: Only Excel can evaluate the function IFERROR/);
  });

  test('the rest are left for Excel to work out on opening, but only if something has changed', async () => {
    const B1 = { formula: 'MEDIAN(A1:A2)', value: 5 };
    const { bytes, notes } = await recalc(workbook({ S: { ...source([5, 5]), B1 } }));
    expect(unzip(bytes)['xl/workbook.xml']).toContain('</definedNames><calcPr fullCalcOnLoad="1"/>');
    expect(notes).toEqual([expect.stringContaining('1 other formula (S!B1) may be out of date until Excel opens')]);
    const same = await recalc(workbook({ S: { ...source([1, 2]), B1 } }));
    expect([same.notes, unzip(same.bytes)['xl/workbook.xml'].includes('calcPr')]).toEqual([[], false]);
  });
});

describe('warnings of truncation', () => {
  const notesFor = async (last, formula = '=SAE.ECHO(A1:B2)') =>
    (await recalc(workbook({ S: { ...block('A1', [['North', 1], ['South', 2], last]), E1: formula } }))).notes;

  test('rows that carry on below a range get a note, unless they are totals or another argument', async () => {
    expect(await notesFor(['East', 3])).toEqual([
      'The data carry on at A3, beyond the range S!A1:B2. Extend it if they belong.',
    ]);
    expect(await notesFor(['Total', 3])).toEqual([]);
    expect(await notesFor(['Source: census', null])).toEqual([]);
    expect(await notesFor(['East', 3], '=SAE.ECHO(A1:B2,A3:B3)')).toEqual([]);
  });

  test("a workbook's own check stops the run, and may read a result", async () => {
    const book = (limit, check = 'S!$B$1') =>
      workbook({ S: { A1: '=SAE.ECHO(5)', B1: `=IF(A1<${limit},"OK","Too many.")` } }, { names: { SAE_check: check } });
    expect((await recalc(book(9))).results).toEqual([{ range: 'S!A1', changed: true }]);
    expect(await refused(book(2))).toBe("The workbook's own check, in S!B1, has failed. Too many.");
    expect(await refused(book(9, 'S!#REF!'))).toContain('SAE_check must refer to one cell');
  });
});
