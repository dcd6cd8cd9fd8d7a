import * as Plot from '@observablehq/plot';
import type { Axis, ChartSpec, Point, Series } from './chart';
import { figure, percent } from './statistics';

const INK = 'var(--colorBrandForeground1)';
const BAR_HEIGHT = 22;

const show = (value: number, axis: Axis): string => (axis.percent ? percent(value) : figure(value));

const scale = (axis: Axis): Plot.ScaleOptions => ({
  label: axis.title,
  labelArrow: 'none',
  nice: true,
  ticks: 5,
  tickFormat: (value: number) =>
    value.toLocaleString('en-GB', {
      maximumSignificantDigits: 4,
      style: axis.percent ? 'percent' : 'decimal',
      notation: Math.abs(value) >= 10_000 ? 'compact' : 'standard',
    }),
});

function barOptions({ y, series: [{ points }] }: ChartSpec, width: number): Plot.PlotOptions {
  const marginLeft = Math.min(0.45 * width, 24 + 6 * Math.max(...points.map(({ label }) => label.length)));
  const name = (order: number): string => points[order].label;
  return {
    height: 44 + BAR_HEIGHT * points.length,
    marginLeft,
    marginRight: 44,
    marginTop: 4,
    marginBottom: 36,
    x: { ...scale(y), ticks: 3, grid: true },
    y: { type: 'band' },
    marks: [
      Plot.axisY({
        label: null,
        tickSize: 0,
        tickFormat: name,
        lineWidth: (marginLeft - 10) / 11,
        textOverflow: 'ellipsis',
      }),
      Plot.barX(points, { x: 'y', y: 'x', fill: INK }),
      Plot.text(points, {
        x: (point: Point) => Math.max(0, point.y),
        y: 'x',
        text: (point: Point) => show(point.y, y),
        textAnchor: 'start',
        dx: 4,
      }),
    ],
  };
}

function markOf({ mark, points }: Series, { x, y }: ChartSpec): Plot.Markish {
  if (mark === 'guide') return Plot.line(points, { x: 'x', y: 'y', strokeWidth: 1, strokeDasharray: '4 3' });
  if (mark === 'limit') return Plot.line(points, { x: 'x', y: 'y', strokeWidth: 1, strokeOpacity: 0.55 });
  const title = (point: Point): string =>
    `${point.label}\n${x.title}: ${show(point.x, x)}\n${y.title}: ${show(point.y, y)}`;
  const crowded = points.length > 300;
  return Plot.dot(points, {
    x: 'x',
    y: 'y',
    r: crowded ? 1.6 : 2.4,
    fill: INK,
    fillOpacity: crowded ? 0.5 : 0.8,
    title,
    tip: true,
  });
}

/** How Plot draws a chart. Colours come from the pane's theme. */
export function chartOptions(chart: ChartSpec, width: number): Plot.PlotOptions {
  if (chart.series[0].mark === 'bars') return barOptions(chart, width);
  return {
    height: Math.min(300, Math.round(0.72 * width)),
    marginTop: 24,
    marginBottom: 36,
    marginRight: 16,
    x: scale(chart.x),
    y: { ...scale(chart.y), grid: true },
    marks: [...chart.series].reverse().map((series) => markOf(series, chart)),
  };
}
