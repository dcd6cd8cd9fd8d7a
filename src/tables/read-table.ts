import { SaeError, quote } from '../errors';
import { indices, isBlank, transpose, type Range, type Value } from './cells';
import { labelKey } from './labels';
import { cellName } from './names';
import { classify, factorise } from './reading/dimensions';
import { sumTo } from './reshape';
import { checkSize, product, sizesOf } from './shape';
import type { Dimension, Table } from './table';
import { looksNumeric } from './text-numbers';

export interface ReadOptions {
  /** The value of suppressed cells. Without it they are refused. */
  suppressed?: number;
  /** Allows negative values. */
  negative?: boolean;
  /** Sets a "Sample size" column aside. */
  sampleSize?: boolean;
  /** The range is a margin, so a single row or column is one dimension. */
  totals?: boolean;
}

function readBare(range: Range, argument: string, totals: boolean): Table {
  const rows: Dimension = { size: range.length, identifiers: [], attributes: [], bare: 'row' };
  const columns: Dimension = { size: range[0].length, identifiers: [], attributes: [], bare: 'column' };
  const values = Float64Array.from(range.flat(), Number);
  const table: Table = { argument, dimensions: [rows, columns], values, layout: { kind: 'bare' }, notes: [] };
  return totals && Math.min(rows.size, columns.size) === 1 ? sumTo(table, [columns.size === 1 ? 0 : 1]) : table;
}

function readLabelled(range: Range, argument: string, options: ReadOptions): Table {
  const isText = (cell: Range[0][0]): boolean => !isBlank(cell) && !looksNumeric(cell);
  const headerless = !isText(range[0].at(-1) ?? null);
  const body = headerless ? range : range.slice(1);
  const columns = transpose(body);
  const side = indices(columns.length).filter((j) => columns[j].some(isText));
  if (side.length === 0 && columns.length === 1) return readBare(body, argument, true);
  const sizes = options.sampleSize ? range[0].findIndex((cell) => labelKey(cell) === 'samplesize') : -1;
  const top = indices(columns.length).filter((j) => !side.includes(j) && j !== sizes);
  if (top.length === 0) throw new SaeError(`${argument} has no counts. Select the table with its labels.`);
  const header = (j: number): string => (headerless ? '' : String(range[0][j] ?? ''));
  const { dimensions, levels } = classify(
    side.map((j) => factorise({ header: header(j), labels: columns[j] as Value[], position: j })),
  );
  const across =
    top.length > 1
      ? [{ size: top.length, identifiers: [{ header: '', labels: top.map(header) }], attributes: [] }]
      : [];
  const all = [...dimensions, ...across];
  checkSize(sizesOf(all), argument);
  const rows = Int32Array.from(body, (_, i) =>
    levels.reduce((index, each, d) => index * dimensions[d].size + each[i], 0),
  );
  const values = new Float64Array(product(sizesOf(all)));
  body.forEach((row, i) => top.forEach((j, k) => (values[rows[i] * top.length + k] = Number(row[j]))));
  const layout = { kind: across.length ? 'wide' : 'long', rows, valueHeader: header(top[0]), headerless } as const;
  const table: Table = { argument, dimensions: all, values, layout, notes: [] };
  if (sizes >= 0) {
    const kept = across.length ? dimensions : dimensions.slice(0, -1);
    const people = new Float64Array(product(sizesOf(kept)));
    body.forEach(
      (row, i) => (people[Math.floor((rows[i] * top.length * people.length) / values.length)] = Number(row[sizes])),
    );
    table.sampleSizes = { argument, dimensions: kept, values: people, layout: { kind: 'long' }, notes: [] };
  }
  return table;
}

/** Reads a table of counts from a range. */
export function readTable(range: Range, argument: string, options: ReadOptions = {}): Table {
  const bare = range.every((row) => row.every((cell) => isBlank(cell) || looksNumeric(cell)));
  const table = bare ? readBare(range, argument, options.totals ?? false) : readLabelled(range, argument, options);
  const wrong = table.values.findIndex((value) => Number.isNaN(value) || (value < 0 && !options.negative));
  if (wrong < 0) return table;
  throw new SaeError(
    `${argument} has ${quote(table.values[wrong])} at ${cellName(table, wrong)}. Give a count of 0 or more.`,
  );
}
