import { SaeError, count, list } from '../errors';
import { sum } from '../numeric/vectors';
import { align, dimensionName, sizesOf, type Table } from '../tables';
import { acrossCount } from '../tables/shape';
import { shared, without, type Margin } from './margin';
import { Projection } from './projection';
import { DEFAULT_TOLERANCE, FINEST_TOLERANCE, rake, type Raked, type RakeSettings } from './rake';
import { reconcileMargins } from './reconcile';
import { roundTable } from './round';
import { replaceZeros } from './zeros';

export interface FitSettings extends RakeSettings {
  /** Scales later totals to the first however much they differ. */
  rescale?: boolean;
  round?: boolean;
  /** The value for zero cells of the seed. */
  zeros?: number;
}

export interface FittedTable extends Raked {
  /** The dimensions that make a row, within which proportions add up to one. */
  rowDimensions: number[];
}

/** Updates a table to new totals, matched to it by label: first those of its rows, then its columns, then any others. */
export function fitToTotals(table: Table, totals: readonly Table[], settings: FitSettings = {}): FittedTable {
  const aligned = totals.map((each, i) => ({
    argument: each.argument,
    ...align(table, each, { position: usualPosition(table, each, i) }),
  }));
  checkCoverage(table, aligned);
  const { margins, notes: scaling } = reconcileMargins(table, aligned, { rescale: settings.rescale ?? false });
  const { seed, notes: filling } = replaceZeros(table, settings.zeros);
  const raked = rake(seed, margins, settings.round ? closeEnoughToRound(margins, settings) : settings);
  const rounded = settings.round ? roundTable(seed, raked.values, margins) : { values: raked.values, notes: [] };
  const notes = [
    ...aligned.flatMap((each) => each.notes),
    ...scaling,
    ...filling,
    ...describeZeros(seed),
    ...raked.notes,
    ...rounded.notes,
  ];
  return { ...raked, values: rounded.values, rowDimensions: rowDimensions(table, margins), notes };
}

/** Whole counts can meet their totals only if the fractional ones miss them by much less than one. */
function closeEnoughToRound([first]: readonly Margin[], { tolerance = DEFAULT_TOLERANCE }: RakeSettings): RakeSettings {
  return { tolerance: Math.min(tolerance, Math.max(FINEST_TOLERANCE, 0.01 / sum(first.values))) };
}

const sideOf = (table: Table): number[] => [...table.dimensions.keys()].slice(0, -Math.max(1, acrossCount(table)));

/** What totals without labels stand for: the rows, the columns, or for further totals the dimension of their length. */
function usualPosition(table: Table, totals: Table, index: number): number[] | undefined {
  if (index > 1) return undefined;
  const side = sideOf(table);
  if (index === 1) return without([...table.dimensions.keys()], side);
  return side.length > 1 && totals.values.length === table.dimensions[0].size ? [0] : side;
}

/** Refuses totals that are all zero, and the same totals given for both rows and columns. */
function checkCoverage(table: Table, margins: readonly Margin[]): void {
  const empty = margins.find(({ values }) => sum(values) === 0);
  if (empty) throw new SaeError(`${empty.argument} adds up to 0. Select the cells that hold the totals.`);
  const [rows, columns] = margins;
  if (!columns || String(rows.dimensions) !== String(columns.dimensions)) return;
  const names = list(rows.dimensions.map((dimension) => dimensionName(table.dimensions[dimension])));
  throw new SaeError(
    `${rows.argument} and ${columns.argument} are both totals by ${names}. ` +
      `Give one set for the rows of ${table.argument} and the other for its columns.`,
  );
}

function describeZeros({ argument, values }: Table): string[] {
  const zeros = values.reduce((total, value) => total + +(value === 0), 0);
  if (zeros === 0) return [];
  return [`${count(zeros, 'zero cell')} of ${argument} stayed zero. The option zeros=0.5 lets people appear there.`];
}

/** A long table, or one with its areas across the top, has as its columns whatever only the second totals cover. */
function rowDimensions(table: Table, [rows, columns]: readonly Margin[]): number[] {
  const side = sideOf(table);
  const upright = acrossCount(table) > 0 && shared(rows.dimensions, side).length === rows.dimensions.length;
  const categories = without(columns?.dimensions ?? [], rows.dimensions);
  return upright || categories.length === 0 ? side : without([...table.dimensions.keys()], categories);
}

/** Each cell as a share of its total over `dimensions`, or null where that total is zero. */
export function sharesWithin(table: Table, values: Float64Array, dimensions: readonly number[]): (number | null)[] {
  const projection = new Projection(sizesOf(table.dimensions), dimensions);
  const totals = projection.add(new Float64Array(values.length), projection.sum(values));
  return Array.from(values, (value, cell) => (totals[cell] > 0 ? value / totals[cell] : null));
}
