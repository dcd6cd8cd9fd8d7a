// An impression of a native chart, from the ranges that its series point to.
import * as Plot from '@observablehq/plot';
import { numfmt } from '@univerjs/core';
import type { Cell } from '../../src/tables/cells';
import type { Place } from '../host/area';
import type { Chart, Series } from '../host/chart';
import { PIXELS_PER_POINT } from '../grid/univer';

type Axis = Chart['properties']['axes']['valueAxis'];

interface Point {
  x: Cell;
  y: number;
  series: string;
}

const PALETTE = ['#156082', '#E97132', '#196B24', '#0F9ED5', '#A02B93', '#4EA72E'];
const TITLE_HEIGHT = 28;
const LEGEND_HEIGHT = 20;
const MOST_CATEGORY_LABELS = 30;

const isScatter = (type: string): boolean => type.startsWith('XY');

function pointsOf({ values, xValues, properties }: Series, read: (place: Place) => Cell[]): Point[] {
  const xs = xValues ? read(xValues) : [];
  // One piece of text among a scatter's x values makes Excel number the points instead.
  const numbered =
    xs.length === 0 || (isScatter(properties.chartType) && xs.some((x) => typeof x === 'string' && x !== '#N/A'));
  return (values ? read(values) : []).flatMap((y, index) => {
    const x = numbered ? index + 1 : xs[index];
    if (y === null || y === '#N/A' || x === null || x === '#N/A') return [];
    // Excel plots text, even "", as zero.
    return {
      x: isScatter(properties.chartType) ? x : String(x),
      y: typeof y === 'number' ? y : 0,
      series: properties.name,
    };
  });
}

function colourOf({ fill, properties }: Series, index: number): string {
  return fill || properties.markerBackgroundColor || properties.format.line.color || PALETTE[index % PALETTE.length];
}

function marksOf(series: Series, points: Point[], colour: string, several: boolean): Plot.Markish[] {
  const { chartType, markerStyle, markerSize, format } = series.properties;
  const paint = { fill: colour, fillOpacity: several ? 0.6 : 1 };
  if (chartType === 'BarClustered') return [Plot.barX(points, { x: 'y', y: 'x', ...paint })];
  if (chartType === 'ColumnClustered') return [Plot.barY(points, { x: 'x', y: 'y', ...paint })];
  const joined = chartType.includes('Line') && format.line.lineStyle !== 'None';
  const marked = markerStyle !== 'None' && chartType !== 'Line' && !chartType.endsWith('NoMarkers');
  return [
    joined
      ? Plot.line(points, {
          x: 'x',
          y: 'y',
          stroke: format.line.color || colour,
          strokeWidth: format.line.weight * PIXELS_PER_POINT,
        })
      : null,
    marked ? Plot.dot(points, { x: 'x', y: 'y', fill: colour, r: (markerSize * PIXELS_PER_POINT) / 2 }) : null,
  ];
}

function scaleOf(axis: Axis, values: Cell[]): Plot.ScaleOptions {
  const common = {
    label: (axis.title.visible && axis.title.text) || null,
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: axis.majorGridlines.visible,
    reverse: axis.reversePlotOrder,
    ...(axis.visible && axis.tickLabelPosition !== 'None' ? {} : { ticks: [] }),
  } as const;
  if (values.some((value) => typeof value === 'string')) {
    const domain = [...new Set(values)];
    const step = Math.ceil(domain.length / MOST_CATEGORY_LABELS);
    return { ticks: domain.filter((_, index) => index % step === 0), ...common, domain };
  }
  const numbers = values as number[];
  const least = axis.minimum === '' ? numbers.reduce((one, other) => Math.min(one, other), Infinity) : axis.minimum;
  const most = axis.maximum === '' ? numbers.reduce((one, other) => Math.max(one, other), -Infinity) : axis.maximum;
  // Excel starts at zero unless the values lie within a sixth of the largest.
  const start = axis.minimum === '' && least > 0 && least < (5 / 6) * most ? 0 : least;
  const tickFormat = (value: number): string => numfmt.format(axis.numberFormat, value);
  return { ticks: 6, tickFormat, nice: true, ...common, domain: numbers.length > 0 ? [start, most] : [0, 1] };
}

function element(tag: string, text = '', style: Partial<CSSStyleDeclaration> = {}): HTMLElement {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  Object.assign(made.style, style);
  return made;
}

export function drawChart({ properties, series }: Chart, read: (place: Place) => Cell[]): HTMLElement {
  const { title, legend, axes, chartType } = properties;
  const [top, left, width, height] = [properties.top, properties.left, properties.width, properties.height].map(
    (points) => points * PIXELS_PER_POINT,
  );
  const points = series.map((each) => pointsOf(each, read));
  const category = scaleOf(
    axes.categoryAxis,
    points.flat().map(({ x }) => x),
  );
  const value = scaleOf(
    axes.valueAxis,
    points.flat().map(({ y }) => y),
  );
  const sideways = chartType === 'BarClustered';
  const titled = title.visible && title.text !== '';
  const plot = Plot.plot({
    width,
    height: height - (titled ? TITLE_HEIGHT : 0) - (legend.visible ? LEGEND_HEIGHT : 0),
    marginTop: 10,
    marginBottom: 40,
    marginLeft: sideways ? 130 : 66,
    x: sideways ? value : category,
    // Excel puts the first bar at the bottom.
    y: sideways ? { ...category, reverse: !category.reverse } : value,
    marks: series.flatMap((each, index) => marksOf(each, points[index], colourOf(each, index), series.length > 1)),
  });
  const figure = element('figure', '', {
    top: `${top}px`,
    left: `${left}px`,
    width: `${width}px`,
    height: `${height}px`,
  });
  figure.dataset.chart = properties.name;
  if (titled)
    figure.append(
      element('figcaption', title.text, { fontSize: `${title.format.font.size}pt`, height: `${TITLE_HEIGHT}px` }),
    );
  figure.append(plot);
  if (legend.visible) {
    figure.append(
      ...series.map((each, index) => element('span', `■ ${each.properties.name}`, { color: colourOf(each, index) })),
    );
  }
  return figure;
}
