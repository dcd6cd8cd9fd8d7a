import { contains, intersect, mapCells, type Area } from './area';

export interface Border {
  style: string;
  color: string;
  weight: string;
}

export const NO_BORDER: Border = { style: 'None', color: '#000000', weight: 'Thin' };

export const DEFAULT_FORMAT = {
  numberFormat: 'General',
  bold: false,
  italic: false,
  underline: 'None',
  fontName: 'Calibri',
  fontSize: 11,
  fontColor: '#000000',
  fillColor: '#FFFFFF',
  horizontalAlignment: 'General',
  verticalAlignment: 'Bottom',
  wrapText: false,
  indentLevel: 0,
  top: NO_BORDER,
  bottom: NO_BORDER,
  left: NO_BORDER,
  right: NO_BORDER,
};

export type Format = typeof DEFAULT_FORMAT;

/** Formats are kept as the areas that were set, the latest last, since a whole column has a million cells. */
export interface FormatLayer extends Area {
  format: Partial<Format>;
}

export function formatAt(layers: readonly FormatLayer[], row: number, column: number): Format {
  const format = { ...DEFAULT_FORMAT };
  for (const layer of layers) if (contains(layer, row, column)) Object.assign(format, layer.format);
  return format;
}

/** One property of every cell of an area. */
export function formatsOf<Key extends keyof Format>(
  layers: readonly FormatLayer[],
  area: Area,
  key: Key,
): Format[Key][][] {
  const cells = mapCells(area, () => DEFAULT_FORMAT[key]);
  for (const layer of layers) {
    const value = layer.format[key];
    const part = value !== undefined && intersect(layer, area);
    if (!part) continue;
    const start = part.column - area.column;
    for (let i = 0; i < part.rows; i++) cells[part.row - area.row + i].fill(value, start, start + part.columns);
  }
  return cells;
}

/** A property that the cells of an area share, or null where they differ, as Excel reports it. */
export function sharedFormat<Key extends keyof Format>(
  layers: readonly FormatLayer[],
  area: Area,
  key: Key,
): Format[Key] | null {
  const parts = layers.flatMap((layer) => (key in layer.format && intersect(layer, area)) || []);
  // A format can change only at the edge of a layer.
  const edges = (axis: 'row' | 'column', size: 'rows' | 'columns'): number[] =>
    [...new Set([area, ...parts].flatMap((part) => [part[axis], part[axis] + part[size]]))].filter(
      (edge) => edge < area[axis] + area[size],
    );
  const columns = edges('column', 'columns');
  const values = edges('row', 'rows').flatMap((row) => columns.map((column) => formatAt(layers, row, column)[key]));
  return values.every((value) => value === values[0]) ? values[0] : null;
}

/** Layers for a number format per cell, joining each run down a column. A null leaves a cell as it is. */
export function numberFormatLayers(area: Area, formats: (string | null | undefined)[][]): FormatLayer[] {
  const layers: FormatLayer[] = [];
  for (let j = 0; j < area.columns; j++) {
    formats.forEach(({ [j]: numberFormat }, i) => {
      if (numberFormat === null || numberFormat === undefined) return;
      if (formats[i - 1]?.[j] === numberFormat) layers.at(-1)!.rows++;
      else layers.push({ row: area.row + i, column: area.column + j, rows: 1, columns: 1, format: { numberFormat } });
    });
  }
  return layers;
}
