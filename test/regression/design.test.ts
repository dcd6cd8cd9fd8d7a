import { readCovariate } from '../../src/regression/covariates';
import { buildDesign } from '../../src/regression/design';
import { parseTerms } from '../../src/regression/formula';
import { readRecords } from '../../src/tables/records';
import { expectClose } from '../support/call';

const areas = readRecords(
  [
    ['Area', 'Region', 'x', 'share', 'Zone', 'Country', 'a=b'],
    ['A', 'North', 1, 0.2, 1, 'Here', 5],
    ['B', 'South', 2, 0.5, 1, 'Here', 5],
    ['C', 'West', 6, 0.8, 2, 'Here', 8],
  ],
  'areas',
);
const design = (text) => buildDesign(parseTerms(text, 'model'), 3, (variable) => readCovariate(areas, variable));
const columns = (text) =>
  Object.fromEntries(design(text).map(({ name, values }) => [name, [...values].map((v) => v + 0)]));

test('numbers are centred before they are multiplied, and indicators are not', () => {
  expect(columns('X*[region = west]')).toEqual({
    Intercept: [1, 1, 1],
    x: [-2, -1, 3],
    'Region=West': [0, 0, 1],
    'x:Region=West': [0, 0, 3],
  });
});

test('a factor loses its first level only where the rest of its term is in the model', () => {
  expect(Object.keys(columns('Region + Region:x')).join()).toBe(
    'Intercept,Region=South,Region=West,Region=North:x,Region=South:x,Region=West:x',
  );
  expect(Object.keys(columns('x + Region:x')).join()).toBe('Intercept,x,Region=South:x,Region=West:x');
});

test('transforms', () => {
  expectClose(columns('logit(share)')['logit(share)'], [-Math.log(4), 0, Math.log(4)], 1e-12, 1e-12);
  expect(columns('factor(Zone)')['Zone=2']).toEqual([0, 0, 1]);
  expect(columns('[a=b]')['a=b']).toEqual([-1, -1, 2]);
});

test.each([
  ['shaer', /"shaer".*Did you mean "share"/],
  ['[Region=Wset]', /"Wset".*Did you mean "West"/],
  ['logit(x)', /"x" in row 2 \("A"\) is 1, and logit\(\) needs shares/],
  ['log(Region)', /"North", not a number/],
  ['log([Region=West])', /remove log/],
  ['Country', /"Country" is the same in every row/],
])('%s is refused', (text, message) => {
  expect(() => design(text)).toThrow(message);
});

test('a factor with too many levels is refused before its columns are made', () => {
  const levels = Array.from({ length: 1e5 }, (_, i) => i);
  const source = () => ({ kind: 'factor', name: 'Area', levels, codes: levels });
  expect(() => buildDesign([[{ name: 'Area' }]], levels.length, source)).toThrow('needs 99,999 coefficients');
});
