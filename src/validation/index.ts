export { backtest, type Backtest, type BacktestSettings } from './backtest';
export type { CensusTables } from './censuses';
export { compare, type Comparison } from './compare';
export type { Method } from './methods';
export { rankMethods, type RankedMethod } from './ranking';
