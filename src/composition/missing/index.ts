export { gspreeMissing, type MissingFit, type MissingSettings } from './gspree-missing';
export type { RegisterTables } from './register';
export { directTable, modelTable } from './tables';
