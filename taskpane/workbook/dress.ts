import { columnLetters } from '../../files/address';
import type { Flag, Look } from '../report/page';
import { SHEET_ROWS, areaAt, shift, type Area } from './area';
import { rangeIn } from './ranges';
import type { Target } from './targets';

function header(format: Excel.RangeFormat, alignment: 'Left' | 'Right'): void {
  format.fill.color = '#0E5C2F';
  format.font.color = '#FFFFFF';
  format.font.bold = true;
  format.wrapText = true;
  format.horizontalAlignment = alignment;
}

const LOOKS: Record<Look, (format: Excel.RangeFormat) => void> = {
  title: ({ font }) => Object.assign(font, { bold: true, size: 14 }),
  subtitle: ({ font }) => (font.color = '#595959'),
  warning: ({ font }) => Object.assign(font, { bold: true, color: '#B10E1C' }),
  heading: ({ font }) => Object.assign(font, { bold: true, size: 12, color: '#0E5C2F' }),
  header: (format) => header(format, 'Left'),
  numberHeader: (format) => header(format, 'Right'),
  label: (format) => {
    format.font.bold = true;
    format.verticalAlignment = 'Top';
  },
  left: (format) => (format.horizontalAlignment = 'Left'),
  paragraph: (format) =>
    Object.assign(format, { wrapText: true, horizontalAlignment: 'Left', verticalAlignment: 'Top' }),
};

const toFoot = (area: Area): Area => ({ ...area, rows: SHEET_ROWS - area.row });

/** The mark is part of the number format, so the cell stays a number and is not told apart by colour alone. */
function addFlag(sheet: Excel.Worksheet, flag: Flag, origin: Area): void {
  const area = shift(flag.area, origin);
  const [estimate, cv] = [flag.estimate, flag.cv].map(
    (column) => `${columnLetters(origin.column + column)}${area.row + 1}`,
  );
  const { rule, format } = rangeIn(sheet, toFoot(area)).conditionalFormats.add('Custom').custom;
  // An estimate whose error cannot be measured must not pass for a reliable one.
  rule.formula = `=AND(ISNUMBER(${estimate}),${estimate}<>0,OR(${cv}="",${cv}>${flag.limit}))`;
  format.numberFormat = `${flag.numberFormat}" [u]"`;
  format.font.italic = true;
  format.font.color = '#7A3E00';
  format.fill.color = '#FFF4CE';
}

/** Formats a sheet of the report. Widths, panes and gridlines are set once, and are the user's from then on. */
export function dress(sheet: Excel.Worksheet, { page, area: origin, earlier }: Target): void {
  const range = (area: Area): Excel.Range => rangeIn(sheet, shift(area, origin));
  if (earlier) rangeIn(sheet, earlier.area).clear('Formats');
  else {
    sheet.showGridlines = page.frozenRows > 0;
    if (page.frozenRows > 0) sheet.freezePanes.freezeRows(page.frozenRows);
  }
  if (earlier?.area.columns !== origin.columns) {
    page.widths.forEach((width, column) => (range(areaAt(0, column)).format.columnWidth = width));
  }
  for (const { area, format } of page.numberFormats) {
    const rows = Math.min(area.rows, SHEET_ROWS - origin.row - area.row);
    range({ ...area, rows }).numberFormat = [[format]];
  }
  for (const { area, look } of page.looks) LOOKS[look](range(area).format);
  for (const { area, look } of page.looks) if (look === 'paragraph') range(area).format.autofitRows();
}

export function replaceFlags(sheet: Excel.Worksheet, { page, area: origin, earlier }: Target): void {
  if (earlier) rangeIn(sheet, toFoot(earlier.area)).conditionalFormats.clearAll();
  for (const flag of page.flags) addFlag(sheet, flag, origin);
}
