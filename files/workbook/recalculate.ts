import { NAMESPACE } from '../../functions/catalogue';
import { SaeError } from '../../src/errors';
import { Calculation, definitionOf, type Evaluate } from './calculation';
import { findCheck, refuseFailedCheck, refuseNewerTemplate } from './conventions';
import { callsSae } from './formula/precedents';
import { formatReference, type Formula, type Workbook } from './model';
import { notesOn } from './notes';
import { unlessDamaged, unpackWorkbook } from './read/archive';
import { readWorkbook } from './read/workbook';
import { pack } from './write/package';
import { recalculateOnOpening, writeResults } from './write/results';

export interface Recalculated {
  bytes: Uint8Array;
  /** Where each SAE formula's result now lies, and whether it differs from the saved one. */
  results: { range: string; changed: boolean }[];
  notes: string[];
}

function findSaeFormulas(book: Workbook, formulas: readonly Formula[]): Set<Formula> {
  // Looking for the namespace first saves splitting up the formulas of a large workbook.
  const mention = new RegExp(`${NAMESPACE}[._][\\w.]+\\(`, 'i');
  const inNames = [book, ...book.sheets].some(({ names }) => [...names.values()].some((text) => mention.test(text)));
  return new Set(formulas.filter((each) => (inNames || mention.test(each.text)) && callsSae(definitionOf(book, each))));
}

/** An xlsx file with the results of its SAE formulas worked out afresh. `name` is for messages. */
export async function recalculate(name: string, bytes: Uint8Array, evaluate: Evaluate): Promise<Recalculated> {
  const parts = unpackWorkbook(name, bytes);
  const book = unlessDamaged(name, () => readWorkbook(name, parts));
  refuseNewerTemplate(name, book);
  const formulas = book.sheets.flatMap((sheet) => sheet.formulas);
  const ours = findSaeFormulas(book, formulas);
  if (ours.size === 0) throw new SaeError(`${name} has no ${NAMESPACE} formulas. Check that it is the right workbook.`);

  const calculation = new Calculation(book, ours, evaluate);
  const check = findCheck(book);
  const checking = check?.sheet.owners.get(check.area.top, check.area.left);
  await calculation.run(checking ? [checking, ...ours] : [...ours]);
  if (check) refuseFailedCheck(check);

  const { computed, trusted, changed } = calculation;
  const leftToExcel = changed.size > 0 ? formulas.filter((each) => !computed.has(each) && !trusted.has(each)) : [];
  unlessDamaged(name, () => {
    writeResults(parts, book, calculation);
    if (leftToExcel.length > 0) recalculateOnOpening(parts);
  });
  return {
    bytes: pack(parts),
    results: [...ours].map((formula) => ({ range: formatReference(formula), changed: changed.has(formula) })),
    notes: notesOn(calculation, leftToExcel),
  };
}
