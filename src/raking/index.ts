export { fitToTotals, sharesWithin, type FitSettings, type FittedTable } from './fit-to-totals';
export type { Margin, Seed } from './margin';
export { DEFAULT_TOLERANCE, FINEST_TOLERANCE, rake, type Raked, type RakeSettings } from './rake';
export { reconcileMargins } from './reconcile';
export { roundTable } from './round';
export { replaceZeros } from './zeros';
