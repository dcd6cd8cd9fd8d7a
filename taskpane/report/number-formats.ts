import type { Value } from '../../src/tables';
import { thin } from '../charts/chart';
import { median } from '../charts/statistics';
import type { Section } from '../tasks/task';
import type { Frame } from './frame';

export const PERCENT = '0.0%';
export const GENERAL = 'General';

/** These are in the estimate's own units, so they are shown to the same precision. */
const LIKE_THE_ESTIMATE = ['SE', 'RMSE', 'Lower', 'Upper', 'Bias', 'Direct', 'Observed', 'Model'];

const SAMPLED_CELLS = 10_007;

const sizesOf = (cells: Value[]): number[] => cells.filter((cell) => typeof cell === 'number').map(Math.abs);

/** Three significant digits for a typical value, or whole numbers from 100 up. */
function formatBySize(cells: Value[], wholeFrom = 100): string {
  const sizes = sizesOf(thin(cells, SAMPLED_CELLS)).filter(Boolean);
  if (sizes.every(Number.isInteger) || median(sizes) >= wholeFrom) return '#,##0';
  return `#,##0.${'0'.repeat(Math.max(1, Math.min(6, 2 - Math.floor(Math.log10(median(sizes))))))}`;
}

/** People are counted whole, unless a typical cell is so small that the table must hold something else. */
export const countFormat = (cells: Value[]): string => formatBySize(cells, 5);

/** The first column of figures in a list of estimates, or −1. What precedes it is a label, even if it is a number. */
export const firstFigure = (frame: Frame): number =>
  frame.indexOf('CV') < 0 ? -1 : Math.max(frame.indexOf('Estimate'), frame.indexOf('Rate'));

export const percentColumns = ({ percent = [] }: Section, frame: Frame): string[] => [
  'CV',
  ...(typeof percent === 'function' ? percent(frame) : percent),
];

/** A number format for each column of a list. */
export function listFormats(section: Section, frame: Frame): string[] {
  const column = (j: number): Value[] => frame.cells.slice(1).map((row) => row[j]);
  const first = firstFigure(frame);
  const percent = percentColumns(section, frame);
  const ofEstimate = frame.indexOf('Category') >= 0 ? countFormat : formatBySize;
  return frame.header.map((name, j) => {
    if (j < (first < 0 ? 1 : first) || sizesOf(column(j)).length === 0) return GENERAL;
    if (percent.includes(name)) return first < 0 ? '0.00%' : PERCENT;
    if (name === 'P') return '0.0000';
    if (first >= 0 && (j === first || LIKE_THE_ESTIMATE.includes(name))) return ofEstimate(column(first));
    // A column of unlike measures has no typical size.
    if (name === 'Value') return '#,##0.000';
    const like = name === 'Bias' && frame.indexOf('RMSE') >= 0 ? frame.indexOf('RMSE') : j;
    return formatBySize(column(like), first < 0 ? 1000 : 100);
  });
}
