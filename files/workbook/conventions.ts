// Two defined names through which a workbook speaks to `sae recalc`. The templates have both.
import { SaeError } from '../../src/errors';
import { Faulty, Unsupported } from './formula/failures';
import { parseFormula } from './formula/parse';
import { resolve } from './formula/references';
import { sizeOf } from './grid';
import { formatReference, type Reference, type Workbook } from './model';

/** A cell that holds the version of the templates' format. */
export const TEMPLATE_VERSION_NAME = 'SAE_template_version';
export const TEMPLATE_VERSION = 1;
/** A cell that holds "OK" or TRUE when the inputs are fit to use, and otherwise says what is wrong. */
export const CHECK_NAME = 'SAE_check';
export const CHECK_PASSED = 'OK';

function namedCell(book: Workbook, name: string): Reference | undefined {
  const definition = book.names.get(name.toUpperCase());
  if (definition === undefined) return undefined;
  try {
    const [token, cell] = [parseFormula(definition), { row: 0, column: 0 }];
    const found = token.kind === 'area' && resolve(token, { book, sheet: book.sheets[0], cell, origin: cell });
    if (found && 'area' in found && sizeOf(found.area) === 1) return found;
  } catch (error) {
    if (!(error instanceof Faulty || error instanceof Unsupported)) throw error;
  }
  throw new SaeError(`The name ${name} must refer to one cell. Correct it in Excel's Name Manager.`);
}

export function refuseNewerTemplate(name: string, book: Workbook): void {
  const cell = namedCell(book, TEMPLATE_VERSION_NAME);
  const version = Number(cell?.sheet.values.get(cell.area.top, cell.area.left));
  if (version > TEMPLATE_VERSION) {
    throw new SaeError(`${name} is a template of version ${version}, from a later release. Upgrade small-area-excel.`);
  }
}

export const findCheck = (book: Workbook): Reference | undefined => namedCell(book, CHECK_NAME);

export function refuseFailedCheck(check: Reference): void {
  const verdict = check.sheet.values.get(check.area.top, check.area.left) ?? '';
  if (verdict === CHECK_PASSED || verdict === true) return;
  const reason = typeof verdict === 'string' && verdict !== '' ? verdict : `It must be ${CHECK_PASSED} or TRUE.`;
  throw new SaeError(`The workbook's own check, in ${formatReference(check)}, has failed. ${reason}`);
}
