import { NAMESPACE } from '../../functions/catalogue';

const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'`;
/** "SAE.IPF(", or what Excel shows when it has lost the add-in: "_xldudf_SAE_IPF(" and "_xll.SAE.IPF(". */
const CALL = String.raw`(?<![\w.])(?:_xldudf_${NAMESPACE}_|(?:_xll\.|_xlfn\.|_xludf\.)?${NAMESPACE}\.)(\w+)\(`;
const QUOTED_OR_CALL = new RegExp(`${QUOTED}|${CALL}`, 'gi');

/** A formula with each of our functions spelt as a user would type it. Text in quotes is left alone. */
export const plainFormula = (formula: string): string =>
  formula.replace(QUOTED_OR_CALL, (whole, name?: string) => (name ? `${NAMESPACE}.${name.toUpperCase()}(` : whole));

/** The names of our functions that a formula calls. */
export const functionsIn = (formula: string): string[] =>
  [...formula.matchAll(QUOTED_OR_CALL)].flatMap(([, name]) => (name ? [name.toUpperCase()] : []));
