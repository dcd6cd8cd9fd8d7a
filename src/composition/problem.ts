import type { Columns } from '../numeric/columns';
import type { Value } from '../tables';

/** How the proxy's interactions carry over: one β, one per category, a matrix (MSPREE), or unchanged (SPREE). */
export type Slopes = 'common' | 'category' | 'matrix' | '1';

export interface ModelSettings {
  /** The adaptive recipe takes the place of the other three settings. */
  adaptive: boolean;
  slopes: Slopes;
  mixed: boolean;
  /** Where the variances of the random effects come from. A list has one for each category. */
  variances: 'category' | 'common' | 'proxies' | number[];
}

/** A coarse way of sorting a group's units, such as their region. */
export interface Classification {
  name: string;
  /** Each unit's class, counted from 0. */
  classes: Int32Array;
}

/** What one fit sees. Its units are the areas, or the areas by whatever else survey and totals are both split by. */
export interface Sample {
  /** Each proxy's counts, with zeros replaced. */
  proxies: Columns[];
  /** The survey's counts, divided by its design effect. */
  counts: Columns;
  /** The present population of each unit. */
  sizes: Float64Array;
  /** The present total of each category, where it is known. */
  categoryTotals?: number[];
  classifications: Classification[];
  /** Each unit's area, where areas are split into several units. */
  areas?: Int32Array;
}

/** The part of the table that is fitted on its own: one value of `by`, or everything. */
export interface Group extends Sample {
  label: Value;
  /** The table's categories that the group's columns stand for. One that is empty in the proxy is left out. */
  categories: number[];
  /** Each unit's place among all the table's units. */
  units: Int32Array;
  /** How fitted proportions become counts: part i adds weight × the proportions of its unit to its row of the result. */
  parts: { units: Int32Array; rows: Int32Array; weights: Columns };
  /** Where the parts are finer than the units, the first proxy's counts in them, with zeros replaced. */
  partProxy?: Columns;
}

/** The totals that a result must meet, and what is needed to take category totals from a survey. */
export interface Totals {
  rows: Float64Array;
  /** Each row's block. Category totals that are split, say by sex, have a block for each part. */
  blocks: Int32Array;
  /** Row by row for the blocks, a column for each category. */
  columns: Float64Array;
  /** Present where the survey supplies the category totals: each unit's area, and each area's population. */
  survey?: { areas: Int32Array; sizes: Float64Array };
}
