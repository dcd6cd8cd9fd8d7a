// The estimation core: no Office, DOM or Node. Whatever is exported here is kept in every later release.
export * from './composition';
export * from './composition/missing';
export { SaeError, type CellLocation } from './errors';
export type { Columns } from './numeric/columns';
export { fitToTotals, rake, reconcileMargins, roundTable } from './raking';
export type { FitSettings, FittedTable, Margin, Raked, RakeSettings, Seed } from './raking';
export * from './regression';
export * from './survey';
export { align, describeTable, readTable, regroup, slice, sumTo, writeTable } from './tables';
export type { Cell, Dimension, LabelColumn, Layout, Range, Table, Value } from './tables';
export * from './validation';
