import { intersect, type Area, type Place } from '../area';
import { offsetFormula } from '../formula-text';
import { fail } from '../host-error';
import { newId, type ConditionalFormat, type Sheet } from '../model';
import type { Workbook } from '../workbook';
import { api, collection, properties, type ApiObject } from './object';
import { rangeApi } from './range';

/** Clears an area of conditional formats. The parts of them that lie outside it stay. */
export function removeConditionalFormats(sheet: Sheet, area: Area): void {
  sheet.conditionalFormats = sheet.conditionalFormats.flatMap((format) => {
    const hole = intersect(format, area);
    if (!hole) return [format];
    const [below, beyond] = [hole.row + hole.rows, hole.column + hole.columns];
    const around = [
      { ...format, rows: hole.row - format.row },
      { ...format, row: below, rows: format.row + format.rows - below },
      { ...format, ...hole, column: format.column, columns: hole.column - format.column },
      { ...format, ...hole, column: beyond, columns: format.column + format.columns - beyond },
    ];
    return around
      .filter(({ rows, columns }) => rows * columns > 0)
      .map((part) => ({
        ...part,
        id: newId(),
        rule: { formula: offsetFormula(format.rule.formula, part.row - format.row, part.column - format.column) },
      }));
  });
}

export function conditionalFormatsApi(workbook: Workbook, { sheetId, ...area }: Place): ApiObject {
  const unprotected = (): Sheet => workbook.unprotected(sheetId);
  const wrap = (format: ConditionalFormat): ApiObject =>
    api('ConditionalFormat', {
      id: format.id,
      type: 'Custom',
      custom: api('CustomConditionalFormat', properties(format, unprotected, ['rule', 'format'])),
      getRange: () => rangeApi(workbook, { ...format, sheetId }),
      delete() {
        unprotected().conditionalFormats = unprotected().conditionalFormats.filter((other) => other !== format);
      },
    });
  const overlapping = (): ConditionalFormat[] =>
    workbook.sheet(sheetId).conditionalFormats.filter((format) => intersect(format, area));
  return api(
    'ConditionalFormatCollection',
    collection(overlapping, wrap, ({ id }, key) => id === key),
    {
      add(type: string) {
        if (type !== 'Custom') fail('ApiNotFound', 'Only custom conditional formats are simulated.');
        const format = { numberFormat: '', font: { color: '', bold: null, italic: null }, fill: { color: '' } };
        const added = { ...area, id: newId(), rule: { formula: '' }, format };
        unprotected().conditionalFormats.unshift(added);
        return wrap(added);
      },
      clearAll: () => removeConditionalFormats(unprotected(), area),
    },
  );
}
