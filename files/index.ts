// Files as bytes in and sheets of cells out, for the command line, the pane and the preview alike.
export {
  cellsIn,
  columnIndex,
  columnLetters,
  formatArea,
  formatCell,
  parseArea,
  parseCell,
  type Area,
  type CellAddress,
} from './address';
export { readSheets } from './read-sheets';
export type { Sheet } from './sheet';
export { writeCsv } from './write-csv';
