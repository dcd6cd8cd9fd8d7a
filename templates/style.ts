import type { Fill, Font, Style, Workbook, Worksheet } from 'exceljs';

const COLOURS = {
  dark: '1F4E5F',
  pale: 'E4EEF1',
  grey: '555555',
  white: 'FFFFFF',
  input: 'FFF9E0',
  inputHeader: 'FBE9A7',
  inputTab: 'E8B923',
  good: '1E6B34',
  bad: 'B3261E',
  link: '0563C1',
};
type Colour = keyof typeof COLOURS;

const argb = (colour: Colour): { argb: string } => ({ argb: `FF${COLOURS[colour]}` });
const font = (more: Partial<Font> = {}): Partial<Font> => ({ name: 'Calibri', size: 11, ...more });
/** A cell takes a solid fill's foreground, and a conditional format its background. */
const fill = (colour: Colour): Fill => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: argb(colour),
  bgColor: argb(colour),
});
const line = { style: 'thin', color: argb('inputTab') } as const;
const WRAPPED = { wrapText: true, vertical: 'top', horizontal: 'left', indent: 1 } as const;

export const STYLES = {
  blank: { font: font(), fill: fill('white') },
  title: { font: font({ size: 16, bold: true, color: argb('dark') }), fill: fill('white') },
  subtitle: { font: font({ color: argb('grey') }), fill: fill('white') },
  heading: { font: font({ bold: true, color: argb('white') }), fill: fill('dark'), alignment: WRAPPED },
  label: { font: font({ bold: true }), alignment: WRAPPED },
  text: { font: font(), alignment: WRAPPED },
  quiet: { font: font({ color: argb('grey') }), alignment: WRAPPED },
  link: { font: font({ underline: true, color: argb('link') }), alignment: WRAPPED },
  input: { font: font(), fill: fill('input') },
  inputHeader: { font: font({ bold: true }), fill: fill('inputHeader') },
  setting: {
    font: font(),
    fill: fill('input'),
    alignment: WRAPPED,
    border: { top: line, bottom: line, left: line, right: line },
  },
  resultHeader: { font: font({ bold: true, color: argb('dark') }) },
  // For conditional formats, which may not name a typeface.
  fraction: { numFmt: '#,##0.000' },
  band: { fill: fill('pale') },
  passed: { font: { bold: true, color: argb('good') } },
  failed: { font: { bold: true, color: argb('bad') } },
} satisfies Record<string, Partial<Style>>;
export type StyleName = keyof typeof STYLES;

/** Each sheet has a title, a line of explanation and a gap before this row. */
export const FIRST_ROW = 4;

export function addSheet(book: Workbook, name: string, tab: 'input' | 'result' | 'guide'): Worksheet {
  const colours = { input: 'inputTab', result: 'dark', guide: 'grey' } as const;
  return book.addWorksheet(name, {
    properties: { tabColor: argb(colours[tab]), dyDescent: 0.25 },
    views: [{ showGridLines: tab !== 'guide' }],
    pageSetup: {
      paperSize: 9,
      orientation: tab === 'guide' ? 'landscape' : 'portrait',
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: 0,
    },
    headerFooter: { oddFooter: '&L&A&RPage &P of &N' },
  });
}

/** Styles a whole row, whatever the styles of the columns. */
export function styleRow(sheet: Worksheet, row: number, style: Partial<Style>, height: number): void {
  Object.assign(sheet.getRow(row), style, { height });
}

export function writeTitle(sheet: Worksheet, title: string, subtitle: string): void {
  [26, 18, 9].forEach((height, i) => styleRow(sheet, i + 1, STYLES.blank, height));
  Object.assign(sheet.getCell('A1'), { value: title, style: STYLES.title });
  Object.assign(sheet.getCell('A2'), { value: subtitle, style: STYLES.subtitle });
}

/** Keeps the header row in view, on screen and on paper. */
export function freezeHeader(sheet: Worksheet): void {
  sheet.views = [{ state: 'frozen', ySplit: FIRST_ROW }];
  sheet.pageSetup.printTitlesRow = `${FIRST_ROW}:${FIRST_ROW}`;
}

export type Entry = [value: string | number | null | { formula: string }, style: StyleName];

const LINE_HEIGHT = 15;

/** Writes a row below the last, tall enough for its text and for at least `lines`, and gives its number. */
export function writeRow(sheet: Worksheet, entries: Entry[] = [], lines = 1): number {
  const row = sheet.addRow([]);
  entries.forEach(([value, style], j) => {
    Object.assign(row.getCell(j + 1), { value, style: { ...STYLES[style] } });
    if (typeof value === 'string')
      lines = Math.max(lines, Math.ceil(value.length / (sheet.getColumn(j + 1).width! - 2)));
  });
  row.height = lines * LINE_HEIGHT + 3;
  return row.number;
}

/** Styles the cells of `ref` for which a formula, written for the first of them, is true. */
export function styleWhen(sheet: Worksheet, ref: string, formula: string, style: StyleName): void {
  const priority = 1 + Object.keys(STYLES).indexOf(style);
  sheet.addConditionalFormatting({
    ref,
    rules: [{ type: 'expression', formulae: [formula], style: STYLES[style], priority }],
  });
}
