import { SaeError, formatNumber } from '../../../src/errors';
import { parseArea, type Area } from '../../address';
import { MOST_SHEET_CELLS } from '../../sheet';
import { elementsOf, visitXml, type Attributes } from '../../xml';
import { Grid, areaOf, sizeOf } from '../grid';
import type { Formula, Table, Workbook, Worksheet } from '../model';
import { readSharedStrings, unescapeText, visitCells, type StoredCell } from './cells';
import { WORKBOOK, isTrue, linksOf, listWorksheets, requirePart, type ListedSheet, type Parts } from './contents';

/** A formula, or a row with cells far to the right, takes as much memory as many plain cells. */
const CELLS_TO_A_FORMULA = 10;
const WIDEST_DENSE_ROW = 1024;

type Spend = (cells: number) => void;

function cellBudget(name: string): Spend {
  let left = MOST_SHEET_CELLS;
  return (cells) => {
    if ((left -= cells) >= 0) return;
    throw new SaeError(
      `${name} holds more than the limit of ${formatNumber(MOST_SHEET_CELLS)} cells or ` +
        `${formatNumber(MOST_SHEET_CELLS / CELLS_TO_A_FORMULA)} formulas. Split it by region.`,
    );
  };
}

function requireArea(text: string | undefined): Area {
  const area = parseArea(text ?? '');
  if (area) return area;
  throw new Error(`${text} is not a range.`);
}

function readFormula(sheet: Worksheet, stored: StoredCell, shared: Map<unknown, Formula>): Formula | undefined {
  const { text, attributes } = stored.formula!;
  const cell = { row: stored.row, column: stored.column };
  const formula: Formula = { sheet, cell, text, kind: 'plain', origin: cell, area: areaOf(cell) };
  if (attributes.t === 'shared') {
    if (text !== '') shared.set(attributes.si, formula);
    const first = shared.get(attributes.si);
    if (!first) throw new Error('A shared formula is missing.');
    return { ...formula, kind: 'shared', text: first.text, origin: first.cell };
  }
  if (attributes.t !== 'array' && attributes.t !== 'dataTable') {
    // Excel marks the cells of some spills with an empty formula.
    return text === '' ? undefined : formula;
  }
  const area = attributes.ref === undefined ? formula.area : requireArea(attributes.ref);
  if (area.top !== cell.row || area.left !== cell.column) throw new Error('An array lies apart from its formula.');
  // A what-if table may depend on any cell.
  if (attributes.t === 'dataTable') return { ...formula, area, kind: 'array', text: 'TABLE()' };
  return { ...formula, area, kind: stored.attributes.cm ? 'dynamic' : 'array' };
}

function readWorksheet(parts: Parts, { name, path }: ListedSheet, strings: string[], spend: Spend): Worksheet {
  const grids = { values: new Grid<never>(), owners: new Grid<never>() };
  const sheet: Worksheet = { name, path, ...grids, formulas: [], merged: [], names: new Map() };
  const shared = new Map<unknown, Formula>();
  let last = { row: -1, column: -1 };
  const visit = (cell: StoredCell): void => {
    const formula = cell.formula && readFormula(sheet, cell, shared);
    if (cell.value === undefined && !formula) return;
    const gap = cell.column - (cell.row === last.row ? last.column : -1);
    spend((gap > 0 && gap <= WIDEST_DENSE_ROW ? gap : 1) + (formula ? CELLS_TO_A_FORMULA : 0));
    last = cell;
    sheet.values.set(cell.row, cell.column, cell.value);
    if (!formula) return;
    spend(sizeOf(formula.area) - 1);
    sheet.formulas.push(formula);
    sheet.owners.fill(formula.area, () => formula);
  };
  visitCells(requirePart(parts, path), strings, visit, (element, { ref }) => {
    if (element === 'mergeCell') sheet.merged.push(requireArea(ref));
  });
  return sheet;
}

function readTables(parts: Parts, sheet: Worksheet): Table[] {
  return linksOf(parts, sheet.path).flatMap(({ type, path }) => {
    if (type !== 'table') return [];
    const part = requirePart(parts, path);
    const [{ name = '', displayName = name, ref, headerRowCount = 1, totalsRowCount = 0 }] = elementsOf(part, 'table');
    const columns = elementsOf(part, 'tableColumn').map((column) => unescapeText(column.name ?? ''));
    const rows = { headerRows: Number(headerRowCount), totalRows: Number(totalsRowCount) };
    return [{ name: displayName, sheet, area: requireArea(ref), columns, ...rows }];
  });
}

function visitNames(parts: Parts, visit: (attributes: Attributes, definition: string) => void): void {
  let attributes: Attributes = {};
  let text = '';
  visitXml(parts.get(WORKBOOK), {
    open: (_, found) => ([attributes, text] = [found, '']),
    text: (more) => (text += more),
    close: (element) => element === 'definedName' && visit(attributes, unescapeText(text)),
  });
}

/** Some libraries save 0 as the value of every formula, and ask Excel to work them all out on opening. */
function forgetPlaceholders(parts: Parts, sheets: Worksheet[]): void {
  if (!isTrue(elementsOf(parts.get(WORKBOOK), 'calcPr')[0]?.fullCalcOnLoad)) return;
  const formulas = sheets.flatMap((sheet) => sheet.formulas);
  if (formulas.some(({ sheet, cell }) => sheet.values.get(cell.row, cell.column))) return;
  for (const { sheet, cell } of formulas) sheet.values.set(cell.row, cell.column, undefined);
}

/** The cells, formulas, names and tables of a workbook. */
export function readWorkbook(name: string, parts: Parts): Workbook {
  const [listed, strings, spend] = [listWorksheets(parts), readSharedStrings(parts), cellBudget(name)];
  if (new Set(listed.map(({ path }) => path)).size < listed.length) throw new Error('Two sheets share a part.');
  const sheets = listed.map((sheet) => readWorksheet(parts, sheet, strings, spend));
  forgetPlaceholders(parts, sheets);
  const names = new Map<string, string>();
  visitNames(parts, ({ name = '', localSheetId }, definition) => {
    const local = sheets[listed.findIndex(({ tab }) => tab === Number(localSheetId))]?.names;
    (localSheetId === undefined ? names : local)?.set(name.toUpperCase(), definition);
  });
  const tables = sheets.flatMap((sheet) => readTables(parts, sheet));
  return { sheets, names, tables: new Map(tables.map((table) => [table.name.toUpperCase(), table])) };
}
