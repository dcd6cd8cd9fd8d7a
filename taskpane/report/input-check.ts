// A formula in plain Excel, which warns when a sheet no longer matches its inputs. It works without the add-in.
import type { Value } from '../../src/tables';
import type { Input } from '../workbook/sources';
import { quoteText } from './formula';

export interface CheckedInput extends Pick<Input, 'values' | 'beyond'> {
  reference: string;
}

const OUTGROWN = 'Out of date: there are new cells beside or beneath an input. Run the model again in the pane.';
const CHANGED = 'Out of date: the inputs have changed since this sheet was written. Run the model again in the pane.';

const isError = (cell: Value): boolean => typeof cell === 'string' && /^#[A-Z/0_]+[!?A]$/.test(cell);

const literal = (value: number, digits: number): string => String(Number(value.toPrecision(digits))).toUpperCase();

function outgrown(inputs: CheckedInput[]): string {
  const edges = inputs.flatMap(({ reference: name }) => [
    `OFFSET(${name},ROWS(${name}),0,1,COLUMNS(${name}))`,
    `OFFSET(${name},0,COLUMNS(${name}),ROWS(${name}),1)`,
  ]);
  return `COUNTA(${edges.join(',')})>${inputs.reduce((cells, { beyond }) => cells + beyond.below + beyond.right, 0)}`;
}

/** Compares the sum, the sum of squares and the length of the text with what they were. */
function changed({ reference: name, values }: CheckedInput): string[] {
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

/** Live formulas follow a change to their inputs by themselves, so they need only the test for new cells. */
export function inputCheck(inputs: CheckedInput[], live: boolean): string {
  const otherwise = live ? '""' : `IF(OR(${inputs.flatMap(changed).join(',')}),${quoteText(CHANGED)},"")`;
  return `=IFERROR(IF(${outgrown(inputs)},${quoteText(OUTGROWN)},${otherwise}),${quoteText(CHANGED)})`;
}
