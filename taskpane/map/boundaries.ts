import type { Feature, Geometry, MultiPolygon, Position } from 'geojson';
import { feature as topologyFeature } from 'topojson-client';
import { SaeError } from '../../src/errors';

export interface Boundary {
  /** Flat, with north up. */
  shape: MultiPolygon;
  /** The feature's properties and id, any of which may name the area. */
  names: Record<string, unknown>;
}

type Topology = Parameters<typeof topologyFeature>[0];

function featuresOf(json: { type?: string; features?: Feature[] }): Feature[] {
  if (json.type === 'Feature') return [json as Feature];
  if (json.type !== 'Topology') return json.features ?? [];
  const topology = json as unknown as Topology;
  // Each layer keeps its own properties, so only the one that matches the areas is coloured.
  return Object.values(topology.objects).flatMap((layer) => featuresOf(topologyFeature(topology, layer)));
}

function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

const mercator = ([longitude, latitude]: Position): Position => [
  (longitude * Math.PI) / 180,
  Math.asinh(Math.tan((Math.max(-85, Math.min(85, latitude)) * Math.PI) / 180)),
];

function parse(text: string): Boundary[] {
  const found = featuresOf(JSON.parse(text.trim()))
    .map(({ geometry, properties, id }) => ({ polygons: polygonsOf(geometry), names: { id, ...properties } }))
    .filter(({ polygons }) => polygons.length > 0);
  const positions = found.flatMap(({ polygons }) => polygons.flat(2));
  if (!positions.every(([x, y]) => Number.isFinite(x + y))) throw new TypeError('A position is not a pair of numbers.');
  // Degrees are flattened here, so that rings may wind either way. A national grid is flat already.
  const inDegrees = positions.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  return found.map(({ polygons, names }) => ({
    names,
    shape: {
      type: 'MultiPolygon',
      coordinates: inDegrees ? polygons.map((rings) => rings.map((ring) => ring.map(mercator))) : polygons,
    },
  }));
}

/** Reads the areas of a GeoJSON or TopoJSON file. */
export function readBoundaries(text: string): Boundary[] {
  let boundaries: Boundary[];
  try {
    boundaries = parse(text);
  } catch {
    throw new SaeError('This is not a GeoJSON or TopoJSON file. Download the boundaries in one of those formats.');
  }
  if (boundaries.length > 0) return boundaries;
  throw new SaeError('The file has no areas in it. Choose a file of boundaries, not of points or lines.');
}
