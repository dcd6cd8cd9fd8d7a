import type { Worksheet } from 'exceljs';
import { CHECK_NAME, CHECK_PASSED, TEMPLATE_VERSION, TEMPLATE_VERSION_NAME } from '../files/workbook';
import { CHECKS, firstProblem } from './checks-sheet';
import { capacityInWords } from './input-sheet';
import { SETTINGS } from './settings-sheet';
import { FIRST_ROW, styleWhen, writeRow, writeTitle } from './style';
import { nameOf, type Template } from './template';

export const GUIDE = 'Guide';

/** Where in the workbook each link leads, by the link's cell. */
export type Links = Record<string, string>;

const STEPS = [
  [
    '1. Clear',
    'Click an input below, which selects its yellow cells, and press Delete. Do this before every paste: old rows left under a shorter table would be counted.',
  ],
  [
    '2. Paste',
    `Paste your table, with its header row, at cell A${FIRST_ROW}. Labels must agree between the inputs, in any order.`,
  ],
  ['3. Set', `Make ${SETTINGS} suit your data. The results follow at once, and grow or shrink to fit.`],
  ['4. Check', `See that the status above is ${CHECK_PASSED}, and read the notes on Summary before you use a figure.`],
];
const TROUBLES = [
  [
    '#NAME?',
    'The add-in is not loaded. Open Small area estimation from the ribbon, or ask your IT staff for it. LibreOffice cannot load it.',
  ],
  ['#VALUE!', 'Select the cell and point at its warning sign, which says what is wrong and what to do.'],
  ['#SPILL!', 'Something lies where the result must go. Keep your own work off the result sheets.'],
  ['#CALC!', 'Excel on the web may refuse a large input. Open the workbook in desktop Excel.'],
];

/** Fills the guide, and gives its links and the names that it defines. */
export function writeGuide(
  sheet: Worksheet,
  template: Template,
  verdicts: string[],
): { links: Links; names: Record<string, string> } {
  const links: Links = {};
  const line = ([label, text]: string[]): number =>
    writeRow(sheet, [
      [label, 'label'],
      [text, 'text'],
    ]);
  const link = (label: string, text: string, target = `'${label}'!A${FIRST_ROW}`): void => {
    links[
      `A${writeRow(sheet, [
        [label, 'link'],
        [text, 'text'],
      ])}`
    ] = target;
  };
  const section = (heading: string): void => {
    sheet.getRow(writeRow(sheet)).height = 8;
    writeRow(sheet, [
      [heading, 'heading'],
      [null, 'heading'],
    ]);
  };

  sheet.columns = [20, 110].map((width) => ({ width }));
  sheet.pageSetup.fitToHeight = 1;
  writeTitle(sheet, template.title, template.purpose);
  const formula = firstProblem(verdicts.map((verdict) => [`${verdict}<>"${CHECK_PASSED}"`, verdict]));
  const row = writeRow(
    sheet,
    [
      ['Status of inputs', 'label'],
      [{ formula }, 'text'],
    ],
    2,
  );
  styleWhen(sheet, `B${row}`, `B${row}="${CHECK_PASSED}"`, 'passed');
  styleWhen(sheet, `B${row}`, `B${row}<>"${CHECK_PASSED}"`, 'failed');
  line(['The example', `${template.example.title}. Replace all of it with your own data.`]);

  section('Steps');
  STEPS.forEach(line);
  section('Inputs');
  for (const input of template.inputs)
    link(input.sheet, `${input.description} Up to ${capacityInWords(input)}.`, nameOf(input));
  link(SETTINGS, 'The choices that the method leaves to you.');
  section('Results');
  for (const { sheet: name, description } of template.results) link(name, description);
  link(CHECKS, 'How many rows and columns of each input were found.');
  section('If a result shows');
  TROUBLES.forEach(line);
  writeRow(sheet);
  const version = writeRow(sheet, [
    ['Template version', 'quiet'],
    [TEMPLATE_VERSION, 'quiet'],
  ]);
  return { links, names: { [CHECK_NAME]: `${GUIDE}!$B$${row}`, [TEMPLATE_VERSION_NAME]: `${GUIDE}!$B$${version}` } };
}
