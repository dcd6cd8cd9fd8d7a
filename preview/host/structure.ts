// How everything that points at cells follows a change to the sheets, whether the add-in or the user made it.
import { shiftArea, type Place, type Shift } from './area';
import { rewriteReferences } from './formula-text';
import type { Sheet, WorkbookData } from './model';
import { afterDeletion, afterRenaming, afterShift, type Mend } from './references';

function mendNames(data: WorkbookData, mend: Mend): void {
  for (const named of data.names) named.formula = rewriteReferences(named.formula, mend);
}

function movePlaces(data: WorkbookData, sheet: Sheet, move: (place: Place) => Place | undefined): void {
  const moved = (place?: Place): Place | undefined => (place?.sheetId === sheet.id ? move(place) : place);
  data.tables = data.tables.filter((table) => {
    const place = moved(table.place);
    return place && Object.assign(table, { place });
  });
  for (const series of data.sheets.flatMap(({ charts }) => charts.flatMap((chart) => chart.series))) {
    series.values = moved(series.values);
    series.xValues = moved(series.xValues);
  }
}

export function followDeletion(data: WorkbookData, sheet: Sheet): void {
  data.sheets = data.sheets.filter((other) => other !== sheet);
  mendNames(data, afterDeletion(sheet));
  movePlaces(data, sheet, () => undefined);
}

export function followRenaming(data: WorkbookData, sheet: Sheet, name: string): void {
  mendNames(data, afterRenaming(sheet, name));
  sheet.name = name;
}

export function followShift(data: WorkbookData, sheet: Sheet, shift: Shift): void {
  mendNames(data, afterShift(sheet, shift, false));
  movePlaces(data, sheet, (place) => shiftArea(place, shift));
  sheet.formats = sheet.formats.flatMap((layer) => shiftArea(layer, shift) ?? []);
  sheet.conditionalFormats = sheet.conditionalFormats.flatMap((format) => {
    format.rule.formula = rewriteReferences(format.rule.formula, afterShift(sheet, shift, true));
    return shiftArea(format, shift) ?? [];
  });
  const sizes = shift.axis === 'row' ? 'rowHeights' : 'columnWidths';
  const kept = Object.entries(sheet[sizes]).flatMap(([index, size]) => {
    const moved = shiftArea({ row: Number(index), column: Number(index), rows: 1, columns: 1 }, shift);
    return moved ? [[moved[shift.axis], size]] : [];
  });
  sheet[sizes] = Object.fromEntries(kept);
}
