import type { Value } from './cells';

/** One label for each level of a dimension, as the user wrote it. */
export interface LabelColumn {
  /** "" where the range gave none, as for categories across the top. */
  header: string;
  labels: Value[];
  /** Its place among the label columns, or among the header rows. Without one, it follows the dimensions' order. */
  position?: number;
}

/** One way of classifying people: areas, age groups, tenures. */
export interface Dimension {
  size: number;
  /** Columns that each name every level: the code first, then the name. None for bare numbers. */
  identifiers: LabelColumn[];
  /** Coarser columns, such as Region. */
  attributes: LabelColumn[];
  /** What a level is called where there are no labels. */
  bare?: 'row' | 'column';
}

/** How the table lay in its range, so that a result can lie the same way. */
export interface Layout {
  kind: 'wide' | 'long' | 'bare';
  /** How many of the last dimensions lie across the top. By default none if the table is long, else one. */
  across?: number;
  /** The combination of side levels in each row, as an index with the last dimension fastest. By default, all in order. */
  rows?: Int32Array;
  /** The same for the dimensions across the top. */
  columns?: Int32Array;
  /** The header of a long table's value column. */
  valueHeader?: string;
  /** Whether a long table came without a header row. */
  headerless?: boolean;
}

/** Counts classified in any number of dimensions. Plain data, so that it can pass to a worker. */
export interface Table {
  /** The argument it came from, for messages. */
  argument: string;
  /** Those down the side from left to right, then the one across the top. */
  dimensions: Dimension[];
  /** The last dimension varies fastest. */
  values: Float64Array;
  layout: Layout;
  /** A survey's "Sample size" column, classified by every dimension except the categories. */
  sampleSizes?: Table;
  /** Everything that was left out or changed, a sentence each. */
  notes: string[];
}
