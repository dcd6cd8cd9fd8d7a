export { parseFormula, writeFormula, writeName, type Formula, type Term, type Variable } from './formula';
