// A workbook apart from its cells, as plain data. Names follow the Excel API, which reads and sets them directly.
import type { Area, Place } from './area';
import type { Chart } from './chart';
import type { Entry } from './entry';
import type { FormatLayer } from './formats';

export interface ConditionalFormat extends Area {
  id: string;
  /** Written for the top left cell. */
  rule: { formula: string };
  /** An empty string or null leaves the cell's own. */
  format: {
    numberFormat: string;
    font: { color: string; bold: boolean | null; italic: boolean | null };
    fill: { color: string };
  };
}

export interface Sheet {
  id: string;
  name: string;
  visibility: 'Visible' | 'Hidden' | 'VeryHidden';
  protected: boolean;
  showGridlines: boolean;
  tabColor: string;
  frozen: { rows: number; columns: number };
  /** In points, for those that were set. */
  columnWidths: Record<number, number>;
  rowHeights: Record<number, number>;
  formats: FormatLayer[];
  conditionalFormats: ConditionalFormat[];
  charts: Chart[];
}

export interface NamedItem {
  name: string;
  formula: string;
  visible: boolean;
  comment: string;
}

/** An Excel table. Its first row holds the headers. */
export interface Table {
  id: string;
  name: string;
  place: Place;
  style: string;
}

export interface WorkbookData {
  sheets: Sheet[];
  names: NamedItem[];
  tables: Table[];
  /** Each value is JSON. */
  settings: Record<string, string>;
  /** Whether sheets may not be added, deleted, renamed, moved or hidden. */
  protected: boolean;
  /** It lies on the active sheet. */
  selection: Place;
}

export interface SavedWorkbook extends WorkbookData {
  /** By sheet id, from A1. */
  entries: Record<string, Entry[][]>;
}

export const COLUMN_WIDTH = 48;
export const ROW_HEIGHT = 15;

export function newSheet(id: string, name: string): Sheet {
  return {
    id,
    name,
    visibility: 'Visible',
    protected: false,
    showGridlines: true,
    tabColor: '',
    frozen: { rows: 0, columns: 0 },
    columnWidths: {},
    rowHeights: {},
    formats: [],
    conditionalFormats: [],
    charts: [],
  };
}

export const newId = (): string => `{${crypto.randomUUID().toUpperCase()}}`;

/** Excel ignores case in the names of sheets, ranges and tables. */
export const sameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
