import { list } from '../../errors';
import type { Header } from './find-header';
import { FIGURE, WORD, type Grid } from './grid';
import { namesMetadata, startsNote } from './vocabulary';

const MOST_LISTED = 30;

/** Refuses tables that stand one below another, saying where each begins. */
export function refuseStackedTables(grid: Grid, { rows, anchors }: Header): void {
  const last = rows.at(-1) ?? -1;
  const repeats = (row: number, header: number): boolean =>
    header >= 0 && grid.range[row].every((cell, column) => cell === grid.range[header][column]);
  const isData = (row: number): boolean => {
    if (grid.count(row, anchors, FIGURE) <= grid.count(row, anchors, WORD)) return false;
    const first = grid.range[row].find((_, column) => grid.isFilled(row, column));
    return grid.count(row, anchors, FIGURE) > 1 || !(namesMetadata(first) || startsNote(first));
  };
  const overFigures = (header: number, row: number): boolean => {
    const figures = anchors.filter((column) => grid.kind(row, column) === FIGURE);
    return grid.count(header, figures, WORD) > figures.length / 2;
  };

  const starts: number[] = [];
  let [previous, header, repeated] = [-1, -1, -1];
  for (let row = last + 1; row < grid.height; row++) {
    if (repeats(row, rows[0] ?? -1)) repeated = row;
    else if (repeats(row, last) || !isData(row)) {
      // Text in place of counts, between two rows of data, is a fault in a cell and not a header.
      if (row > previous + 1 && grid.count(row, anchors, WORD) > 0) header = row;
    } else {
      if (previous < 0) starts.push(rows[0] ?? row);
      else if (repeated > previous) starts.push(repeated);
      else if (header > previous && overFigures(header, row)) starts.push(header);
      previous = row;
    }
  }
  if (starts.length > 1) refuseTables(grid, 'rows', starts, starts[1], 0);
}

export function refuseTables(grid: Grid, noun: string, starts: number[], row: number, column: number): never {
  const places = starts.map((start) => `${start + 1}`);
  grid.refuse(
    `holds ${starts.length} tables, which begin at ${noun} ${list(places, MOST_LISTED)} of the range. Select one of them.`,
    row,
    column,
  );
}
