// Rules that turn the labels of an axis, as laid out for the eye, into one full set for each line.
import { list, quote } from '../../errors';
import { indices, type Value } from '../cells';
import { labelKey, looksLikeCode } from '../labels';
import type { LabelColumn } from '../table';
import { classifyAxis } from './dimensions';
import { hasBlanks, labelsAt, leaveOut, lineName, tellApart, type Axis, type Draft } from './draft';

const columnName = (axis: Axis, { header }: LabelColumn): string =>
  axis.noun === 'column' ? 'a header row' : header === '' ? 'a label column' : `the column ${quote(header)}`;

/** A label column of one value, such as a date, classifies nothing. A single line keeps its labels. */
export function ignoreConstantLabels({ grid }: Draft, axis: Axis): void {
  const isConstant = ({ labels }: LabelColumn): boolean => {
    const first = labelKey(labels[0]);
    return labels.every((label) => label === labels[0] || labelKey(label) === first);
  };
  const constant = axis.labels.filter(isConstant);
  const allConstant = constant.length === axis.labels.length;
  for (const column of constant) {
    if (allConstant && column.labels[0] !== '') continue;
    axis.labels = axis.labels.filter((other) => other !== column);
    if (column.labels[0] !== '')
      grid.note(`ignored ${columnName(axis, column)}, which is ${quote(column.labels[0])} throughout.`);
  }
}

/** Columns without a header after the last that has one are working, unless they outnumber the table. */
export function leaveOutUnheaded(draft: Draft): void {
  const { top } = draft;
  if (top.labels.length === 0 || top.lines.length < 2) return;
  const unheaded = indices(top.lines.length).filter((line) => labelsAt(top, line).length === 0);
  const trailing = unheaded.filter((line, i) => line === top.lines.length - unheaded.length + i);
  if (2 * trailing.length <= top.lines.length) leaveOut(draft, top, trailing, 'unheaded');
}

export function refuseUnlabelled({ grid, side, top }: Draft, axis: Axis): void {
  if (axis.labels.length === 0 || axis.lines.length < 2) return;
  const line = axis.lines.findIndex((_, each) => axis.labels.every(({ labels }) => labels[each] === ''));
  if (line < 0) return;
  const [row, column] = axis === side ? [side.lines[line], 0] : [side.lines[0], top.lines[line]];
  const label = axis === side ? 'label' : 'header';
  grid.refuse(
    `has figures but no ${label} in ${lineName(axis, line)} of the range. Give it one, or leave it out.`,
    row,
    column,
  );
}

/** A lookup formula that failed leaves an error among the labels, which would otherwise pass for a group's name. */
export function refuseBrokenLabels({ grid, side }: Draft): void {
  for (const { labels } of side.labels) {
    const line = labels.findIndex((label) => typeof label === 'string' && /^#(N\/A|[A-Z/0]+[!?])$/.test(label));
    if (line < 0) continue;
    const row = side.lines[line];
    const text = `has the error ${quote(labels[line])} as a label in row ${row + 1} of the range. Correct that cell.`;
    grid.refuse(text, row, grid.range[row].indexOf(labels[line]));
  }
}

/** Labels that only some lines have, such as Welsh names or remarks, are not needed where the rest tell lines apart. */
export function ignorePartialLabels({ grid }: Draft, axis: Axis): void {
  const partial = axis.labels.filter(
    ({ labels }) => labels[0] === '' && 2 * labels.filter((label) => label === '').length >= labels.length,
  );
  const rest = axis.labels.filter((column) => !partial.includes(column));
  if (partial.length === 0 || rest.length === 0 || rest.some(({ labels }) => labels.at(0) === '')) return;
  axis.labels = rest;
  for (const column of partial) grid.note(`ignored ${columnName(axis, column)}, which is mostly blank.`);
}

/** Where blanks arrive as 0, the zeros of an outer column of numbers are blanks if the rows would otherwise repeat. */
export function findBlanksAmongNumbers({ grid, side }: Draft): void {
  const outer = side.labels.slice(0, -1).filter(({ labels }) => labels.includes(0));
  const isPivoted = ({ labels }: LabelColumn): boolean =>
    labels.every((label, i) => label === 0 || label !== labels[i - 1]);
  if (grid.showsBlanks || outer.length === 0 || !outer.every(isPivoted) || tellApart(side.labels, side.lines.length))
    return;
  for (const column of outer)
    column.labels = column.labels.map((label, line) => (label === 0 && line > 0 ? '' : label));
}

/** A blank label repeats the one above, as in a pivot table. An area that merely lacks its code takes no other's. */
export function fillBlankLabels({ grid, side }: Draft): void {
  const full = side.labels.filter((column) => !hasBlanks(column));
  const filled: string[] = [];
  for (const column of side.labels.filter(hasBlanks)) {
    const given = column.labels.filter((label) => label !== '');
    const areCodes = given.length > 0.75 * side.lines.length && given.every(looksLikeCode);
    if (areCodes && tellApart(full, side.lines.length)) continue;
    let above: Value = '';
    column.labels = column.labels.map((label) => (above = label === '' ? above : label));
    filled.push(columnName(side, column));
  }
  if (filled.length > 0) grid.note(`took each blank label in ${list(filled, 10)} to repeat the one above.`);
}

/** Rows that repeat under headings such as "Males" and "Females" are classified by those headings too. */
export function classifyByHeadings(draft: Draft): boolean {
  const { side, groups, grid } = draft;
  if (groups.size < 2 || side.labels.length === 0 || tellApart(side.labels, side.lines.length)) return false;
  let [heading, row]: [Value, number] = ['', 0];
  const labels = side.lines.map((line) => {
    for (; row < line; row++) heading = groups.get(row) ?? heading;
    return heading;
  });
  const column = { header: 'Group', labels, position: -1 };
  if (labels.includes('') || !tellApart([column, ...side.labels], labels.length)) return false;
  side.labels.unshift(column);
  grid.note(`classified the rows by their headings, ${list([...new Set(labels)].map(quote))}, in a column "Group".`);
  return true;
}

/** Header rows that do not cross, such as groups over their own categories, make one label: "White: Other". */
export function joinHeaderRows({ top }: Draft): void {
  if (top.labels.length < 2) return;
  const { dimensions } = classifyAxis(top);
  const crossed = dimensions.reduce((cells, { size }) => cells * size, 1) === top.lines.length;
  if (crossed && !top.labels.some(hasBlanks)) return;
  top.labels = [{ header: '', labels: top.lines.map((_, line) => labelsAt(top, line).join(': ')) }];
}
