// Formats live in the simulated workbook. Univer asks for them as it draws each cell.
import {
  BooleanNumber,
  BorderStyleTypes,
  HorizontalAlign,
  InterceptorEffectEnum,
  VerticalAlign,
  WrapStrategy,
  numfmt,
  type IBorderStyleData,
  type IStyleData,
} from '@univerjs/core';
import { INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { contains } from '../host/area';
import { DEFAULT_FORMAT, formatAt, type Border, type Format } from '../host/formats';
import { offsetFormula } from '../host/formula-text';
import type { Sheet } from '../host/model';
import { calculate } from '../host/references';
import type { Workbook } from '../host/workbook';
import type { Spreadsheet } from './univer';

const TABLE_HEADER = { bold: true, fontColor: '#FFFFFF', fillColor: '#156082' };
const ACROSS: Record<string, HorizontalAlign> = {
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};
const DOWN: Record<string, VerticalAlign> = {
  Top: VerticalAlign.TOP,
  Center: VerticalAlign.MIDDLE,
  Bottom: VerticalAlign.BOTTOM,
};
const PIXELS_PER_INDENT = 9;
/** After spills are filled in and before Univer's own number formats. */
const PRIORITY = 50;

const STAND_IN_FONTS = 'Carlito, Arial, sans-serif';
/** Of a digit in Excel's default font, by which its columns are sized. */
const DIGIT_PIXELS = 7.4;

/** Where Calibri is missing, a wider font is shrunk so that as much fits in a cell as in Excel. */
function fontScale(): number {
  const canvas = document.createElement('canvas').getContext('2d')!;
  canvas.font = `${DEFAULT_FORMAT.fontSize}pt ${DEFAULT_FORMAT.fontName}, ${STAND_IN_FONTS}`;
  return Math.min(DIGIT_PIXELS / canvas.measureText('0').width, 1);
}
const FONT_SCALE = fontScale();

function shownFormat(workbook: Workbook, sheet: Sheet, row: number, column: number): Format {
  const format = formatAt(sheet.formats, row, column);
  const headsTable = workbook.data.tables.some(
    ({ place }) => place.sheetId === sheet.id && contains({ ...place, rows: 1 }, row, column),
  );
  if (headsTable && format.fillColor === DEFAULT_FORMAT.fillColor) Object.assign(format, TABLE_HEADER);
  for (const conditional of sheet.conditionalFormats.filter((each) => contains(each, row, column)).reverse()) {
    const rule = offsetFormula(conditional.rule.formula, row - conditional.row, column - conditional.column);
    if (calculate(workbook, rule, sheet.id)[0][0] !== true) continue;
    const { numberFormat, font, fill } = conditional.format;
    const changes = {
      numberFormat,
      fontColor: font.color,
      bold: font.bold,
      italic: font.italic,
      fillColor: fill.color,
    };
    Object.assign(
      format,
      Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== '' && value !== null)),
    );
  }
  return format;
}

function borderStyle({ style, weight, color }: Border): IBorderStyleData | undefined {
  if (style === 'None') return undefined;
  return {
    s: ['Medium', 'Thick'].includes(weight) ? BorderStyleTypes.MEDIUM : BorderStyleTypes.THIN,
    cl: { rgb: color },
  };
}

function toStyle(format: Format): IStyleData {
  const flag = (on: boolean): BooleanNumber => (on ? BooleanNumber.TRUE : BooleanNumber.FALSE);
  return {
    ff: `${format.fontName}, ${STAND_IN_FONTS}`,
    fs: format.fontSize * FONT_SCALE,
    bl: flag(format.bold),
    it: flag(format.italic),
    ul: { s: flag(format.underline !== 'None') },
    cl: { rgb: format.fontColor },
    bg: format.fillColor === DEFAULT_FORMAT.fillColor ? undefined : { rgb: format.fillColor },
    ht: ACROSS[format.horizontalAlignment],
    vt: DOWN[format.verticalAlignment],
    tb: format.wrapText ? WrapStrategy.WRAP : undefined,
    pd: { l: 2 + PIXELS_PER_INDENT * format.indentLevel, r: 2, t: 0, b: 2 },
    bd: {
      t: borderStyle(format.top),
      b: borderStyle(format.bottom),
      l: borderStyle(format.left),
      r: borderStyle(format.right),
    },
  };
}

/** Excel's General format rounds a number to fit its column, where Univer would turn to scientific notation. */
function generalPattern(value: number, columnPixels: number): string {
  const size = Math.abs(value);
  const digits = Math.min(Math.floor((columnPixels - 10) / DIGIT_PIXELS), 10) - Number(value < 0);
  const decimals = digits - Math.trunc(size).toString().length;
  if (decimals < -1 || (size > 0 && size < 1e-5)) return '0.0E+00';
  if (decimals <= 0) return '0';
  return Number.isInteger(Number(value.toFixed(decimals))) ? '0' : `0.${'#'.repeat(decimals)}`;
}

export function showFormats({ services }: Spreadsheet, workbook: Workbook): void {
  services.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler(cell, { subUnitId, row, col, worksheet, workbook: book }, next) {
      const sheet = workbook.findSheet(subUnitId);
      if (!sheet || (!cell && !sheet.formats.some((layer) => contains(layer, row, col)))) return next(cell);
      const format = shownFormat(workbook, sheet, row, col);
      const style = toStyle(format);
      if (typeof cell?.v === 'number') {
        const general = ['General', '@'].includes(format.numberFormat) || !numfmt.isValidFormat(format.numberFormat);
        style.n = { pattern: general ? generalPattern(cell.v, worksheet.getColumnWidth(col)) : format.numberFormat };
      }
      return next({ ...cell, s: { ...style, ...book.getStyles().getStyleByCell(cell) } });
    },
  });
}
