import { count } from '../../src/errors';
import { VERSION } from '../../src/version';
import { percent } from '../charts/statistics';
import type { SavedModel } from '../model/model';
import { labelOf, optionsOf, type Task } from '../tasks/task';
import { areaAt, placeAddress } from '../workbook/area';
import type { Input } from '../workbook/sources';
import type { Findings } from './findings';
import { FIRST_ROW, addTitle, sheetPage } from './layout';
import { addLine, type Page } from './page';

type Rows = [label: string, text: string][];

export const formatTime = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' });

function inputRows(task: Task, model: SavedModel, inputs: Record<string, Input>): Rows {
  const ranges = Object.entries(inputs).map(([argument, { place }]): Rows[0] => {
    const size = `${count(place.area.rows, 'row')} × ${count(place.area.columns, 'column')}`;
    return [labelOf(task, argument), `${model.sources[argument].name}: ${placeAddress(place)}, ${size}`];
  });
  return [
    ...ranges,
    ...Object.entries(model.texts).map(([argument, text]): Rows[0] => [labelOf(task, argument), text]),
  ];
}

/** Defaults are listed too where a reader would need them to repeat the run. */
function optionRows(task: Task, { options, cvLimit }: SavedModel): Rows {
  const rows = Object.entries(optionsOf(task)).flatMap(([name, option]): Rows => {
    if (options[name]) return [[name, options[name]]];
    return typeof option.default === 'number' ? [[name, `${option.default} (the default)`]] : [];
  });
  return [...rows, ['Flagged as unreliable', `A CV over ${percent(cvLimit)}`]];
}

export function aboutPage(
  task: Task,
  model: SavedModel,
  inputs: Record<string, Input>,
  { method, notes }: Findings,
  formula: string,
  check: string,
): Page {
  const page = addTitle(sheetPage('about'), 'About these estimates', task.question, check);
  const sections: Record<string, Rows> = {
    Method: [['For your report', `${method} The figures were made with small-area-excel ${VERSION}.`]],
    Inputs: inputRows(task, model, inputs),
    Options: optionRows(task, model),
    Notes: notes.map((note) => ['Note', note]),
    Record: [
      ['Formula', formula],
      ['Written', formatTime(model.writtenAt)],
      ['Version', VERSION],
    ],
  };
  let row = FIRST_ROW;
  for (const [heading, rows] of Object.entries(sections).filter(([, each]) => each.length > 0)) {
    addLine(page, row, 0, heading, 'heading');
    page.blocks.push({ row: row + 1, column: 0, cells: rows });
    page.looks.push({ area: areaAt(row + 1, 0, rows.length), look: 'label' });
    page.looks.push({ area: areaAt(row + 1, 1, rows.length), look: 'paragraph' });
    row += rows.length + 2;
  }
  page.widths = [170, 480];
  return page;
}
