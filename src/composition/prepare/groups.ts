import { SaeError, formatNumber, quote } from '../../errors';
import { gather } from '../../numeric/arrays';
import { acrossColumns, rowShares, toColumns, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import type { Margin } from '../../raking';
import { union } from '../../raking/margin';
import { labelKey, levelName, levelsAt, type Value } from '../../tables';
import { indices } from '../../tables/cells';
import { isAreaCode } from '../../tables/labels';
import { makePositive } from '../interactions';
import type { Classification, Group } from '../problem';
import { parentIndex, project, type Attribute, type Frame } from './frame';
import { positiveWithNotes } from './positive-proxy';

/** A source's values with a row for each combination of `dimensions`, and a column for each category. */
export const byCategory = (
  frame: Frame,
  source: Pick<Margin, 'dimensions' | 'values'>,
  dimensions: number[],
): Columns =>
  toColumns(project(frame.table, source, [...dimensions, frame.category]), frame.table.dimensions[frame.category].size);

export function rowName({ table }: Frame, dimensions: number[], index: number): string {
  const levels = levelsAt(
    dimensions.map((d) => table.dimensions[d].size),
    index,
  );
  return levels.map((level, i) => levelName(table.dimensions[dimensions[i]], level)).join(' / ');
}

/** Numbers an attribute's labels in order of first appearance, and gives each unit its number. */
function classify(frame: Frame, { dimension, labels }: Attribute): { labels: Value[]; classes: Int32Array } {
  const numbers = new Map<string, number>();
  const distinct: Value[] = [];
  const ofLevel = labels.map((label) => {
    if (!numbers.has(labelKey(label))) numbers.set(labelKey(label), distinct.push(label) - 1);
    return numbers.get(labelKey(label)) ?? 0;
  });
  return {
    labels: distinct,
    classes: parentIndex(frame.table, frame.units, [dimension]).map((level) => ofLevel[level]),
  };
}

/** The members of each class, in order. */
function membersOf(classes: Int32Array, count: number): Int32Array[] {
  const members = indices(count).map((): number[] => []);
  classes.forEach((chosen, index) => members[chosen].push(index));
  return members.map((list) => Int32Array.from(list));
}

/** Where row_totals is not split by group, each row's total is shared as in the first table that is. */
function partSizes(frame: Frame, parts: number[]): Float64Array {
  const { table, rows, proxies, survey } = frame;
  const totals = project(table, frame.rowTotals ?? proxies[0], parts);
  if (parts.length === rows.length) return totals;
  const groups = parts.filter((d) => !rows.includes(d));
  const split = proxies.find(({ dimensions }) => groups.every((d) => dimensions.includes(d)));
  const overall = project(table, split ?? survey, groups);
  const everywhere = project(table, { dimensions: groups, values: overall }, parts);
  const local = split ? project(table, split, parts) : everywhere;
  const localTotals = project(
    table,
    { dimensions: rows, values: project(table, { dimensions: parts, values: local }, rows) },
    parts,
  );
  const whole = sum(overall);
  return totals.map((total, i) => total * (localTotals[i] > 0 ? local[i] / localTotals[i] : everywhere[i] / whole));
}

/** Where row_totals is finer than the survey, the parts of a unit differ from it as they do in the proxy. */
function partWeights(
  sizes: Float64Array,
  units: Int32Array,
  unitProxy: Columns,
  partProxy: Columns | undefined,
): Columns {
  if (!partProxy) return unitProxy.map(() => sizes);
  const [coarse, fine] = [rowShares(unitProxy), rowShares(makePositive(partProxy).columns)];
  const present = acrossColumns(partProxy);
  return fine.map((shares, j) => sizes.map((size, i) => size * (present[i] > 0 ? shares[i] / coarse[j][units[i]] : 1)));
}

/** An ONS area code starts with its country and kind of area: E09 is a London borough, W06 a Welsh authority. */
function areaKinds(frame: Frame, dimension: number): Attribute[] {
  const codes = frame.table.dimensions[dimension].identifiers.find(({ labels }) => labels.every(isAreaCode));
  return codes
    ? [{ header: 'kind of area', dimension, labels: codes.labels.map((code) => String(code).trim().slice(0, 3)) }]
    : [];
}

/** Splits the inputs into the groups that are fitted separately. With `together`, there is one, and `by` only classifies. */
export function buildGroups(
  frame: Frame,
  survey: Margin,
  zeros: number | undefined,
  together: boolean,
): { groups: Group[]; notes: string[] } {
  const { table, units, rows, by } = frame;
  const parts = union(rows, units);
  const proxies = frame.proxies.map((proxy) => byCategory(frame, proxy, units));
  const finer = parts.length > units.length ? byCategory(frame, frame.proxies[0], parts) : undefined;
  const counts = byCategory(frame, survey, units);
  const sizes = partSizes(frame, parts);
  const unitSizes = project(table, { dimensions: parts, values: sizes }, units);
  const [unitOfPart, rowOfPart] = [parentIndex(table, parts, units), parentIndex(table, parts, rows)];

  const separate =
    by && !together ? classify(frame, by) : { labels: ['All'], classes: new Int32Array(unitSizes.length) };
  const unitsOf = membersOf(separate.classes, separate.labels.length);
  const partsOf = membersOf(
    unitOfPart.map((unit) => separate.classes[unit]),
    separate.labels.length,
  );
  const place = new Int32Array(unitSizes.length);
  for (const members of unitsOf) members.forEach((unit, index) => (place[unit] = index));

  const totals =
    unitsOf.length === 1 && frame.columnTotals ? project(table, frame.columnTotals, [frame.category]) : undefined;
  const notes: string[] = [];
  const categoryName = (j: number): string => levelName(table.dimensions[frame.category], j);
  const groups = separate.labels.map((label, g): Group => {
    const members = unitsOf[g];
    const within = separate.labels.length > 1 ? ` for ${quote(label)}` : '';
    const present = (columns: Columns, j: number): boolean => members.some((unit) => columns[j][unit] > 0);
    const categories = indices(counts.length).filter((j) => zeros !== undefined || present(proxies[0], j));
    if (categories.length < 2) {
      throw new SaeError(
        `proxy has people in fewer than two categories${within}, so there is nothing to estimate. Check its selection.`,
      );
    }
    for (const j of indices(counts.length).filter((each) => !categories.includes(each))) {
      const found = sum(gather(counts[j], members));
      const dropped =
        found > 0
          ? `, and the ${formatNumber(found)} in survey were left out. The option zeros=0.5 would let it fill`
          : '';
      notes.push(`proxy has nobody in ${quote(categoryName(j))}${within}, so it stays zero${dropped}.`);
    }
    const select = (columns: Columns, chosen = members): Columns => categories.map((j) => gather(columns[j], chosen));
    const names = {
      row: (i: number) => rowName(frame, units, members[i]),
      column: (j: number) => categoryName(categories[j]),
    };
    const positive = proxies.map((proxy, k) => {
      const { argument } = frame.proxies[k];
      const empty = zeros === undefined ? categories.find((j) => !present(proxy, j)) : undefined;
      if (empty !== undefined) {
        throw new SaeError(
          `${argument} has nobody in ${quote(categoryName(empty))}${within}, so it cannot be blended with proxy. ` +
            `Merge that category with another in every table, or leave ${argument} out.`,
        );
      }
      const filled = positiveWithNotes(argument, select(proxy), zeros, names);
      notes.push(...filled.notes);
      return filled.columns;
    });
    const partUnits = partsOf[g].map((part) => place[unitOfPart[part]]);
    const partProxy = finer && select(finer, partsOf[g]);
    return {
      label,
      partProxy: partProxy && makePositive(partProxy).columns,
      categories,
      units: members,
      proxies: positive,
      counts: select(counts),
      sizes: gather(unitSizes, members),
      categoryTotals: totals && categories.map((j) => totals[j]),
      ...(together ? describeUnits(frame) : { classifications: [] }),
      parts: {
        units: partUnits,
        rows: partsOf[g].map((part) => rowOfPart[part]),
        weights: partWeights(gather(sizes, partsOf[g]), partUnits, positive[0], partProxy),
      },
    };
  });
  return { groups, notes };
}

/** Everything that the labels say about the units: their regions, kinds of area, age groups and so on. */
function describeUnits(frame: Frame): Pick<Group, 'classifications' | 'areas'> {
  const { table, units } = frame;
  const area = units.reduce((best, d) => (table.dimensions[d].size > table.dimensions[best].size ? d : best));
  const splits = units
    .filter((d) => d !== area)
    .flatMap((dimension) =>
      table.dimensions[dimension].identifiers.slice(0, 1).map((column) => ({ ...column, dimension })),
    );
  const all = [...splits, ...frame.attributes, ...areaKinds(frame, area)]
    .filter(({ dimension }) => units.includes(dimension))
    .map((attribute): Classification => ({ name: attribute.header, classes: classify(frame, attribute).classes }));
  const classifications = all.filter(
    ({ classes }, i) =>
      classes.includes(1) &&
      all.slice(0, i).every((earlier) => earlier.classes.some((value, unit) => value !== classes[unit])),
  );
  return { classifications, areas: units.length > 1 ? parentIndex(table, units, [area]) : undefined };
}
