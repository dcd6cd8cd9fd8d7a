import type { Cell } from '../../src/tables/cells';
import { viewOf } from '../grid/screen';
import type { Spreadsheet } from '../grid/univer';
import { intersect, type Place } from '../host/area';
import type { Workbook } from '../host/workbook';
import { drawChart } from './draw-chart';

/** Floats the active sheet's charts over the grid. Gives the function that redraws them. */
export function addChartLayer(spreadsheet: Spreadsheet, workbook: Workbook, layer: HTMLElement): () => void {
  const { api } = spreadsheet;
  const sheet = layer.appendChild(document.createElement('div'));
  let drawn = '';

  function read(place: Place): Cell[] {
    const used = workbook.grid.usedArea(place.sheetId);
    const part = used && intersect(place, { ...place, rows: used.row + used.rows - place.row });
    return part ? workbook.grid.values({ ...place, ...part }).flat() : [];
  }

  function position(): void {
    const view = viewOf(spreadsheet);
    if (!view) return;
    const { left, top, width, height, zoom, scrollX, scrollY } = view;
    layer.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    sheet.style.transform = `scale(${zoom}) translate(${-scrollX}px, ${-scrollY}px)`;
  }

  for (const event of [api.Event.Scroll, api.Event.SheetZoomChanged] as const)
    api.addEvent(event, () => void requestAnimationFrame(position));
  addEventListener('resize', () => requestAnimationFrame(position));

  return () => {
    const charts = workbook.findSheet(workbook.data.selection.sheetId)?.charts ?? [];
    const cells = charts.flatMap(({ series }) =>
      series.flatMap(({ values, xValues }) => [values, xValues].map((place) => place && read(place))),
    );
    const state = JSON.stringify([charts, cells]);
    if (state !== drawn) sheet.replaceChildren(...charts.map((chart) => drawChart(chart, read)));
    drawn = state;
    requestAnimationFrame(position);
  };
}
