import fc from 'fast-check';
import { findDeclaration } from '../../functions/catalogue';
import { parseOptions } from '../../functions/parse-options';
import { readCall } from '../../functions/read-call';
import { unpackRange } from '../../functions/packed-range';
import { safeResult } from '../../functions/safe-result';
import { SaeError } from '../../src/errors';
import { VERSION } from '../../src/version';
import manifest from '../../package.json';

const declaration = findDeclaration('BOOTSTRAP_MSE');
const parse = (range) => parseOptions(declaration.options, typeof range === 'string' ? [[range]] : range).values;
const table = [[1, 2]];

describe('options', () => {
  const expected = { by: 'Age; band', effects: 'mixed', sample_size: 2500, round: true, level: 0.9, seed: 1 };

  test('text ignores case and spacing, and keeps the defaults', () => {
    expect(parse(' BY = [Age; band];Effects=MIXED; sample size=2.5e3; round; level=90%; seed=;')).toMatchObject(
      expected,
    );
  });

  test.each([null, '', 0])('a range may have a header, and blanks that arrive as %p', (blank) => {
    const range = [
      ['Option', 'Value'],
      ['by', 'Age; band'],
      [blank, blank],
      ['effects', 'mixed'],
      ['sample_size', 2500],
      ['round', true],
      ['level', 0.9],
    ];
    expect(parse(range)).toMatchObject(expected);
  });

  test.each([
    ['efects=mixed', /"efects".*"effects"/],
    ['effects=mixd', /"mixd".*"mixed"/],
    ['round=maybe', /TRUE or FALSE/],
    ['level=95', /above 0 and below 1/],
    ['replicates=2.5', /whole number/],
    ['replicates=1e9', /100,000/],
    ['sample_size=1,500', /commas/],
    ['seed=1; seed=2', /seed twice/],
    ['constructor=1', /no option/],
    [[['seed', 1, 2]], /two columns/],
  ])('%p is refused with a remedy', (options, message) => {
    expect(() => parse(options)).toThrow(message);
  });

  test('any text is parsed or refused', () => {
    const piece = fc.oneof(
      fc.string(),
      fc.constantFrom(...Object.keys(declaration.options), '=', ';', '[', ']', '1e999'),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        try {
          expect(Object.keys(parse(pieces.join('')))).toEqual(Object.keys(declaration.options));
        } catch (error) {
          expect(error).toBeInstanceOf(SaeError);
        }
      }),
    );
  });
});

describe('arguments', () => {
  test.each([null, undefined, '', [[null]], [['']], [[0]]])('%p omits an optional one', (blank) => {
    const { call, output } = readCall(declaration, [table, table, table, blank, blank, blank]);
    expect([Object.keys(call.inputs), output]).toEqual([['proxy', 'survey', 'row_totals'], 'mse']);
  });

  test('ragged rows are padded, and errors become their text', () => {
    const { call } = readCall(declaration, [[['a', NaN, { code: '#N/A' }], [true]], table, 5]);
    expect(unpackRange(call.inputs.proxy)).toEqual([
      ['a', '#NUM!', '#N/A'],
      [true, null, null],
    ]);
    expect(unpackRange(call.inputs.row_totals)).toEqual([[5]]);
  });

  test.each([
    [[table, null, table], /needs survey/],
    [[table, [[{ code: '#REF!' }]], table], /survey is #REF!. Select its range again/],
    [[[1, 2], table, table], /proxy must be a list of rows/],
    [[table, table, table, null, 'seed=2'], /one argument later/],
    [[table, table, table, null, table], /output must be one piece of text/],
    [[table, table, table, null, null, null, null, null, 1], /at most 8/],
    [[Array(30_000).fill(Array(1000)), table, table], /limit/],
  ])('a bad call is refused (%#)', (values, message) => {
    expect(() => readCall(declaration, values)).toThrow(message);
  });
});

test('results are rectangles that Excel shows faithfully', () => {
  expect(safeResult([['a', null, -0], [true]])).toEqual([
    ['a', '', 0],
    [true, '', ''],
  ]);
  expect(safeResult([['x'.repeat(40_000)]])[0][0]).toHaveLength(32_767);
  for (const bad of [NaN, Infinity]) expect(() => safeResult([[1, bad]])).toThrow(/Row 1, column 2/);
});

test('summaries give the package’s version', () => {
  expect(VERSION).toBe(manifest.version);
});
