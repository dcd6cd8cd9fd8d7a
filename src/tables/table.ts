import type { Value } from './cells';

/** One label for each level of a dimension, as the user wrote it. */
export interface LabelColumn {
  /** "" where the range gave none, as for categories across the top. */
  header: string;
  labels: Value[];
}

/** One way of classifying people: areas, age groups, tenures. */
export interface Dimension {
  size: number;
  /** Columns that each name every level: the code first, then the name. None for bare numbers. */
  identifiers: LabelColumn[];
  /** Coarser columns, such as Region. */
  attributes: LabelColumn[];
}

/** How the table lay in its range, so that a result can lie the same way. */
export interface Layout {
  kind: 'wide' | 'long' | 'bare';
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
