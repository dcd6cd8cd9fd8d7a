import { readBoundaries } from '../../taskpane/map/boundaries';
import { joinToBoundaries, mappable } from '../../taskpane/map/choropleth';
import { Frame } from '../../taskpane/report/frame';

const square = (x, y, side = 1) => [
  [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
    [x, y],
  ],
];
const geoJson = (features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, coordinates]) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Polygon', coordinates },
    })),
  });

const estimates = mappable({
  section: {},
  frame: new Frame([
    ['Code', 'Name', 'Category', 'Estimate', 'CV'],
    ['W1', 'Ash', 'Owned', 10, 0.1],
    ['W1', 'Ash', 'Rented', 20, 0.2],
    ['W2', 'Elm', 'Owned', 30, 0.3],
    ['W2', 'Elm', 'Rented', 40, 0.4],
    ['W3', 'Oak', 'Owned', 50, 0.5],
    ['W3', 'Oak', 'Rented', 60, 0.6],
  ]),
});

test('areas find their boundaries by whichever property matches best', () => {
  const file = geoJson([
    [{ FID: 1, WD21NM: 'Ash', WD21CD: 'w2' }, square(0, 50)],
    [{ FID: 2, WD21NM: 'Another name', WD21CD: 'w1' }, square(1, 50)],
    [{ FID: 3, WD21NM: 'Elsewhere', WD21CD: 'W9' }, square(2, 50)],
  ]);
  const { shapes, unmatched, groups } = joinToBoundaries(estimates, readBoundaries(file));
  expect(shapes.map(({ name }) => name)).toEqual(['W2, Elm', 'W1, Ash']);
  expect(unmatched).toEqual(['W3, Oak']);
  expect([...groups.keys()]).toEqual(['Owned', 'Rented']);
  const [{ values }, cv] = estimates.measures;
  expect(shapes.map(({ area }) => values[groups.get('Rented').get(area)])).toEqual([40, 20]);
  expect(cv).toMatchObject({ name: 'CV', percent: true });
});

test('a table can be mapped, with its areas down the side or across the top', () => {
  const boundaries = readBoundaries(geoJson([[{ name: 'Elm' }, square(0, 50)]]));
  const wide = [
    ['Ward', 'Owned', 'Rented'],
    ['Ash', 10, 21],
    ['Elm', 33, 47],
  ];
  for (const cells of [wide, wide[0].map((_, j) => wide.map((row) => row[j]))]) {
    const data = mappable({ section: { table: 'counts' }, frame: new Frame(cells) });
    const { shapes, groups } = joinToBoundaries(data, boundaries);
    expect(data.measures[0].values[groups.get('Owned').get(shapes[0].area)]).toBe(33);
  }
});

test('degrees are flattened without squashing, and a national grid is left as it is', () => {
  const ring = (coordinates) => readBoundaries(geoJson([[{}, coordinates]]))[0].shape.coordinates[0][0];
  const [[left, bottom], , [right, top]] = ring(square(0, 60, 0.01));
  // At 60° north a degree of longitude is half as long as one of latitude.
  expect((right - left) / (top - bottom)).toBeCloseTo(0.5, 3);
  expect(ring(square(400_000, 300_000))).toEqual(square(400_000, 300_000)[0]);
});

test('TopoJSON is read', () => {
  const wards = { type: 'GeometryCollection', geometries: [{ type: 'Polygon', id: 'W3', arcs: [[0]] }] };
  const boundaries = readBoundaries(
    JSON.stringify({ type: 'Topology', objects: { wards }, arcs: square(400_000, 300_000) }),
  );
  expect(joinToBoundaries(estimates, boundaries).shapes.map(({ name }) => name)).toEqual(['W3, Oak']);
});

test.each([
  ['Code,Name\nW1,Ash', /not a GeoJSON or TopoJSON file/],
  ['null', /not a GeoJSON or TopoJSON file/],
  [geoJson([[{}, 'none']]), /not a GeoJSON or TopoJSON file/],
  ['{"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}}', /no areas in it/],
  [geoJson([[{ code: 'X1' }, square(0, 50)]]), /named like the areas, such as "W1"/],
])('%s is refused', (file, message) => {
  expect(() => joinToBoundaries(estimates, readBoundaries(file))).toThrow(message);
});
