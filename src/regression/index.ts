export { readRecords, type Records } from '../tables/records';
export type { Diagnostic } from './diagnostics/verdict';
export { diagnoseEblup } from './eblup/diagnose';
export { eblup, type EblupFit, type EblupOptions } from './eblup/eblup';
export { diagnoseFayHerriot } from './fay-herriot/diagnose';
export { fayHerriot, type FayHerriotFit, type FayHerriotOptions } from './fay-herriot/fay-herriot';
export { diagnoseIncome } from './income/diagnose';
export { equivalenceScale } from './income/equivalise';
export { syntheticIncome, type IncomeFit, type IncomeOptions } from './income/synthetic-income';
