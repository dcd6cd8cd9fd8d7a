import { indices, isBlank, type Range } from './cells';
import { buildTable } from './reading/build-table';
import { startDraft, type Draft } from './reading/draft';
import type { CellOptions } from './reading/figures';
import { findColumns } from './reading/find-columns';
import { findHeader } from './reading/find-header';
import { findRows } from './reading/find-rows';
import { Grid } from './reading/grid';
import {
  classifyByHeadings,
  fillBlankLabels,
  findBlanksAmongNumbers,
  ignoreConstantLabels,
  ignorePartialLabels,
  joinHeaderRows,
  leaveOutUnheaded,
  refuseBrokenLabels,
  refuseUnlabelled,
} from './reading/label-rules';
import { leaveOutNamedMeasures, leaveOutPercentages, setSampleSizeAside } from './reading/measures';
import { flattenOutline } from './reading/outline';
import { refuseStackedTables } from './reading/several-tables';
import { leaveOutTotals } from './reading/totals';
import { checkSize } from './shape';
import type { Table } from './table';

export interface ReadOptions extends CellOptions {
  /** Sets a "Sample size" column aside. */
  sampleSize?: boolean;
  /** The range is a margin, so a single row or column of bare numbers is one dimension. */
  totals?: boolean;
}

/** Nothing is left out of bare numbers: every cell is a count. */
function wholeRange(grid: Grid): Draft {
  checkSize([grid.height, grid.width], grid.argument);
  if (grid.range.every((row) => row.every(isBlank))) grid.refuse('is empty. Select the cells that hold the table.');
  const counts = indices(grid.width).map((index) => ({ index, header: null }));
  return startDraft(grid, [], { labels: [], counts }, { lines: indices(grid.height), headings: new Set() });
}

/** Finds the table among the titles, notes and working around it. */
function locate(grid: Grid): Draft {
  const header = findHeader(grid);
  refuseStackedTables(grid, header);
  const columns = findColumns(grid, header);
  const rows = findRows(grid, header, columns);
  checkSize([rows.lines.length, columns.counts.length], grid.argument);
  return startDraft(grid, header.rows, columns, rows);
}

/** Takes away what is not a count, and gives each row and column its full labels. Each rule notes what it does. */
function tidy(draft: Draft, wantsSampleSize: boolean): void {
  const { side, top } = draft;
  for (const axis of [top, side]) {
    setSampleSizeAside(draft, axis, wantsSampleSize);
    leaveOutNamedMeasures(draft, axis);
  }
  leaveOutPercentages(draft);
  for (const axis of [top, side]) {
    ignoreConstantLabels(draft, axis);
    flattenOutline(draft, axis);
    ignorePartialLabels(draft, axis);
  }
  leaveOutUnheaded(draft);
  findBlanksAmongNumbers(draft);
  for (const axis of [top, side]) refuseUnlabelled(draft, axis);
  refuseBrokenLabels(draft);
  fillBlankLabels(draft);
  classifyByHeadings(draft);
  for (const axis of [top, side]) leaveOutTotals(draft, axis);
  if (classifyByHeadings(draft)) leaveOutTotals(draft, side);
  for (const axis of [top, side]) ignoreConstantLabels(draft, axis);
  joinHeaderRows(draft);
}

/** Reads a table of counts from a range, as it was downloaded or typed. docs/tables.md describes each rule. */
export function readTable(range: Range, argument: string, options: ReadOptions = {}): Table {
  const grid = new Grid(range, argument);
  const draft = grid.hasWords ? locate(grid) : wholeRange(grid);
  if (grid.hasWords) tidy(draft, options.sampleSize ?? false);
  return buildTable(draft, options, options.totals ?? false);
}
