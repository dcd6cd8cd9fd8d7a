import { Cancelled } from '../../functions/shared-work';
import { SaeError } from '../../src/errors';
import type { Place } from './area';

/** A refusal that concerns cells of the workbook, which the user can go to. */
export class WorkbookError extends SaeError {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** The user has changed cells that an earlier run wrote. They are replaced only with consent. */
export class ResultsEdited extends WorkbookError {}

/** The new results need cells that are the user's. Those are never replaced. */
export class CellsInTheWay extends WorkbookError {}

/** Writing broke off, and so did putting the earlier results back. */
export class NotRestored extends WorkbookError {}

export const STRUCTURE_PROTECTED =
  'The workbook is protected, so sheets cannot be added. Unprotect it on the Review tab.';
const TOO_LARGE =
  'Excel refused the amount of data in one request. Shorten very long text, or use Excel on the desktop.';
const PROTECTED =
  'Excel refused, most likely because a sheet is protected. Unprotect it on the Review tab and try again.';

const EXCEL_FAILURES: Record<string, string> = {
  InvalidOperationInCellEditMode: 'A cell is being edited. Press Enter or Esc in the sheet, then try again.',
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
  AccessDenied: PROTECTED,
  InvalidSelection: 'Select one block of cells, not several blocks or a chart.',
  ItemNotFound: 'A sheet, name or table has been deleted. Pick the input again.',
};

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** Whether Excel turned a whole batch away, so that none of it took effect. */
export const wasTurnedAway = (error: unknown): boolean =>
  ['InvalidOperationInCellEditMode', 'RequestPayloadSizeLimitExceeded'].includes(codeOf(error));

export const isReplyTooLarge = (error: unknown): boolean => codeOf(error) === 'ResponsePayloadSizeLimitExceeded';

/** What happened and what to do, for any error. */
export function explain(error: unknown): string {
  if (error instanceof Cancelled) return 'Cancelled.';
  if (error instanceof SaeError) return error.message;
  const message = error instanceof Error ? error.message : String(error);
  return EXCEL_FAILURES[codeOf(error)] ?? `Something unexpected stopped the work: “${message}” Try again.`;
}
