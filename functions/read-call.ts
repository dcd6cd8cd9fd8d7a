import { SaeError, formatNumber, quote, suggest } from '../src/errors';
import { MOST_CELLS } from '../src/limits';
import type { Cell, Range } from '../src/tables/cells';
import type { Argument, CallRecord, Declaration } from './declaration';
import { packRange, unpackRange, type PackedRange } from './packed-range';
import { parseOptions } from './parse-options';

/** A call with its arguments checked and copied, so that later changes to the caller's arrays cannot reach it. */
export interface Call extends CallRecord {
  inputs: Record<string, PackedRange | string | undefined>;
  options: Record<string, unknown>;
  /** The number of cells in the inputs. */
  cells: number;
}

/** A range may hold labels, titles and totals besides its table, and a long table has several cells to a count. */
const MOST_RANGE_CELLS = 4 * MOST_CELLS;

function readCell(value: unknown): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : '#NUM!';
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === null || value === undefined) return null;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString().slice(0, 10);
  // Excel passes an error cell as an object with a code.
  const { code } = value as { code?: unknown };
  return typeof code === 'string' && code.startsWith('#') ? code : '#VALUE!';
}

function readRange(value: unknown, name: string): PackedRange {
  if (!Array.isArray(value)) return packRange([[value]], 1, readCell);
  let width = 0;
  for (const row of value as unknown[]) {
    if (!Array.isArray(row)) throw new SaeError(`${name} must be a list of rows, such as [[1, 2], [3, 4]].`);
    width = Math.max(width, row.length);
  }
  if (width * value.length > MOST_RANGE_CELLS) {
    throw new SaeError(
      `${name} has ${formatNumber(width * value.length)} cells, and the limit for a table is ` +
        `${formatNumber(MOST_CELLS)}. Select only the table, or split it by region.`,
    );
  }
  return packRange(value as unknown[][], width, readCell);
}

const isEmpty = (cell: Cell): boolean => cell === null || (typeof cell === 'string' && cell.trim() === '');

function isOmitted({ numbers, others }: PackedRange, { optional, kind }: Argument): boolean {
  if (numbers.length !== 1 || kind === 'cells') return numbers.length === 0;
  // Some builds of Excel send a blank as 0.
  return others.some(isEmpty) || (optional === true && numbers[0] === 0);
}

/** An argument that is one error has lost its range, or comes from a formula that failed. */
function refuseError({ numbers, others: [cell] }: PackedRange, { name, kind }: Argument): void {
  if (kind === 'cells' || numbers.length !== 1 || !/^#([A-Z\d/_]+[!?]|N\/A)$/.test(String(cell))) return;
  throw new SaeError(`${name} is ${cell}. Select its range again, or mend the formula or name that it comes from.`);
}

function readText(range: PackedRange, name: string): string {
  const filled = unpackRange(range)
    .flat()
    .filter((cell) => !isEmpty(cell) && cell !== 0);
  if (filled.length === 1) return String(filled[0]).trim();
  throw new SaeError(`${name} must be one piece of text or one cell. Check the order of the arguments.`);
}

function chooseOutput({ name, outputs }: Declaration, typed: string | undefined): string {
  const names = Object.keys(outputs);
  const output = typed?.toLowerCase() ?? names[0];
  if (names.includes(output)) return output;
  const remedy = output.includes('=')
    ? 'Options come one argument later: put another comma before them.'
    : suggest(output, names);
  throw new SaeError(`${name} has no output ${quote(typed ?? '')}. ${remedy}`);
}

/** Checks the arguments of a call against its declaration. */
export function readCall(declaration: Declaration, values: readonly unknown[]): { call: Call; output: string } {
  const { name, arguments: declared } = declaration;
  if (values.slice(declared.length).some((value) => value !== null && value !== undefined)) {
    throw new SaeError(`${name} takes at most ${declared.length} arguments. Remove the extra ones.`);
  }
  const inputs: Call['inputs'] = {};
  let cells = 0;
  let output: string | undefined;
  let options: Range | undefined;
  declared.forEach((argument, index) => {
    const range = readRange(values[index], argument.name);
    refuseError(range, argument);
    if (values[index] === undefined || isOmitted(range, argument)) {
      if (!argument.optional) throw new SaeError(`${name} needs ${argument.name}. ${argument.description}`);
    } else if (argument.kind === 'output') output = readText(range, argument.name);
    else if (argument.kind === 'options') options = unpackRange(range);
    else {
      inputs[argument.name] = argument.kind === 'text' ? readText(range, argument.name) : range;
      cells += range.numbers.length;
    }
  });
  const chosen = chooseOutput(declaration, output);
  const parsed = parseOptions(declaration.options, options);
  return { call: { name, inputs, options: parsed.values, given: parsed.given, cells }, output: chosen };
}
