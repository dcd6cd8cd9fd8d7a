import fc from 'fast-check';
import { SaeError } from '../../src/errors';
import { parseFormula, parseTerms, writeFormula, writeName } from '../../src/regression/formula';

test.each([
  ['y ~ a*b + c', 'y ~ a + b + c + a:b'],
  ['y~a*b*c', 'y ~ a + b + c + a:b + a:c + b:c + a:b:c'],
  ['y ~ (a + b):c', 'y ~ a:c + b:c'],
  ['y ~ a*b:c', 'y ~ a + b:c + a:b:c'],
  ['y ~ a + A + b:a + a:b + a:a', 'y ~ a + b:a'],
  ['y ~ 1', 'y ~ 1'],
  ['y ~ . + LOGIT(a) + log([b c])', 'y ~ logit(a) + log([b c]) + .'],
  ['[Net income] ~ [Region=Wales]:[ flat ] + 2011', '[Net income] ~ [2011] + [Region=Wales]:flat'],
])('%s expands to %s', (text, expanded) => {
  expect(writeFormula(parseFormula(text))).toBe(expanded);
});

test.each([
  ['Income', /then "~"/],
  ['~ a', /column to estimate/],
  ['log(y) ~ a', /plain column/],
  ['y ~', /ends too soon/],
  ['y ~ social rented', /"rented" after "social".*square brackets/],
  ['y ~ a - 1', /cannot be subtracted/],
  ['y ~ 0 + a', /intercept is always/],
  ['y ~ logt(a)', /Did you mean "log(it)?"/],
  ['y ~ [a', /never closed/],
  ['y ~ a:.', /stands alone/],
  [`y ~ ${'('.repeat(5000)}a`, /too many brackets/],
  [`y ~ ${[...'abcdefghijklmnopqrstuvwxz'].join('*')}`, /more than 500 terms/],
])('%.30s is refused', (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test('terms alone are read, and refusals name their argument', () => {
  expect(parseTerms('Sex*Age', 'keep')).toHaveLength(3);
  expect(() => parseTerms('Sex + .', 'keep')).toThrow(/^keep cannot select/);
});

test('any column name can be written into a formula and read back', () => {
  const name = fc.string({ unit: fc.constantFrom(...'[]()~+*:.=01 aé£"'), minLength: 1 }).map((text) => text.trim());
  fc.assert(
    fc.property(name.filter(Boolean), (text) => {
      const formula = parseFormula(`${writeName(text)} ~ log(${writeName(text)})`);
      expect(formula).toEqual({ response: text, terms: [[{ name: text, transform: 'log' }]], select: false });
    }),
    { numRuns: 500 },
  );
});

test('any text is refused, or gives a formula that survives being written out', () => {
  const piece = fc.constantFrom(...'abc+++**::().1[]~- ', 'log(', '[d e]');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      try {
        const formula = parseFormula(`y ~ ${pieces.join('')}`);
        expect(parseFormula(writeFormula(formula))).toEqual(formula);
      } catch (error) {
        if (!(error instanceof SaeError)) throw error;
      }
    }),
    { numRuns: 2000 },
  );
});
