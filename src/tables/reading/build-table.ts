import { count } from '../../errors';
import { indices } from '../cells';
import { cellName } from '../names';
import { checkSize, product, sizesOf } from '../shape';
import type { Dimension, Table } from '../table';
import { classifyAxis, combine, type Classification } from './dimensions';
import { labelsAt, lineName, type Axis, type Draft } from './draft';
import { CellChecker, type CellOptions } from './figures';
import { readSampleSizes } from './sample-sizes';

function classify(axis: Axis, isDimension: boolean): Classification {
  if (!isDimension) return { dimensions: [], levels: [] };
  if (axis.labels.length > 0) return classifyAxis(axis);
  const dimension: Dimension = { size: axis.lines.length, identifiers: [], attributes: [], bare: axis.noun };
  return { dimensions: [dimension], levels: [Int32Array.from(indices(dimension.size))] };
}

function refuseRepeats({ grid, side, top }: Draft, axis: Axis, combined: Int32Array, size: number): void {
  const firsts = new Int32Array(size).fill(-1);
  const repeats: number[] = [];
  combined.forEach((index, line) => (firsts[index] < 0 ? (firsts[index] = line) : repeats.push(line)));
  if (repeats.length === 0) return;
  const [line] = repeats;
  const places = `${axis.noun}s ${axis.lines[firsts[combined[line]]] + 1} and ${axis.lines[line] + 1}`;
  const remedy =
    repeats.length > 2
      ? `${count(repeats.length, axis.noun)} repeat: include the labels that tell them apart, or add them up (DIRECT counts survey records).`
      : 'Remove one, add them together, or include a code that tells them apart.';
  const [row, column] = axis === side ? [side.lines[line], 0] : [side.lines[0], top.lines[line]];
  grid.refuse(`has ${lineName(axis, line)} twice, in ${places} of the range. ${remedy}`, row, column);
}

/** The order of some lines, or nothing if it is the plain one. */
const orderOf = (combined: Int32Array, size: number): Int32Array | undefined =>
  combined.length === size && combined.every((index, line) => index === line) ? undefined : combined;

/** Places each figure by its labels. `vector` says that a single line without labels is not a dimension. */
export function buildTable(draft: Draft, options: CellOptions, vector: boolean): Table {
  const { grid, side, top, figures } = draft;
  const bare = !draft.hasHeader && side.labels.length === 0;
  const hasColumns = top.lines.length > 1 || (bare && !vector);
  const hasRows = side.lines.length > 1 || side.labels.length > 0 || !hasColumns || (bare && !vector);
  const [down, across] = [classify(side, hasRows), classify(top, hasColumns)];
  const dimensions = [...down.dimensions, ...across.dimensions];
  checkSize(sizesOf(dimensions), grid.argument);
  const [height, width] = [product(sizesOf(down.dimensions)), product(sizesOf(across.dimensions))];
  const [rows, columns] = [combine(down, side.lines.length), combine(across, top.lines.length)];
  refuseRepeats(draft, side, rows, height);
  refuseRepeats(draft, top, columns, width);

  const table: Table = {
    argument: grid.argument,
    dimensions,
    values: new Float64Array(height * width),
    layout: {
      kind: bare ? 'bare' : hasColumns ? 'wide' : 'long',
      across: across.dimensions.length,
      rows: orderOf(rows, height),
      columns: orderOf(columns, width),
      valueHeader: hasColumns || !draft.hasHeader ? undefined : labelsAt(top, 0).join(': '),
      headerless: !draft.hasHeader,
    },
    notes: grid.notes,
  };
  const checker = new CellChecker(grid, options);
  let index = 0;
  const name = (): string => cellName(table, index);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < columns.length; j++) {
      index = rows[i] * width + columns[j];
      table.values[index] = checker.check(
        figures.values[side.offsets[i] + top.offsets[j]],
        side.lines[i],
        top.lines[j],
        name,
      );
    }
  }
  if (draft.sampleSize)
    table.sampleSizes = readSampleSizes(draft, draft.sampleSize.axis === top ? down : across, checker);
  checker.noteChanges();
  if (rows.length < height) grid.note(`took ${count(height - rows.length, 'absent row')} as 0.`);
  return table;
}
