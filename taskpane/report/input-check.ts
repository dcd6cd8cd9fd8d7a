// A formula in plain Excel, which warns when a sheet no longer matches its inputs. It works without the add-in.
import type { Value } from '../../src/tables';
import { reference } from '../workbook/area';
import { edgesOf, type Input } from '../workbook/sources';
import { quoteText } from './formula';

export interface CheckedInput extends Input {
  /** As a formula spells it. */
  name: string;
}

const OUTGROWN = 'Out of date: there are new cells beside or beneath an input. Run the model again in the pane.';
const CHANGED = 'Out of date: the inputs have changed since this sheet was written. Run the model again in the pane.';

const isError = (cell: Value): boolean => typeof cell === 'string' && /^#[A-Z/0_]+[!?A]$/.test(cell);

const literal = (value: number, digits: number): string => String(Number(value.toPrecision(digits))).toUpperCase();

function edgesAreFuller(inputs: CheckedInput[], edges: (input: CheckedInput) => string[]): string[] {
  const bounded = inputs.filter(({ unbounded }) => !unbounded);
  const filled = bounded.reduce((cells, { beyond }) => cells + beyond.below + beyond.right, 0);
  return bounded.length > 0 ? [`COUNTA(${bounded.flatMap(edges).join(',')})>${filled}`] : [];
}

const movingEdges = ({ name }: CheckedInput): string[] => [
  `OFFSET(${name},ROWS(${name}),0,1,COLUMNS(${name}))`,
  `OFFSET(${name},0,COLUMNS(${name}),ROWS(${name}),1)`,
];

const fixedEdges = ({ place }: CheckedInput): string[] =>
  edgesOf(place).map((edge) => reference(place.sheetName, edge!.area));

/** Compares the sum, the sum of squares and the length of the text with what they were. */
function changed({ name, values }: CheckedInput): string[] {
  let [count, sum, size, squares, letters, errors] = [0, 0, 0, 0, 0, false];
  for (const row of values) {
    for (const cell of row) {
      if (typeof cell === 'number')
        [count, sum, size, squares] = [count + 1, sum + cell, size + Math.abs(cell), squares + cell * cell];
      else if (typeof cell === 'string') letters += cell.length;
      errors ||= isError(cell);
    }
  }
  // One error cell would spoil every sum.
  if (errors || !Number.isFinite(squares)) return [`COUNT(${name})<>${count}`];
  const differs = (call: string, value: number, scale: number): string =>
    `ABS(${call}-(${literal(value, 15)}))>${literal(1e-11 * scale + 1e-9, 2)}`;
  return [
    differs(`SUM(${name})`, sum, size),
    differs(`SUMSQ(${name})`, squares, squares),
    `SUMPRODUCT(LEN(${name})*ISTEXT(${name}))<>${letters}`,
  ];
}

function warnIf(outgrown: string[], differences: string[]): string {
  const any = (tests: string[]): string => `OR(${tests.join(',') || 'FALSE'})`;
  const [grown, different] = [OUTGROWN, CHANGED].map(quoteText);
  return `=IFERROR(IF(${any(outgrown)},${grown},IF(${any(differences)},${different},"")),${different})`;
}

/** Live formulas follow their inputs' figures and rows, but the formats and flags suit only so many columns. */
export function liveCheck(inputs: CheckedInput[]): string {
  const widths = inputs
    .filter(({ unbounded }) => !unbounded)
    .map(({ name, place }) => `COLUMNS(${name})<>${place.area.columns}`);
  return warnIf(edgesAreFuller(inputs, movingEdges), widths);
}

/** It has no OFFSET, which would make Excel add up every input again after each edit anywhere. */
export const valuesCheck = (inputs: CheckedInput[]): string =>
  warnIf(edgesAreFuller(inputs, fixedEdges), inputs.flatMap(changed));
