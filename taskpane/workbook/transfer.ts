// Cells pass to and from Excel in pieces, because one request or reply may hold at most 5 MB.
import { Cancelled, type Controls } from '../../functions/shared-work';
import type { Value } from '../../src/tables';
import { areaAt, type Area, type Place } from './area';
import { isReplyTooLarge } from './failures';
import { rangeAt, rangeIn } from './ranges';

const CELLS_IN_A_READ = 60_000;
const BYTES_IN_A_WRITE = 2_000_000;

export interface Contents {
  values: Value[][];
  /** A cell's formula, or its value where it has none. */
  formulas: Value[][];
}

interface Piece {
  /** Which of the rectangles it is a part of. */
  index: number;
  from: number;
  to: number;
}

/** Cuts rectangles into runs of rows, and packs those into batches that each cost at most `budget`. */
function pack(rowCounts: number[], cost: (index: number, row: number) => number, budget: number): Piece[][] {
  const batches: Piece[][] = [];
  let spent = Infinity;
  rowCounts.forEach((rows, index) => {
    for (let row = 0; row < rows; row++) {
      const price = cost(index, row);
      if (spent + price > budget) [batches[batches.length], spent] = [[], 0];
      spent += price;
      const batch = batches[batches.length - 1];
      if (batch.at(-1)?.index === index) batch[batch.length - 1].to++;
      else batch.push({ index, from: row, to: row + 1 });
    }
  });
  return batches;
}

const rowsOf = (area: Area, { from, to }: Piece): Area => ({ ...area, row: area.row + from, rows: to - from });

function halve(piece: Piece): Piece[] {
  const middle = Math.floor((piece.from + piece.to) / 2);
  return middle === piece.from
    ? [piece]
    : [
        { ...piece, to: middle },
        { ...piece, from: middle },
      ];
}

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

async function inTurn(batches: Piece[][], send: (batch: Piece[]) => Promise<void>, controls: Controls): Promise<void> {
  for (const [done, batch] of batches.entries()) {
    stopIfCancelled(controls.signal);
    await send(batch);
    controls.onProgress?.((done + 1) / batches.length);
  }
}

async function read<Property extends keyof Contents>(
  context: Excel.RequestContext,
  places: Place[],
  properties: Property[],
  controls: Controls,
): Promise<Pick<Contents, Property>[]> {
  const found = places.map((): Contents => ({ values: [], formulas: [] }));
  const send = async (batch: Piece[]): Promise<void> => {
    const ranges = batch.map((piece) => {
      const { sheetId, area } = places[piece.index];
      return rangeAt(context, { sheetId, area: rowsOf(area, piece) }).load(properties);
    });
    try {
      await context.sync();
    } catch (error) {
      // How long the text is cannot be known beforehand.
      const smaller = batch.flatMap(halve);
      if (!isReplyTooLarge(error) || smaller.length < 2) throw error;
      const middle = Math.ceil(smaller.length / 2);
      await send(smaller.slice(0, middle));
      return send(smaller.slice(middle));
    }
    for (const property of properties) {
      batch.forEach(({ index }, i) => ranges[i][property].forEach((row) => found[index][property].push(row)));
    }
  };
  const rowCounts = places.map(({ area }) => area.rows);
  const cost = (index: number): number => places[index].area.columns * properties.length;
  await inTurn(pack(rowCounts, cost, CELLS_IN_A_READ), send, controls);
  return found;
}

export async function readValues(
  context: Excel.RequestContext,
  places: Place[],
  controls: Controls = {},
): Promise<Value[][][]> {
  return (await read(context, places, ['values'], controls)).map(({ values }) => values);
}

export const readContents = (
  context: Excel.RequestContext,
  places: Place[],
  controls: Controls = {},
): Promise<Contents[]> => read(context, places, ['values', 'formulas'], controls);

/** What each cell holds. A cell that a formula spills into has no formula of its own, only a value. */
export const entries = ({ formulas, values }: Contents): Value[][] =>
  formulas.map((row, i) => row.map((formula, j) => (formula === '' ? values[i][j] : formula)));

/** Excel would read "=1+1" as a formula, "007" as a number and "5-15" as a date. An apostrophe keeps them as text. */
const keepAsText = (cell: Value): Value => (typeof cell === 'string' && cell !== '' ? `'${cell}` : cell);

/** Three bytes a character covers any script, and the budget leaves room for escapes. */
const bytesOf = (row: Value[]): number =>
  row.reduce<number>((bytes, cell) => bytes + (typeof cell === 'string' ? 4 + 3 * cell.length : 24), 2);

/** Writes rectangles of values to a sheet. Whatever is queued goes with the first piece. */
export async function writeValues(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  blocks: { row: number; column: number; cells: Value[][] }[],
  controls: Controls = {},
): Promise<void> {
  const send = async (batch: Piece[]): Promise<void> => {
    for (const piece of batch) {
      const { row, column, cells } = blocks[piece.index];
      const area = rowsOf(areaAt(row, column, cells.length, cells[0].length), piece);
      rangeIn(sheet, area).values = cells.slice(piece.from, piece.to).map((each) => each.map(keepAsText));
    }
    await context.sync();
  };
  const rowCounts = blocks.map(({ cells }) => cells.length);
  const batches = pack(rowCounts, (index, row) => bytesOf(blocks[index].cells[row]), BYTES_IN_A_WRITE);
  await inTurn(batches.length > 0 ? batches : [[]], send, controls);
}
