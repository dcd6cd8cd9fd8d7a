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

/** Enough decimals to tell the ticks apart. */
function percentFormat(values: number[]): string {
  const span = Math.max(...values) - Math.min(...values);
  return span > 0.1 ? '0%' : span > 0.01 ? '0.0%' : '0.00%';
}

function styleAxis(axis: Excel.ChartAxis, { title, percent }: Axis, values: number[]): void {
  axis.title.text = title;
  axis.numberFormat = percent ? percentFormat(values) : 'General';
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
  // One column makes exactly one series of points, where Excel would have to guess what two columns of numbers meant.
  const source = isBars ? { ...cells[0].x, columns: 2 } : cells[0].y;
  const chart = sheet.charts.add(isBars ? 'BarClustered' : 'XYScatter', rangeOf(dataRole, source), 'Columns');
  chart.name = name;
  const corner = areaAt(area.row + area.rows - 1, area.column + area.columns - 1);
  chart.setPosition(rangeOf(role, areaAt(area.row, area.column)), rangeOf(role, corner));
  chart.title.text = spec.title;
  chart.title.format.font.size = 12;
  spec.series.forEach((each, i) => {
    const series = i === 0 ? chart.series.getItemAt(0) : chart.series.add(each.name);
    series.setValues(rangeOf(dataRole, cells[i].y));
    if (!isBars) series.setXAxisValues(rangeOf(dataRole, cells[i].x));
    styleSeries(series, each);
  });
  chart.legend.visible = !isBars;
  if (!isBars) chart.legend.position = 'Bottom';
  const [{ points }] = spec.series;
  styleAxis(
    chart.axes.categoryAxis,
    spec.x,
    points.map(({ x }) => x),
  );
  styleAxis(
    chart.axes.valueAxis,
    spec.y,
    points.map(({ y }) => y),
  );
  if (isBars) {
    // The first bar goes at the top, and the figures stay at the foot.
    chart.axes.categoryAxis.reversePlotOrder = true;
    chart.axes.valueAxis.tickLabelPosition = 'High';
  }
}
