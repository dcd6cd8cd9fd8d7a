import { SaeError, quote } from '../../src/errors';
import { labelKey, type Value } from '../../src/tables';
import { indices } from '../../src/tables/cells';
import { areShares, sharesOf } from '../charts/composition-charts';
import { isTooLargeToStudy } from '../model/limits';
import type { Result } from '../report/findings';
import { firstFigure, percentColumns } from '../report/number-formats';
import type { Boundary } from './boundaries';

/** A result as one row for each figure, whatever its layout. */
export interface Mappable {
  labels: Value[][];
  measures: { name: string; percent: boolean; values: number[] }[];
}

export function mappable({ section, frame }: Result): Mappable | undefined {
  if (isTooLargeToStudy(frame.cells)) return undefined;
  if (section.table) {
    const { top, left } = frame.margins();
    const across = indices(frame.header.length - left).map((j) =>
      frame.cells.slice(0, top).map((header) => header[left + j]),
    );
    const cells = frame.cells
      .slice(top)
      .flatMap((row) =>
        across.map((labels, j) => ({ labels: row.slice(0, left).concat(labels), value: Number(row[left + j]) })),
      );
    const measure = { name: 'Estimate', percent: section.table === 'shares', values: cells.map(({ value }) => value) };
    return top + left > 0 ? { labels: cells.map(({ labels }) => labels), measures: [measure] } : undefined;
  }
  const first = firstFigure(frame);
  if (first <= 0) return undefined;
  const names = [frame.header[first], 'CV'];
  const percent = percentColumns(section, frame);
  const measures = names.map((name) => ({ name, percent: percent.includes(name), values: frame.numbers(name) }));
  // A map of counts mostly shows where the large areas are.
  if (section.counts && !areShares(frame))
    measures.unshift({ name: 'Share', percent: true, values: sharesOf(frame, 'Estimate') });
  return { labels: frame.cells.slice(1).map((row) => row.slice(0, first)), measures };
}

export interface Join {
  /** The boundaries that have figures, each with the key of its area. */
  shapes: { boundary: Boundary; area: string; name: string }[];
  /** The areas that have figures but no boundary. */
  unmatched: string[];
  /** For each category, age group and so on: the row of each area. */
  groups: Map<string, Map<string, number>>;
}

const keyOf = (label: unknown): string =>
  typeof label === 'string' || typeof label === 'number' ? labelKey(label) : '';

/** The label column and the property that share the most labels. */
function bestPair(keys: string[][], boundaries: Boundary[]): { column: number; property: string; shared: number } {
  let best = { column: 0, property: '', shared: 0 };
  const labels = keys.map((column) => [...new Set(column)]);
  for (const property of new Set(boundaries.flatMap(({ names }) => Object.keys(names)))) {
    const present = new Set(boundaries.map(({ names }) => keyOf(names[property])));
    labels.forEach((distinct, column) => {
      const shared = distinct.filter((key) => key !== '' && present.has(key)).length;
      if (shared > best.shared) best = { column, property, shared };
    });
  }
  return best;
}

export function joinToBoundaries({ labels }: Mappable, boundaries: Boundary[]): Join {
  const keys = indices(labels[0].length).map((j) => labels.map((row) => keyOf(row[j])));
  const { column, property, shared } = bestPair(keys, boundaries);
  if (shared === 0) {
    throw new SaeError(
      `Nothing in the file is named like the areas, such as ${quote(labels[0][0])}. Choose boundaries with the same codes or names.`,
    );
  }
  const areas = keys[column];
  const firstRows = new Map([...areas.entries()].reverse().map(([row, area]) => [area, row]));
  // A name or a region is the same all through an area's rows. The other labels tell those rows apart.
  const describes = keys.map((each) => areas.every((area, row) => each[row] === each[firstRows.get(area)!]));
  const labelOf = (row: number, describing: boolean): string =>
    labels[row].filter((_, j) => describes[j] === describing).join(', ');
  const groups: Join['groups'] = new Map();
  areas.forEach((area, row) => {
    const group = labelOf(row, false);
    groups.set(group, (groups.get(group) ?? new Map()).set(area, row));
  });
  const shapes = boundaries.flatMap((boundary) => {
    const area = keyOf(boundary.names[property]);
    return area !== '' && firstRows.has(area) ? [{ boundary, area, name: labelOf(firstRows.get(area)!, true) }] : [];
  });
  const drawn = new Set(shapes.map(({ area }) => area));
  const unmatched = [...new Set(areas)]
    .filter((area) => !drawn.has(area))
    .map((area) => labelOf(firstRows.get(area)!, true));
  return { shapes, unmatched, groups };
}
