// The estimation core: no Office, DOM or Node.
export * from './composition';
export { SaeError, type CellLocation } from './errors';
export type { Columns } from './numeric/columns';
export { Random } from './numeric/random';
export * from './raking';
export * from './regression';
export * from './survey';
export { align, describeTable, readTable, regroup, slice, sumTo, writeTable } from './tables';
export type { Cell, Dimension, LabelColumn, Layout, Range, Table, Value } from './tables';
