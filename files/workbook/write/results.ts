import type { Area } from '../../address';
import type { Calculation } from '../calculation';
import { withStoredNames } from '../formula/tokens';
import { Grid, overlap, sizeOf } from '../grid';
import type { Formula, Workbook, Worksheet } from '../model';
import { WORKBOOK, pathOfType, requirePart } from '../read/contents';
import { declareDynamicArrays } from './dynamic-arrays';
import { append, childOf, decode, encode, insertAt, tag } from './markup';
import { editPart, removePart, type Package } from './package';
import { changeCells, type CellChange } from './sheet';

/** The elements of a workbook that come just before its calculation settings. */
const BEFORE_SETTINGS = ['sheets', 'functionGroups', 'externalReferences', 'definedNames'];

/** Has Excel work out every formula when it opens the file. */
export function recalculateOnOpening(parts: Package): void {
  editPart(parts, WORKBOOK, (root, text) => {
    const settings = childOf(root, 'calcPr');
    if (settings) return [append(text, settings, '', { fullCalcOnLoad: '1' })];
    const { end } = root.children.filter(({ name }) => BEFORE_SETTINGS.includes(name)).at(-1)!;
    return [insertAt(end, tag(`${root.prefix}calcPr`, { fullCalcOnLoad: 1 }))];
  });
}

/**
 * Whether an SAE formula must be stored anew as one that spills. Other programs drop that mark, or never write it.
 * Excel itself stores a formula of one value without it, and allows no other kind in a table.
 */
function mustBecomeDynamic(book: Workbook, { kind, sheet, area, text }: Formula): boolean {
  if (kind === 'dynamic' || kind === 'shared') return false;
  if ([...book.tables.values()].some((table) => table.sheet === sheet && overlap(table.area, area))) return false;
  return kind === 'array' || sizeOf(area) > 1 || withStoredNames(text) !== text;
}

function cellsToChange(sheet: Worksheet, areas: Area[], formulas: Grid<CellChange['formula']>): CellChange[] {
  const changes: CellChange[] = [];
  const listed = new Grid<true>();
  for (const area of areas) {
    listed.fill(area, (row, column) => {
      if (listed.get(row, column)) return true;
      const owner = sheet.owners.get(row, column);
      const holdsFormula = owner?.cell.row === row && owner.cell.column === column;
      const formula = formulas.get(row, column) ?? (holdsFormula ? {} : undefined);
      changes.push({ row, column, value: sheet.values.get(row, column), formula });
      return true;
    });
  }
  return changes;
}

/** Writes the results that changed into the sheets' parts, and stores the SAE formulas as Excel does. */
export function writeResults(parts: Package, book: Workbook, { computed, changed, saeFormulas }: Calculation): void {
  let record: string | undefined;
  for (const sheet of book.sheets) {
    const areas: Area[] = [];
    const formulas = new Grid<CellChange['formula']>();
    for (const formula of sheet.formulas) {
      const { area, cell } = formula;
      const ours = saeFormulas.has(formula);
      const text = ours ? withStoredNames(formula.text) : formula.text;
      const converted = ours && mustBecomeDynamic(book, formula);
      if (!changed.has(formula) && !converted && text === formula.text) continue;
      const spills = converted || formula.kind === 'dynamic';
      const spill = spills ? { area, record: (record ??= declareDynamicArrays(parts)) } : undefined;
      formulas.set(cell.row, cell.column, { text: text === formula.text ? undefined : text, spill });
      areas.push(area, computed.get(formula)!.area);
    }
    if (areas.length === 0) continue;
    const edited = changeCells(decode(requirePart(parts, sheet.path)), cellsToChange(sheet, areas, formulas));
    parts.set(sheet.path, encode(edited.text));
    // Excel rebuilds its chain of calculation, but takes one that lists a cell with no formula for damage.
    const chain = edited.lostFormula && pathOfType(parts, 'calcChain');
    if (chain) removePart(parts, chain, WORKBOOK);
  }
}
