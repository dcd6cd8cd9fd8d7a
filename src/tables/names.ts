import { count, formatNumber, list, quote } from '../errors';
import type { Value } from './cells';
import { labelKey } from './labels';
import { acrossCount, levelsAt, product, sizesOf } from './shape';
import type { Dimension, LabelColumn, Table } from './table';

const LONGEST_NAME = 100;

/** Census labels are long and differ at their ends, so it is the middle that goes. */
function shorten(label: Value): string {
  const text = String(label).trim();
  return text.length > LONGEST_NAME ? `${text.slice(0, 40)}…${text.slice(-59)}` : text;
}

export const quoteLabel = (label: Value): string => `"${shorten(label)}"`;

/** "Hartlepool (E06000001)", from a code and a name. */
function nameOf(labels: readonly Value[]): string {
  const [code = '', name] = labels.map(shorten).filter((label) => label !== '');
  return name === undefined ? code : `${name} (${code})`;
}

/** A level for a message: "Hartlepool (E06000001)", or "row 3" among bare numbers. */
export function levelName({ identifiers, bare = 'row' }: Dimension, level: number): string {
  if (identifiers.length === 0) return `${bare} ${level + 1}`;
  const name = nameOf(identifiers.map(({ labels }) => labels[level]));
  // A number on its own would not say what it counts.
  return /^[\d.-]+$/.test(name) && identifiers[0].header ? `${identifiers[0].header} ${name}` : name;
}

/** A level for a cell of a result: its name where it has a code too, or its position among bare numbers. */
export function levelLabel({ identifiers }: Dimension, level: number): Value {
  return (identifiers[1] ?? identifiers[0])?.labels[level] ?? level + 1;
}

/** "Hartlepool (E06000001), White", for an index into the values. */
export function cellName({ dimensions }: Table, index: number): string {
  return levelsAt(sizesOf(dimensions), index)
    .map((level, d) => levelName(dimensions[d], level))
    .join(', ');
}

/** A dimension's header, or failing that its first labels. */
export function dimensionName(dimension: Dimension): string {
  const { identifiers, bare = 'row', size } = dimension;
  if (identifiers.length === 0) return `${bare}s`;
  const labels = Array.from({ length: Math.min(size, 2) }, (_, level) => shorten(levelLabel(dimension, level)));
  return identifiers.find(({ header }) => header !== '')?.header ?? `${labels.join(', ')}${size > 2 ? ', …' : ''}`;
}

function describeDimension(dimension: Dimension): string {
  const { identifiers, attributes, size } = dimension;
  const headers = identifiers.map(({ header }) => header).filter((header) => header !== '');
  const name = headers.length > 0 ? list(headers) : dimensionName(dimension);
  const groups = attributes.map(({ header, labels }) => header || quote(labels[0]));
  return `${name} (${formatNumber(size)}${groups.length > 0 ? `, grouped by ${list(groups)}` : ''})`;
}

/** How a range was read, in a line: "331 rows × 6 columns, wide; Code and Name (331) by White, Mixed, … (6)". */
export function describeTable(table: Table): string {
  const { dimensions, layout } = table;
  const sizes = sizesOf(dimensions);
  const down = sizes.length - acrossCount(table);
  const rows = count(layout.rows?.length ?? product(sizes.slice(0, down)), 'row');
  const columns = count(layout.columns?.length ?? product(sizes.slice(down)), 'column');
  if (layout.kind === 'bare') return `${rows} × ${columns}, bare numbers`;
  const shape = layout.kind === 'long' ? rows : `${rows} × ${columns}`;
  return `${shape}, ${layout.kind}; ${dimensions.map(describeDimension).join(' by ')}`;
}

/** The label column with this header: one that names a dimension's levels, or else an attribute of them. */
export function findColumn(table: Table, header: string): { dimension: number; attribute?: LabelColumn } | undefined {
  const key = labelKey(header);
  const named = (column: LabelColumn): boolean => key !== '' && labelKey(column.header) === key;
  for (const [dimension, { identifiers, attributes }] of table.dimensions.entries()) {
    if (identifiers.some(named)) return { dimension };
    const attribute = attributes.find(named);
    if (attribute) return { dimension, attribute };
  }
  return undefined;
}
