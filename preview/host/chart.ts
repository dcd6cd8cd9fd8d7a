// A chart as plain data. To simulate another property of a chart, add it here with its default.
/* eslint-disable @typescript-eslint/explicit-function-return-type -- the defaults define the types */
import type { Place } from './area';

const font = (size: number) => ({ size, bold: false, color: '#595959' });
const title = (size: number) => ({ text: '', visible: true, format: { font: font(size) } });
const line = () => ({ color: '', weight: 2.25, lineStyle: 'Continuous' });

const axis = (gridlines: boolean) => ({
  title: title(10),
  visible: true,
  numberFormat: 'General',
  tickLabelPosition: 'NextToAxis',
  reversePlotOrder: false,
  /** "" when Excel chooses. */
  minimum: '' as number | '',
  maximum: '' as number | '',
  majorGridlines: { visible: gridlines },
  format: { font: font(9) },
});

export const seriesProperties = (name: string, chartType: string) => ({
  name,
  chartType,
  markerStyle: 'Automatic',
  markerSize: 5,
  markerBackgroundColor: '',
  markerForegroundColor: '',
  gapWidth: 150,
  format: { line: line() },
});

export const chartProperties = (name: string, chartType: string) => ({
  name,
  chartType,
  // In points, from the top left of the sheet.
  top: 0,
  left: 0,
  width: 360,
  height: 216,
  title: title(14),
  legend: { visible: true, position: 'Right' },
  axes: { categoryAxis: axis(false), valueAxis: axis(true) },
});

export interface Series {
  properties: ReturnType<typeof seriesProperties>;
  fill: string;
  values?: Place;
  xValues?: Place;
}

export interface Chart {
  id: string;
  properties: ReturnType<typeof chartProperties>;
  series: Series[];
}

/** Those that the preview can draw. */
export const CHART_TYPES = [
  'XYScatter',
  'XYScatterLines',
  'XYScatterLinesNoMarkers',
  'Line',
  'LineMarkers',
  'BarClustered',
  'ColumnClustered',
];
