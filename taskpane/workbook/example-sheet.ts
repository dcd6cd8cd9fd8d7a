import { findDeclaration } from '../../functions/catalogue';
import { parseOptions } from '../../functions/parse-options';
import type { Value } from '../../src/tables';
import { newModel, type Model } from '../model/model';
import { fitColumns } from '../report/layout';
import { addLine, emptyPage } from '../report/page';
import { functionsOf, labelOf, type Task } from '../tasks/task';
import { areaAt, type Area } from './area';
import { dress } from './dress';
import { STRUCTURE_PROTECTED, WorkbookError } from './failures';
import { freeSheetName, readOutline } from './outline';
import { writeValues } from './transfer';

const TABLE_ROW = 4;

/** Writes a task's simulated data to a new sheet, side by side, and gives the model that uses them. */
export function writeExample(task: Task): Promise<Model> {
  const example = task.example();
  const page = emptyPage('example', 'example');
  addLine(page, 0, 0, example.title, 'title');
  const areas: [string, Area][] = [];
  const texts: Model['texts'] = {};
  let column = 0;
  for (const [argument, input] of Object.entries(example.inputs)) {
    if (typeof input === 'string') {
      texts[argument] = input;
      continue;
    }
    const cells = input.map((row) => row.map((cell): Value => cell ?? ''));
    // A blank row parts the heading from its table, so that selecting one cell picks the table alone.
    addLine(page, TABLE_ROW - 2, column, labelOf(task, argument), 'heading');
    page.blocks.push({ row: TABLE_ROW, column, cells });
    cells[0].forEach((_, j) =>
      page.looks.push({
        area: areaAt(TABLE_ROW, column + j),
        look: typeof cells.at(-1)![j] === 'string' ? 'header' : 'numberHeader',
      }),
    );
    fitColumns(page, column, cells);
    areas.push([argument, areaAt(TABLE_ROW, column, cells.length, cells[0].length)]);
    column += cells[0].length + 1;
  }
  page.frozenRows = TABLE_ROW + 1;
  const { given } = parseOptions(findDeclaration(functionsOf(task).at(-1)!).options, [[example.options]]);
  return Excel.run(async (context) => {
    const outline = await readOutline(context);
    if (outline.structureProtected) throw new WorkbookError(STRUCTURE_PROTECTED);
    const sheetName = freeSheetName(outline, `${task.stem} example`);
    const sheet = context.workbook.worksheets.add(sheetName).load('id');
    dress(sheet, { page, sheetName, area: areaAt(0, 0) });
    sheet.activate();
    await writeValues(context, sheet, page.blocks);
    const sources = Object.fromEntries(
      areas.map(([argument, area]) => [argument, { kind: 'cells', sheetId: sheet.id, area } as const]),
    );
    return { ...newModel(task), sources, texts, options: { ...task.defaults, ...given } };
  });
}
