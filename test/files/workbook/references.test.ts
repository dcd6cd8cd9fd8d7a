import fc from 'fast-check';
import { formatArea } from '../../../files';
import { recalculate } from '../../../files/workbook';
import { tokenise } from '../../../files/workbook/formula/tokens';
import { block, cellsOf, recalc, refused, resultOf, workbook } from './support';

// prettier-ignore
const ROWS = [['Ward', 'Own [all]', 'Rent'], ['North', 1, 2], ['South', 3, 4], ['Total', 4, 6]];
const Data = block('B2', ROWS);
const table =
  '<table name="Table1" displayName="Homes" ref="B2:D5" totalsRowCount="1"><tableColumns>' +
  '<tableColumn name="Ward"/><tableColumn name="Own [all]"/><tableColumn name="Rent"/></tableColumns></table>';
const echo = (argument, sheets = { Data }, options = {}) => resultOf(`=SAE.ECHO(${argument})`, sheets, options);

describe('ranges', () => {
  test.each(['Data!B2:D5', 'data!$B$2:$D$5', 'Data!D5:B2', 'Data!B2:Data!D5', ' ( Data!b2:d5 ) '])(
    '%s',
    async (range) => {
      expect(await echo(range)).toEqual(ROWS);
    },
  );

  test.each(['Small areas', "Bob's (2021), final!", 'Ynys Môn', 'A1', 'SAE.IPF(', '"a"'])(
    'on the sheet %s',
    async (name) => {
      expect(await echo(`'${name.replaceAll("'", "''")}'!B2:D5`, { [name]: Data })).toEqual(ROWS);
    },
  );

  test('whole columns and rows stop at their last cell', async () => {
    const sheets = { Data: { ...Data, Z900: 1 } };
    expect(await echo('Data!$B:$C', sheets)).toEqual([[null, null], ...ROWS.map((row) => row.slice(0, 2))]);
    expect(await echo('Data!3:3', sheets)).toEqual([[null, 'North', 1, 2]]);
    expect((await recalc(workbook({ ...sheets, Out: { A1: '=SAE.ECHO(Data!B:C)' } }))).results[0].range).toBe(
      'Out!A1:B5',
    );
  });

  test('any range gives the cells that lie in it, from shared or inline strings', async () => {
    const cell = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      fc.boolean(),
      fc.stringMatching(/^[a-z<&"é]{1,5}$/),
    );
    const rows = fc.array(fc.array(cell, { minLength: 6, maxLength: 6 }), { minLength: 6, maxLength: 6 });
    const ends = fc.tuple(fc.nat(5), fc.nat(5)).map((pair) => pair.sort());
    await fc.assert(
      fc.asyncProperty(rows, ends, ends, fc.boolean(), async (cells, [top, bottom], [left, right], inline) => {
        const found = await echo(
          `Data!${formatArea({ top, bottom, left, right })}`,
          { Data: block('A1', cells) },
          { inline },
        );
        expect(found).toEqual(cells.slice(top, bottom + 1).map((row) => row.slice(left, right + 1)));
      }),
      { numRuns: 15 },
    );
  });
});

describe('names', () => {
  test('of the workbook, in any case, and of names', async () => {
    expect(await echo('HOMES_2021', { Data }, { names: { Homes_2021: 'Inner', Inner: 'Data!$B$2:$D$5' } })).toEqual(
      ROWS,
    );
  });

  test("a sheet's own hide the workbook's, and others reach them through the sheet", async () => {
    const names = { Size: '1', '0!Size': '2', '1!Size': '3' };
    expect(await echo('Size', { Data }, { names })).toEqual([[3]]);
    expect(await echo('Data!Size', { Data }, { names })).toEqual([[2]]);
    expect(await echo('[0]!Size', { Data }, { names })).toEqual([[1]]);
    expect(await echo('Size', { Data, Other: {} }, { names })).toEqual([[1]]);
  });

  test('a relative name moves with the cell that uses it', async () => {
    const { bytes } = await recalc(
      workbook({ Data: { A2: 7, B2: '=SAE.ECHO(Left)' } }, { names: { Left: 'Data!XFD1' } }),
    );
    expect((await cellsOf(bytes, 'Data'))[1]).toEqual([7, 7]);
  });

  test('a name may size itself, or hold the call', async () => {
    const names = {
      Indexed: 'Data!$B$2:INDEX(Data!$D:$D,COUNTA(Data!$B:$B)+1)',
      Moved: 'OFFSET(Data!$B$2,0,0,COUNTA(Data!$B:$B),COUNTA(Data!$2:$2))',
      Result: '_xldudf_SAE_ECHO(Moved)',
    };
    expect(await echo('Indexed', { Data }, { names })).toEqual(ROWS);
    expect(await resultOf('=Result', { Data }, { names })).toEqual(ROWS);
  });
});

describe('tables', () => {
  test.each([
    ['Homes[#All]', ROWS],
    ['Homes', ROWS.slice(1, 3)],
    ['homes[]', ROWS.slice(1, 3)],
    ['Homes[[#Headers],[#Data]]', ROWS.slice(0, 3)],
    ['Homes[[#Totals],[Rent]]', [[6]]],
    ['Homes[rent]', [[2], [4]]],
    ["Homes[Own '[all']]", [[1], [3]]],
    ["Homes[[#All], [Ward]:[Own '[all']]]", ROWS.map((row) => row.slice(0, 2))],
  ])('%s', async (reference, expected) => {
    expect(await echo(reference, { Data }, { table })).toEqual(expected);
  });

  test("the formula's own row", async () => {
    const cells = { ...Data, F3: '=SAE.ECHO(Homes[[#This Row],[Rent]])', F4: '=SAE.ECHO(Homes[@Rent])' };
    const { bytes } = await recalc(workbook({ Data: cells }, { table }));
    expect((await cellsOf(bytes, 'Data')).map((row) => row[5])).toEqual([null, null, 2, 4, null]);
  });
});

describe('literals', () => {
  test('arrays, text joined with &, booleans and omitted arguments reach the function as Excel sends them', async () => {
    const evaluate = jest.fn(async () => [[1]]);
    const A1 = '=_xldudf_SAE_IPF({1,-2.5E-1;"a,""b"";",TRUE},,"one "&"two",FALSE,5%,Z9,)';
    await recalculate('book.xlsx', workbook({ Out: { A1 } }), evaluate);
    // prettier-ignore
    const values = [[[1, -0.25], ['a,"b";', true]], undefined, [['one two']], [[false]], [[0.05]], [[null]], undefined];
    expect(evaluate.mock.calls).toEqual([['IPF', values, 'Out!A1']]);
  });

  test('text that looks like a call is not one', async () => {
    expect(await refused(workbook({ Out: { A1: '="SAE.IPF(A1)"', A2: '=MYSAE.IPF(1)' } }))).toMatch(
      /has no SAE formulas/,
    );
  });

  test('the tokens of any text join up to it again', () => {
    const piece = fc.constantFrom(...'"\'[]!:$#(){},;@ A1é😀.'.match(/./gu), 'SUM(', 'A1', 'Table1[');
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const formula = pieces.join('');
        expect(tokenise(formula).reduce((text, token) => text + token.text, '')).toBe(formula);
      }),
    );
  });

  test('any jumble of arguments gives a result or a refusal, never a crash', async () => {
    const piece = fc.constantFrom(
      ...'( ) , : & - * ^ = < # @ % { } ; 0 2 "a" Data!B2 Data!C3:D4 Homes[Rent] Nope #REF!'.split(' '),
      ...'IF( SUM( INDEX( OFFSET( ROW( ROUND( NOT( _xlfn.ANCHORARRAY( SAE.IPF( constructor('.split(' '),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 6 }), async (pieces) => {
        const outcome = await recalc(
          workbook({ Data, Out: { A1: `=SAE.ECHO((${pieces.join('')}))` } }, { table }),
        ).catch((error) => error);
        if (!outcome.bytes) expect(outcome.message).toMatch(/^Out!A1: /);
      }),
      { numRuns: 80 },
    );
  });
});

test.each([
  ['Missing', 'Out!A1: The formula uses the name "Missing", which the workbook does not define. Correct it.'],
  ['Gone!A1', 'a sheet "Gone" that the workbook lacks'],
  ['Data!#REF!', 'holds the error Data!#REF!'],
  ['Homes[Price]', 'a column "Price" that the table Homes lacks'],
  ['Homes[#This Row]', 'which the table Homes lacks'],
  ['Loop', 'defined in terms of itself'],
  ['{1,2;3}', 'uneven rows'],
  ['[1]Data!A1', 'Only Excel can evaluate a link to another workbook'],
  ["'[1]Small areas'!A1", 'a link to another workbook'],
  ['Data:Out!B2', 'a range across several sheets'],
  ['Data!B2:C3 Data!C3:D4', 'the part that starts "Data!C3:D4)"'],
  ['INDIRECT("Data!B2")', 'Only Excel can evaluate the function INDIRECT. Move that part to a cell of its own'],
  ['_xlfn._xlws.FILTER(Data!B2:D5,1)', 'the function FILTER'],
  ['_xlfn.ANCHORARRAY(Data!B2)', 'the spill of Data!B2, which holds no formula'],
  ['Data!A:XFD*2', 'a range of 17,179,869,184 cells'],
  [`${'('.repeat(3000)}1${')'.repeat(3000)}`, 'so many nested brackets'],
])('argument %# is refused', async (argument, message) => {
  const bytes = workbook({ Data, Out: { A1: `=SAE.ECHO(${argument})` } }, { table, names: { Loop: 'Loop+1' } });
  expect(await refused(bytes)).toContain(message);
});
