import ExcelJS from 'exceljs';
import { pointAtAddIn, recalculate, type AddIn } from '../files/workbook';
import { unpackWorkbook } from '../files/workbook/read/archive';
import { WORKBOOK, listWorksheets } from '../files/workbook/read/contents';
import { append, childOf, escapeMarkup, insertAt, tag } from '../files/workbook/write/markup';
import { editPart, pack, type Package } from '../files/workbook/write/package';
import { Engine } from '../functions/engine';
import type { Range } from '../src/tables/cells';
import { addChecksSheet } from './checks-sheet';
import { GUIDE, writeGuide, type Links } from './guide-sheet';
import { addInputSheet } from './input-sheet';
import { addResultSheet } from './result-sheet';
import { addSettingsSheet } from './settings-sheet';
import { addSheet } from './style';
import type { Template } from './template';

/** Excel discards the saved results of a workbook that an older calculation engine than its own has saved. */
const CALCULATION_ENGINE = '191029';
/** A fixed date makes every build the same. */
const MADE = new Date(Date.UTC(2026, 0, 1));

/** exceljs would take memory for every cell of a name, and cannot write a link within the workbook. */
function addNamesAndLinks(parts: Package, names: Record<string, string>, links: Links): void {
  const definitions = Object.entries(names).map(([name, text]) => tag('definedName', { name }, escapeMarkup(text)));
  editPart(parts, WORKBOOK, (root, text) => [
    append(text, childOf(root, 'definedNames')!, definitions.join('')),
    append(text, childOf(root, 'calcPr')!, '', { calcId: CALCULATION_ENGINE }),
  ]);
  const hyperlinks = Object.entries(links).map(([ref, location]) => tag('hyperlink', { ref, location }));
  editPart(parts, listWorksheets(parts)[0].path, (root) => [
    insertAt(childOf(root, 'pageMargins')!.start, tag('hyperlinks', {}, hyperlinks.join(''))),
  ]);
}

/** The workbook with its formulas as they would be typed, and no results. */
async function layOut(template: Template): Promise<Uint8Array> {
  const book = new ExcelJS.Workbook();
  const creator = 'small-area-excel';
  Object.assign(book, { title: template.title, creator, lastModifiedBy: creator, created: MADE, modified: MADE });
  const guide = addSheet(book, GUIDE, 'guide');
  for (const input of template.inputs) addInputSheet(book, input, template.example.inputs[input.argument] as Range);
  const settings = addSettingsSheet(book, template);
  for (const result of template.results) addResultSheet(book, result, template.inputs);
  const { names, verdicts } = addChecksSheet(book, template);
  const { links, names: conventions } = writeGuide(guide, template, verdicts);

  const parts = unpackWorkbook(template.title, new Uint8Array(await book.xlsx.writeBuffer()));
  addNamesAndLinks(parts, { ...names, ...settings, ...conventions }, links);
  return pack(parts);
}

/** A template as an xlsx file, with its results saved in it. */
export async function buildTemplate(template: Template, addIn: AddIn): Promise<Uint8Array> {
  const engine = new Engine();
  const draft = await layOut(template);
  const { bytes, notes } = await recalculate(template.title, draft, (name, values) => engine.evaluate(name, values));
  if (notes.length > 0) throw new Error(`${template.title} has formulas without a result. ${notes.join(' ')}`);
  return pointAtAddIn(template.title, bytes, addIn);
}
