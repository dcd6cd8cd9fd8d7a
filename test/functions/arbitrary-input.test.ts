// Whatever is selected or typed, every function gives a result or one of our own refusals.
import fc from 'fast-check';
import { catalogue } from '../../functions/catalogue';
import { SaeError } from '../../src/errors';
import { call } from '../support/call';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);

const WORDS = [
  'Area',
  'Abbey',
  'Castle',
  'Own',
  'Rent',
  'Age',
  'Total',
  'All people',
  'England',
  'E92000001',
  'E06900001',
  'Sample size',
  '%',
  'Value',
  'date',
  'Source: x',
  'Weight',
  'y',
  'x',
];
const ODD = [
  '',
  ' ',
  '-',
  '[c]',
  '#N/A',
  '1,234',
  '1.234,5',
  '12%',
  '=1+1',
  '__proto__',
  'constructor',
  'x'.repeat(40_000),
  true,
  -1,
  0.5,
  1e-320,
  1e15,
  1e308,
  NaN,
];
const cell = fc.oneof(
  { arbitrary: fc.nat(12), weight: 4 },
  { arbitrary: fc.constantFrom(null, 0, ...WORDS), weight: 4 },
  fc.constantFrom(...ODD),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const anyRange = fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 8 });

const AREAS = ['Abbey', 'Castle', 'Dene', 'Ferry', 'Grove', 'Heath', 'Isle', 'Kiln'];
const table = (scale) => [
  ['Area', 'Own', 'Rent', 'Free'],
  ...AREAS.map((area, i) => [area, ...[0, 1, 2].map((j) => scale * (3 + (((i + 2) * (j + 3) ** 2) % 11)))]),
];
const people = Array.from({ length: 48 }, (_, i) => [
  AREAS[i % 8],
  20 + ((i * i) % 17) + (i % 8),
  (i * 7) % 5,
  ['Own', 'Rent', 'Free'][(i * i + (i >> 3)) % 3],
]);
const records = [['Area', 'y', 'x', 'Tenure'], ...people];

/** Inputs that work, by the argument's name, so that damage to them reaches the estimators and not only the reader. */
function soundInput({ name, kind }, functionName) {
  if (kind === 'records')
    return name === 'areas'
      ? [['Area', 'x', 'Mean', 'SE'], ...AREAS.map((area, i) => [area, 1 + (i % 3) / 2, 20 + ((i * i) % 7), 1])]
      : records;
  if (name === 'model') return { SPREE_SURVEY: 'Tenure ~ 1', FAY_HERRIOT: 'Mean ~ x' }[functionName] ?? 'y ~ x';
  if (name === 'column_totals')
    return [
      ['Own', 3000],
      ['Rent', 2900],
      ['Free', 2380],
    ];
  if (kind === 'totals') return AREAS.map((area, i) => [area, 1000 + 10 * i]);
  if (kind === 'table') return table(/survey|observed/.test(name) ? 2 : 50);
  return (
    { lookup: AREAS.map((area, i) => [area, `Zone ${i % 3}`, 1]), variable: 'y', by: 'Area', basis: 'before' }[
      name
    ] ?? [[2], [1]]
  );
}

const NEEDED_OPTIONS = { FAY_HERRIOT: 'se=SE', BOOTSTRAP_MSE: 'replicates=20' };

const damage = fc.tuple(
  fc.constantFrom('cell', 'cell', 'row', 'column', 'cut', 'repeat', 'transpose'),
  fc.nat(60),
  fc.nat(5),
  cell,
);

function damaged(range, [kind, row, column, value]) {
  const [i, j] = [row % range.length, column % range[0].length];
  if (kind === 'cut') return range.slice(0, i + 1);
  if (kind === 'repeat') return [...range, range[i]];
  if (kind === 'transpose') return range[0].map((_, k) => range.map((cells) => cells[k]));
  const hit = (r, c) => ({ cell: r === i && c === j, row: r === i && c > 0, column: c === j && r > 0 })[kind];
  return range.map((cells, r) => cells.map((each, c) => (hit(r, c) ? value : each)));
}

const formula = fc
  .array(
    fc.constantFrom(
      'y',
      'x',
      'Mean',
      'Area',
      'Tenure',
      '1',
      '0',
      '.',
      '~',
      ' ~ ',
      '+',
      '-',
      '*',
      ':',
      '(',
      ')',
      '[',
      ']',
      '=',
      'log(',
      'logit(',
      '[Area=Abbey]',
      '/',
      ',',
    ),
    { maxLength: 9 },
  )
  .chain((parts) => fc.constantFrom(parts.join(''), `y ~ ${parts.join('')}`, `Tenure ~ ${parts.join('')}`));

function optionText({ options }) {
  const value = fc.oneof(
    formula,
    fc.constantFrom('0', '1', '2', '-1', '0.5', '1e-300', '1e300', 'TRUE', 'Area', 'y', 'x', 'Tenure', '', '__proto__'),
  );
  const settings = Object.entries(options).map(([name, { choices }]) =>
    (choices ? fc.oneof(fc.constantFrom(...choices), value) : value).map((text) => `${name}=${text}`),
  );
  return fc.array(fc.oneof(fc.string({ maxLength: 8 }), ...settings), { maxLength: 2 });
}

async function expectResultOrRefusal(name, values) {
  const outcome = await call(name, ...values).catch((error) => error);
  if (outcome instanceof SaeError) return expect(outcome.message).not.toMatch(/^$|(?<!is )undefined|NaN|\[object/);
  if (!Array.isArray(outcome)) throw outcome;
  const isShowable = (value) => Number.isFinite(value) || ['string', 'boolean'].includes(typeof value);
  expect(outcome.every((row) => row.length === outcome[0].length && row.every(isShowable))).toBe(true);
}

describe.each(catalogue.map((declaration) => [declaration.name, declaration]))('%s', (name, declaration) => {
  const isUsed = (argument) => !argument.optional || ['column_totals', 'by'].includes(argument.name);
  const sound = declaration.arguments.map((argument) =>
    argument.kind === 'options' ? NEEDED_OPTIONS[name] : isUsed(argument) ? soundInput(argument, name) : null,
  );
  const output = fc.constantFrom(...Object.keys(declaration.outputs));
  const check = (change) => {
    const each = declaration.arguments.map((argument, i) =>
      argument.kind === 'output' ? output : change(argument, sound[i]),
    );
    return fc.assert(
      fc.asyncProperty(fc.tuple(...each), (values) => expectResultOrRefusal(name, values)),
      { numRuns: RUNS },
    );
  };
  const sometimes = (value, changed) => fc.oneof(fc.constant(value), changed);

  test('works on the sound inputs that the other tests damage', async () => {
    expect((await call(name, ...sound)).length).toBeGreaterThan(0);
  });

  test('survives arbitrary cells', () =>
    check((_, value) => (Array.isArray(value) ? sometimes(value, anyRange) : fc.constant(value))));

  test('survives damaged ranges', () =>
    check((_, value) =>
      Array.isArray(value)
        ? sometimes(
            value,
            fc.array(damage, { maxLength: 2 }).map((list) => list.reduce(damaged, value)),
          )
        : fc.constant(value),
    ));

  test('survives arbitrary options and formulas', () =>
    check(({ kind }, value) => {
      if (kind === 'options') return optionText(declaration).map((settings) => [value ?? '', ...settings].join(';'));
      return kind === 'text' ? sometimes(value, formula) : fc.constant(value);
    }));
});
