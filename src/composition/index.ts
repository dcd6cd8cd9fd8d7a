export { bootstrap } from './bootstrap/bootstrap';
export type { BootstrapSettings } from './bootstrap/plan';
export type { Accuracy } from './bootstrap/tally';
export { fitGspree, gspree, type GspreeFit, type GspreeModel, type GspreeSettings } from './gspree';
export type { ModelFit } from './model';
export { compareModels, type Candidate, type ModelTest } from './model-tests';
export type { GspreeTables } from './prepare/frame';
export type { Coefficient } from './slopes';
export { tableInteractions } from './interactions';
