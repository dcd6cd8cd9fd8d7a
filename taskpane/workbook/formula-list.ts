import { catalogue } from '../../functions/catalogue';
import type { Controls } from '../../functions/shared-work';
import type { Value } from '../../src/tables';
import { cellOf, type Place } from './area';
import { loadArea, rangeAt } from './ranges';
import { functionsIn, plainFormula } from './stored-formula';
import { readContents, type Contents } from './transfer';

export interface FormulaCell {
  place: Place;
  formula: string;
  /** `broken` shows #NAME? and can be repaired; `unknown` calls a function that this version lacks. */
  state: 'working' | 'broken' | 'locked' | 'unknown' | 'error';
  shows: Value;
}

/** The cells that call one of our functions. Text that merely looks like a formula is its own value. */
export const ourFormulas = (place: Place, { formulas, values }: Contents): Omit<FormulaCell, 'state'>[] =>
  formulas.flatMap((row, i) =>
    row.flatMap((formula, j) =>
      typeof formula === 'string' && formula[0] === '=' && formula !== values[i][j] && functionsIn(formula).length > 0
        ? [{ place: cellOf(place, i, j), formula, shows: values[i][j] }]
        : [],
    ),
  );

function stateOf({ formula, shows }: Omit<FormulaCell, 'state'>, locked: boolean): FormulaCell['state'] {
  if (functionsIn(formula).some((called) => !catalogue.some(({ name }) => name === called))) return 'unknown';
  if (shows === '#NAME?') return locked ? 'locked' : 'broken';
  return /^#(VALUE!|REF!|SPILL!|CALC!|NUM!|N\/A)$/.test(String(shows)) ? 'error' : 'working';
}

export const listFormulas = (controls: Controls = {}): Promise<FormulaCell[]> =>
  Excel.run(async (context) => {
    const sheets = context.workbook.worksheets.load('items/id, items/name');
    await context.sync();
    const used = sheets.items.map((sheet) => loadArea(sheet.getUsedRangeOrNullObject(true)));
    const protections = new Map(sheets.items.map((sheet) => [sheet.id, sheet.protection.load('protected')]));
    await context.sync();
    const places = sheets.items.flatMap(({ id, name }, i) =>
      used[i]() ? [{ sheetId: id, sheetName: name, area: used[i]()! }] : [],
    );
    const contents = await readContents(context, places, controls);
    return places
      .flatMap((place, i) => ourFormulas(place, contents[i]))
      .map((cell) => ({ ...cell, state: stateOf(cell, protections.get(cell.place.sheetId)!.protected) }));
  });

/**
 * Enters again each formula that shows #NAME?, which makes Excel look its function up afresh. The workbook is
 * searched again first, because cells may have moved since they were listed. Resolves to the number entered.
 */
export async function repairFormulas(signal?: AbortSignal): Promise<number> {
  const broken = (await listFormulas({ signal })).filter(({ state }) => state === 'broken');
  await Excel.run(async (context) => {
    for (const { place, formula } of broken) rangeAt(context, place).formulas = [[plainFormula(formula)]];
    await context.sync();
  });
  return broken.length;
}
