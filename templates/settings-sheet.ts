import type { Workbook, Worksheet } from 'exceljs';
import { findDeclaration } from '../functions/catalogue';
import { addSheet, writeRow, writeTitle } from './style';
import type { OptionGroup, Template } from './template';

export const SETTINGS = 'Settings';

const writeHeading = (sheet: Worksheet, heading: string): number =>
  writeRow(sheet, [
    [heading, 'heading'],
    ['Value', 'heading'],
    ['Meaning', 'heading'],
  ]);

/**
 * The formulas take options as text, not as these cells: some builds of Excel would send a blank one as 0, and
 * "suppressed=0" is not the default. Gives the row of the text.
 */
function writeOptions(sheet: Worksheet, { name, heading, functionName, values }: OptionGroup): number {
  const { options } = findDeclaration(functionName);
  writeHeading(sheet, heading);
  const pieces = Object.entries(values).map(([option, value]) => {
    const { description, kind, choices = kind === 'boolean' ? ['TRUE', 'FALSE'] : undefined } = options[option];
    const row = writeRow(sheet, [
      [option, 'label'],
      [value === '' ? null : value, 'setting'],
      [description, 'text'],
    ]);
    if (choices) sheet.getCell(row, 2).dataValidation = { type: 'list', allowBlank: true, formulae: [`"${choices}"`] };
    return `IF(B${row}="","",A${row}&"="&B${row}&"; ")`;
  });
  const help = 'Any other options, written as name=value with semicolons between them.';
  const more = writeRow(sheet, [
    ['Others', 'label'],
    [null, 'setting'],
    [help, 'text'],
  ]);
  const formula = [...pieces, `IF(B${more}="","",B${more}&"; ")`].join('&');
  const row = writeRow(
    sheet,
    [
      ['In use', 'quiet'],
      [{ formula }, 'quiet'],
      [`The formulas know this cell as ${name}.`, 'quiet'],
    ],
    3,
  );
  writeRow(sheet);
  return row;
}

/** Gives the names that the sheet defines. */
export function addSettingsSheet(book: Workbook, { example, options }: Template): Record<string, string> {
  const sheet = addSheet(book, SETTINGS, 'input');
  sheet.views = [{ showGridLines: false }];
  sheet.pageSetup.orientation = 'landscape';
  sheet.columns = [18, 46, 80].map((width) => ({ width }));
  writeTitle(sheet, SETTINGS, 'Change the yellow cells. An option that is left blank keeps its default.');
  const rows: Record<string, number> = {};
  const { model } = example.inputs;
  if (typeof model === 'string') {
    const { description } = findDeclaration(example.functionName).arguments.find(({ name }) => name === 'model')!;
    writeHeading(sheet, 'Model');
    rows.Model = writeRow(sheet, [
      ['model', 'label'],
      [model, 'setting'],
      [description, 'text'],
    ]);
    writeRow(sheet);
  }
  for (const group of options) rows[group.name] = writeOptions(sheet, group);
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, `${SETTINGS}!$B$${row}`]));
}
