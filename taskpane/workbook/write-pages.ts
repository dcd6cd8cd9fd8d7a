// Writes in three steps, so that a failure leaves earlier results as they were. Values, which may take many requests,
// go to a hidden sheet with a copy of what they replace. One small batch then moves them into place; if that breaks
// off, the copy is put back. Only afterwards is anything deleted.
import type { Controls } from '../../functions/shared-work';
import type { SavedModel } from '../model/model';
import { SETTING_PREFIX, encodeModel } from '../model/saved-format';
import { extentOf, gridOf, type Block } from '../report/page';
import { areaAt, shift, type Area } from './area';
import { dress, replaceFlags } from './dress';
import { NotRestored, STRUCTURE_PROTECTED, WorkbookError, explain, wasTurnedAway } from './failures';
import { drawChart } from './native-chart';
import { freeSheetName, type Outline } from './outline';
import { rangeIn } from './ranges';
import { exists, type Target } from './targets';
import { stopIfCancelled, writeValues } from './transfer';

const WORKING_SHEET = 'SAE working';

export interface Change {
  outline: Outline;
  targets: Target[];
  names: { name: string; formula: string; visible: boolean }[];
  model: SavedModel;
  earlier?: SavedModel;
  /** Refuses if the user has meanwhile typed in the targets or moved them, since staging can take a while. */
  checkAgain(context: Excel.RequestContext): Promise<void>;
}

/** Where a target's new values and its old cells wait on the working sheet. */
interface Stage {
  target: Target;
  values: Block[];
  staged?: Area;
  copy?: Area;
}

function layOut(targets: Target[]): Stage[] {
  let next = 0;
  // A copy lies no higher and no further left than its original, so that relative references survive the round trip.
  const take = (area: Area): Area => {
    const column = Math.max(next, area.column);
    next = column + area.columns;
    return { ...area, column };
  };
  return targets.map((target) => {
    const values = target.page.blocks.filter(({ formula }) => !formula);
    const staged = values.length > 0 ? take({ row: 0, column: 0, ...extentOf(values) }) : undefined;
    return { target, values, staged, copy: target.earlier && take(target.earlier.area) };
  });
}

const chartPrefix = ({ key }: SavedModel): string => `SAE ${key} `;
const runPrefix = (model: SavedModel): string => `${chartPrefix(model)}${Date.parse(model.writtenAt).toString(36)} `;

class Writer {
  private readonly stages: Stage[];
  private readonly workingName: string;

  constructor(private readonly change: Change) {
    this.stages = layOut(change.targets);
    this.workingName = freeSheetName(change.outline, `${WORKING_SHEET} ${Date.now().toString(36)}`);
  }

  get addsSheets(): boolean {
    return this.stages.some(({ staged, copy }) => staged ?? copy);
  }

  async stage(context: Excel.RequestContext, controls: Controls): Promise<void> {
    if (!this.addsSheets) return;
    const sheets = context.workbook.worksheets;
    const working = sheets.add(this.workingName);
    working.visibility = 'Hidden';
    for (const { target, copy } of this.stages) {
      if (copy) rangeIn(working, copy).copyFrom(rangeIn(sheets.getItem(target.sheetId!), target.earlier!.area), 'All');
    }
    const blocks = this.stages.flatMap(({ values, staged }) => (staged ? [{ ...staged, cells: gridOf(values) }] : []));
    await writeValues(context, working, blocks, controls);
  }

  /** Whatever Excel might refuse comes before whatever could not be put back. */
  async commit(context: Excel.RequestContext): Promise<void> {
    const { targets, names, outline, model } = this.change;
    const { worksheets, settings } = context.workbook;
    const sheets = targets.map(({ sheetId, sheetName }) =>
      sheetId ? worksheets.getItem(sheetId) : worksheets.add(sheetName),
    );
    for (const { name, formula, visible } of names) {
      if (outline.names.has(name.toUpperCase())) context.workbook.names.getItem(name).formula = formula;
      else context.workbook.names.add(name, formula).visible = visible;
    }
    targets.forEach(({ earlier }, i) => earlier && rangeIn(sheets[i], earlier.area).clear('Contents'));
    this.stages.forEach((stage, i) => this.fill(context, sheets[i], stage));
    const ofReport = [...targets.keys()].filter((i) => targets[i].page.sheet !== undefined);
    ofReport.forEach((i) => dress(sheets[i], targets[i]));
    const rangeOf = (role: string, area: Area): Excel.Range => {
      const i = targets.findIndex(({ page }) => page.role === role);
      return rangeIn(sheets[i], shift(area, targets[i].area));
    };
    targets.forEach(({ page }, i) =>
      page.charts.forEach((chart, n) => drawChart(sheets[i], chart, `${runPrefix(model)}${n + 1}`, page.role, rangeOf)),
    );
    ofReport.forEach((i) => replaceFlags(sheets[i], targets[i]));
    settings.add(SETTING_PREFIX + model.key, encodeModel(model));
    await context.sync();
  }

  private fill(context: Excel.RequestContext, sheet: Excel.Worksheet, { target, staged }: Stage): void {
    if (staged) {
      const source = rangeIn(context.workbook.worksheets.getItem(this.workingName), staged);
      rangeIn(sheet, { ...target.area, rows: staged.rows, columns: staged.columns }).copyFrom(source, 'Values');
    }
    for (const { row, column, formula } of target.page.blocks) {
      if (formula) rangeIn(sheet, shift(areaAt(row, column), target.area)).formulas = [[formula]];
    }
  }

  /** Undoes as much of the commit as took effect. */
  async restore(context: Excel.RequestContext): Promise<void> {
    const { targets, names, outline, model, earlier } = this.change;
    const { worksheets, settings } = context.workbook;
    const sheets = targets.map(({ sheetId, sheetName }) =>
      worksheets.getItemOrNullObject(sheetId ?? sheetName).load('id'),
    );
    const items = names.map(({ name }) => context.workbook.names.getItemOrNullObject(name).load('name'));
    const setting = settings.getItemOrNullObject(SETTING_PREFIX + model.key).load('key');
    await context.sync();
    const protections = sheets.map((sheet) => (sheet.isNullObject ? undefined : sheet.protection.load('protected')));
    await context.sync();
    names.forEach(({ name }, i) => {
      const formula = outline.names.get(name.toUpperCase());
      if (items[i].isNullObject) return;
      if (formula) items[i].formula = formula;
      else items[i].delete();
    });
    // A protected sheet refused the commit, and so is as it was.
    const touched = [...targets.keys()].filter((i) => protections[i]?.protected === false);
    for (const i of touched) {
      if (!exists(targets[i])) sheets[i].delete();
      else if (targets[i].page.blocks.length > 0) rangeIn(sheets[i], targets[i].area).clear('Contents');
    }
    for (const i of touched) {
      const { copy, target } = this.stages[i];
      if (copy)
        rangeIn(sheets[i], target.earlier!.area).copyFrom(rangeIn(worksheets.getItem(this.workingName), copy), 'All');
    }
    if (earlier) settings.add(SETTING_PREFIX + model.key, encodeModel(earlier));
    else if (!setting.isNullObject) setting.delete();
    await context.sync();
  }

  /** Deletes the working sheet, any that an interrupted run left, and the charts that lost their place. */
  async tidy(context: Excel.RequestContext, committed: boolean): Promise<void> {
    const { targets, outline, model } = this.change;
    const sheets = context.workbook.worksheets.load('items/id, items/name');
    await context.sync();
    const charts = sheets.items
      .filter(({ id }) => targets.some(({ sheetId, page }) => sheetId === id && page.sheet !== undefined))
      .map((sheet) => sheet.charts.load('items/name'));
    await context.sync();
    const left = outline.sheets.filter(({ name, hidden }) => hidden && /^SAE working [\da-z]{8}$/.test(name));
    for (const sheet of sheets.items) {
      if (sheet.name === this.workingName || left.some(({ id }) => id === sheet.id)) sheet.delete();
    }
    for (const chart of charts.flatMap(({ items }) => items)) {
      if (chart.name.startsWith(chartPrefix(model)) && chart.name.startsWith(runPrefix(model)) !== committed)
        chart.delete();
    }
    await context.sync();
  }
}

const PATIENTLY = { delayForCellEdit: true };

export async function writePages(change: Change, controls: Controls): Promise<void> {
  const writer = new Writer(change);
  if (change.outline.structureProtected && writer.addsSheets) {
    throw new WorkbookError(STRUCTURE_PROTECTED);
  }
  // What tidying leaves behind does no harm, and the next run removes it.
  const tidy = (committed: boolean): Promise<void> =>
    Excel.run(PATIENTLY, (context) => writer.tidy(context, committed)).catch(() => undefined);
  let committing = false;
  try {
    await Excel.run((context) => writer.stage(context, controls));
    await Excel.run(change.checkAgain);
    stopIfCancelled(controls.signal);
    committing = true;
    await Excel.run((context) => writer.commit(context));
  } catch (error) {
    if (committing && !wasTurnedAway(error)) {
      await Excel.run(PATIENTLY, (context) => writer.restore(context)).catch(() => {
        throw new NotRestored(`${explain(error)} The results may be half written: run again before you use them.`);
      });
    }
    // While a cell is being edited, tidying has to wait, but the user must hear at once.
    if (wasTurnedAway(error)) void tidy(false);
    else await tidy(false);
    throw error;
  }
  await tidy(true);
}
