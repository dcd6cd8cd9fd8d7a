import type { Axis, Series } from '../charts/chart';
import type { PageChart } from '../report/page';
import { areaAt, type Area } from './area';

const COLOURS: Record<Series['mark'], string> = {
  points: '#107C41',
  bars: '#107C41',
  guide: '#424242',
  limit: '#8A8A8A',
};

function styleSeries(series: Excel.ChartSeries, { name, mark }: Series): void {
  series.name = name;
  if (mark === 'bars') series.format.fill.setSolidColor(COLOURS[mark]);
  else if (mark === 'points') {
    series.markerStyle = 'Circle';
    series.markerSize = 4;
    series.markerBackgroundColor = COLOURS[mark];
    series.markerForegroundColor = COLOURS[mark];
  } else {
    series.chartType = 'XYScatterLinesNoMarkers';
    series.format.line.color = COLOURS[mark];
    series.format.line.weight = 1;
  }
}

function styleAxis(axis: Excel.ChartAxis, { title, percent }: Axis): void {
  axis.title.text = title;
  axis.numberFormat = percent ? '0.0%' : 'General';
  // Otherwise the labels run through the points wherever there are negative values.
  axis.tickLabelPosition = 'Low';
}

/** Queues a native chart that points to the cells holding its numbers. */
export function drawChart(
  sheet: Excel.Worksheet,
  { spec, area, dataRole, series: cells }: PageChart,
  name: string,
  role: string,
  rangeOf: (role: string, area: Area) => Excel.Range,
): void {
  const isBars = spec.series[0].mark === 'bars';
  // One column makes exactly one series, where Excel would have to guess what two columns meant.
  const chart = sheet.charts.add(isBars ? 'BarClustered' : 'XYScatter', rangeOf(dataRole, cells[0].y), 'Columns');
  chart.name = name;
  const corner = areaAt(area.row + area.rows - 1, area.column + area.columns - 1);
  chart.setPosition(rangeOf(role, areaAt(area.row, area.column)), rangeOf(role, corner));
  chart.title.text = spec.title;
  chart.title.format.font.size = 12;
  spec.series.forEach((each, i) => {
    const series = i === 0 ? chart.series.getItemAt(0) : chart.series.add(each.name);
    series.setValues(rangeOf(dataRole, cells[i].y));
    series.setXAxisValues(rangeOf(dataRole, cells[i].x));
    styleSeries(series, each);
  });
  chart.legend.visible = !isBars;
  if (isBars) chart.axes.categoryAxis.reversePlotOrder = true;
  else chart.legend.position = 'Bottom';
  styleAxis(chart.axes.categoryAxis, spec.x);
  styleAxis(chart.axes.valueAxis, spec.y);
}
