// The estimation core: no Office, DOM or Node.
export { SaeError, type CellLocation } from './errors';
export { Random } from './numeric/random';
export type { Cell, Range, Value } from './tables/cells';
export type { Dimension, LabelColumn, Layout, Table } from './tables/table';
