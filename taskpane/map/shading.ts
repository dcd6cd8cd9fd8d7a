import { geo, type PlotOptions } from '@observablehq/plot';
import { quantile } from '../../src/numeric/vectors';
import { figure, percent } from '../charts/statistics';
import type { Boundary } from './boundaries';
import type { Join, Mappable } from './choropleth';

/** From light to dark, so that the order survives any colour blindness. */
const SHADES = ['#E3F2E1', '#B2DDAE', '#6FBF7A', '#2E8B4F', '#0B5229'];

export interface Shading {
  areas: { shape: Boundary['shape']; fill: string; title: string }[];
  key: { fill: string; label: string }[];
}

/** Shades the areas in fifths. */
export function shade(join: Join, group: string, measure: Mappable['measures'][0]): Shading {
  const show = measure.percent ? percent : figure;
  const values = join.shapes.map(({ area }) => measure.values[join.groups.get(group)!.get(area) ?? -1]);
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const limit = (step: number): number => quantile(sorted, step / SHADES.length);
  const classes = SHADES.map((fill, i) => ({ fill, from: limit(i), to: limit(i + 1) }));
  const areas = join.shapes.map(({ boundary, name }, i) => {
    const fill = classes.find(({ to }) => values[i] <= to)?.fill;
    return {
      shape: boundary.shape,
      fill: fill ?? 'transparent',
      title: `${name}: ${fill ? show(values[i]) : 'no figure'}`,
    };
  });
  const used = classes.filter(({ fill }) => areas.some((area) => area.fill === fill));
  return { areas, key: used.map(({ fill, from, to }) => ({ fill, label: `${show(from)} to ${show(to)}` })) };
}

export function mapOptions({ areas }: Shading, width: number): PlotOptions {
  const domain = { type: 'GeometryCollection' as const, geometries: areas.map(({ shape }) => shape) };
  const strokeWidth = areas.length > 1000 ? 0 : 0.4;
  return {
    height: width,
    projection: { type: 'reflect-y', domain, inset: 2 },
    color: { type: 'identity' },
    marks: [geo(areas, { geometry: 'shape', fill: 'fill', title: 'title', stroke: '#808080', strokeWidth })],
  };
}
