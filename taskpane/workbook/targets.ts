// Finds where each page will go, and refuses before anything is written if that would lose a user's work.
import type { Controls } from '../../functions/shared-work';
import { formatNumber, list } from '../../src/errors';
import type { Value } from '../../src/tables';
import type { Placement, Source, Written } from '../model/model';
import { extentOf, type Page } from '../report/page';
import { SHEET_COLUMNS, SHEET_ROWS, areaAt, cellOf, contains, intersect, placeAddress } from './area';
import type { Area, Place } from './area';
import { CellsInTheWay, ResultsEdited, WorkbookError } from './failures';
import { fingerprint } from './fingerprint';
import { ourFormulas } from './formula-list';
import { freeSheetName, type Outline } from './outline';
import { loadArea, rangeAt } from './ranges';
import { locate } from './sources';
import { entries, readContents } from './transfer';

export interface Target {
  page: Page;
  sheetName: string;
  /** None for a sheet that is yet to be added. */
  sheetId?: string;
  /** What the page will cover. */
  area: Area;
  /** What an earlier run wrote here. */
  earlier?: { area: Area; fingerprint: string };
}

export type ExistingTarget = Target & Place;

export const exists = (target: Target): target is ExistingTarget => target.sheetId !== undefined;

interface Plan {
  key: string;
  pages: Page[];
  placements: Placement[];
  written: Written[];
}

export async function findTargets(context: Excel.RequestContext, outline: Outline, plan: Plan): Promise<Target[]> {
  const earlier = plan.pages.map(({ role }) => plan.written.find((each) => each.role === role));
  const sources = plan.pages.map(({ role }, i): Source => {
    const cell = plan.placements.find((each) => each.role === role)?.cell;
    return earlier[i] || !cell ? { kind: 'name', name: earlier[i]?.name ?? '' } : cell;
  });
  const located = await locate(context, sources);
  return plan.pages.flatMap((page, i): Target[] => {
    const size = extentOf(page.blocks);
    const place = located[i]?.place;
    if (place) {
      const before = earlier[i] && { area: place.area, fingerprint: earlier[i].fingerprint };
      return [{ ...place, page, area: { ...place.area, ...size }, earlier: before }];
    }
    if (page.retired) return [];
    if (page.sheet === undefined) {
      throw new WorkbookError('The cell for a placed result has been deleted. Remove that result, and place it again.');
    }
    return [
      { page, sheetName: freeSheetName(outline, `${plan.key} ${page.sheet}`), area: { row: 0, column: 0, ...size } },
    ];
  });
}

function checkRoom(targets: Target[]): void {
  for (const { area } of targets) {
    if (area.row + area.rows <= SHEET_ROWS && area.column + area.columns <= SHEET_COLUMNS) continue;
    const size = `${formatNumber(area.rows)} rows and ${formatNumber(area.columns)} columns`;
    throw new WorkbookError(`A result of ${size} runs off the sheet. Split the table by region, or start higher up.`);
  }
  const existing = targets.filter((target) => target.page.blocks.length > 0).filter(exists);
  existing.forEach((first, i) => {
    if (!existing.slice(0, i).some(({ sheetId, area }) => sheetId === first.sheetId && intersect(area, first.area)))
      return;
    throw new WorkbookError(`Two results would overlap at ${placeAddress(first)}. Place one somewhere else.`, first);
  });
}

/** What the earlier and the new results cover together. They share their top left cell. */
function reach({ sheetId, sheetName, area, earlier }: ExistingTarget): Place {
  const { rows, columns } = earlier?.area ?? area;
  return {
    sheetId,
    sheetName,
    area: { ...area, rows: Math.max(area.rows, rows), columns: Math.max(area.columns, columns) },
  };
}

/** The cells within reach of each target, leaving out whatever its earlier formulas have spilled. */
async function readEntered(
  context: Excel.RequestContext,
  targets: ExistingTarget[],
  controls: Controls,
): Promise<Value[][][]> {
  const places = targets.map(reach);
  const contents = await readContents(context, places, controls);
  const spills = targets.map(({ earlier }, t) =>
    ourFormulas(places[t], contents[t])
      .filter(({ place: { area } }) => earlier && contains(earlier.area, area.row, area.column))
      .map(({ place }) => loadArea(rangeAt(context, place).getSpillingToRangeOrNullObject())),
  );
  await context.sync();
  return places.map(({ area }, t) => {
    const spilled = spills[t].flatMap((spill) => spill() ?? []);
    const isSpilled = (row: number, column: number): boolean =>
      spilled.some((spill) => contains(spill, row, column) && (row !== spill.row || column !== spill.column));
    return entries(contents[t]).map((row, i) =>
      row.map((cell, j) => (isSpilled(area.row + i, area.column + j) ? '' : cell)),
    );
  });
}

function refuseCellsInTheWay(target: ExistingTarget, cells: Value[][]): void {
  if (target.page.blocks.length === 0) return;
  const ours = areaAt(0, 0, target.earlier?.area.rows ?? 0, target.earlier?.area.columns ?? 0);
  for (let i = 0; i < target.area.rows; i++) {
    const j = cells[i].findIndex(
      (cell, column) => cell !== '' && column < target.area.columns && !contains(ours, i, column),
    );
    if (j < 0) continue;
    const cell = cellOf(target, i, j);
    const message = `The results need ${placeAddress(target)}, but ${placeAddress(cell)} is in use. Move what is there.`;
    throw new CellsInTheWay(message, cell);
  }
}

function wasEdited({ earlier }: Target, cells: Value[][]): boolean {
  if (!earlier) return false;
  const ours = cells.slice(0, earlier.area.rows).map((row) => row.slice(0, earlier.area.columns));
  // Cells that were cleared hold nothing to lose.
  return ours.some((row) => row.some((cell) => cell !== '')) && fingerprint(ours) !== earlier.fingerprint;
}

export async function checkTargets(
  context: Excel.RequestContext,
  targets: Target[],
  replaceEdits: boolean,
  controls: Controls,
): Promise<void> {
  checkRoom(targets);
  const existing = targets.filter(exists);
  const protections = existing.map(({ sheetId }) =>
    context.workbook.worksheets.getItem(sheetId).protection.load('protected'),
  );
  const cells = await readEntered(context, existing, controls);
  const locked = existing.find((_, i) => protections[i].protected);
  if (locked) {
    throw new WorkbookError(
      `The sheet “${locked.sheetName}” is protected. Unprotect it on the Review tab.`,
      cellOf(locked, 0, 0),
    );
  }
  existing.forEach((target, i) => refuseCellsInTheWay(target, cells[i]));
  const edited = existing.filter((target, i) => wasEdited(target, cells[i]));
  if (edited.length === 0 || replaceEdits) return;
  const sheets = list([...new Set(edited.map(({ sheetName }) => `“${sheetName}”`))], Infinity);
  throw new ResultsEdited(
    `The results on ${sheets} have been edited since they were written.`,
    cellOf(edited[0], 0, 0),
  );
}
