import { list } from '../errors';
import { without } from '../raking/margin';
import { align, dimensionName, sumTo, type Table } from '../tables';

export interface Matched {
  /** The first table, without any dimension that the truth lacks. */
  table: Table;
  /** In the same order as its values. */
  truth: Float64Array;
  notes: string[];
}

/** Lays the truth over another table. Whichever of them is split more finely is summed to match the other. */
export function matchTruth(table: Table, truth: Table): Matched {
  const all = [...table.dimensions.keys()];
  const loosely = align(table, truth, { sumExtra: true });
  // When each has a dimension that the other lacks, their labels disagree, and a strict match says how.
  const { dimensions, values, notes } = loosely.dimensions.length < all.length ? align(table, truth) : loosely;
  const summed = without(all, dimensions).map((d) => dimensionName(table.dimensions[d]));
  if (summed.length > 0)
    notes.push(`${table.argument} was summed over ${list(summed)}, which ${truth.argument} lacks.`);
  return {
    table: summed.length > 0 ? sumTo(table, dimensions) : table,
    truth: values,
    notes: [...table.notes, ...truth.notes, ...notes],
  };
}
