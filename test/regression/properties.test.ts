import fc from 'fast-check';
import { SaeError } from '../../src/errors';
import { call, column, expectClose } from '../support/call';
import { simulateDirect, simulateIncome, simulateUnits } from './simulate';

const OUTPUTS = [
  'estimate',
  'coefficients',
  'model',
  'benchmarks',
  'diagnostics',
  'steps',
  'direct',
  'residuals',
  'summary',
];
const seed = fc.integer({ min: 1, max: 1e6 });
const scaleColumn = (range, j, change) =>
  range.map((row, i) => (i && row[j] !== null ? row.with(j, change(row[j])) : row));

const estimators = {
  SYNTH_INCOME: {
    simulate: (from) =>
      (({ survey, areas }) => [survey, areas])(simulateIncome(from, { areas: 24, households: () => 4 })),
    response: 'Income',
    options: [
      'cluster=Sector',
      'weight=Weight',
      'region=Region; size=Households',
      'aggregate=District',
      'level=0.01',
      'minimum=0',
    ],
    always: '',
  },
  FAY_HERRIOT: {
    simulate: (from) => [simulateDirect(from, { areas: 20 }).areas],
    response: 'Direct',
    options: ['transform=log', 'transform=arcsine', 'region=Ward; size=x', 'level=0.01'],
    always: 'se=SE',
  },
  EBLUP: {
    simulate: (from) => (({ survey, areas }) => [survey, areas])(simulateUnits(from, { areas: 12 })),
    response: 'y',
    options: ['size=Units', 'region=Region', 'area=Ward', 'level=0.01'],
    always: '',
  },
};

describe.each(Object.entries(estimators))('%s', (name, { simulate, response, options, always }) => {
  test('any formula on spoilt cells gives every output or a refusal', async () => {
    const variable = fc.constantFrom(
      'x',
      'x',
      'other',
      'other',
      '1',
      'Region',
      'Ward',
      '[Region=North]',
      'log(x)',
      'factor(x)',
    );
    const term = fc.oneof(
      variable,
      fc.constant('.'),
      fc.tuple(variable, fc.constantFrom(':', '*'), variable).map((parts) => parts.join('')),
    );
    const cell = fc.oneof(
      fc.constantFrom(null, '', 0, 1, -1, 1e300, 1e-300, true, '!', '#N/A', 'Total', '£1,250', 'W1'),
      fc.string(),
      fc.double(),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), cell), { maxLength: 2 });
    const kept = fc.oneof({ weight: 4, arbitrary: fc.constant(Infinity) }, { weight: 1, arbitrary: fc.nat(12) });
    let results = 0;
    await fc.assert(
      fc.asyncProperty(
        seed,
        fc.array(term, { minLength: 1, maxLength: 2 }),
        edits,
        kept,
        fc.subarray(options),
        async (from, terms, changes, rows, chosen) => {
          const ranges = simulate(from);
          for (const [which, row, j, value] of changes) {
            const range = ranges[which % ranges.length];
            range[row % range.length][j % range[0].length] = value;
          }
          ranges[0] = ranges[0].slice(0, rows);
          for (const output of OUTPUTS) {
            try {
              const cells = await call(
                name,
                ...ranges,
                `${response} ~ ${terms.join(' + ')}`,
                output,
                [always, ...chosen].join(';'),
              );
              expect(cells.flat().join()).not.toMatch(/NaN|undefined/);
              if (output !== 'estimate') continue;
              results++;
              expect(
                cells
                  .slice(1)
                  .filter(([, estimate, se, lower, upper]) => !(lower <= estimate && estimate <= upper && se >= 0)),
              ).toEqual([]);
            } catch (error) {
              if (!(error instanceof SaeError)) throw error;
              if (output === 'estimate') break;
            }
          }
        },
      ),
      { numRuns: 250 },
    );
    expect(results).toBeGreaterThan(10);
  });

  test("the order of rows, and a covariate's origin and units, do not matter", async () => {
    await fc.assert(
      fc.asyncProperty(seed, fc.constantFrom(1e-4, -3, 1e5), fc.constantFrom(0, 2000), async (from, scale, origin) => {
        const ranges = simulate(from);
        const changed = ranges.map((range) => {
          const [header, ...rows] = range[0].includes('x')
            ? scaleColumn(range, range[0].indexOf('x'), (x) => scale * (x + origin))
            : range;
          return [header, ...rows.reverse()];
        });
        const upper = async (inputs) =>
          column(await call(name, ...inputs, `${response} ~ x*other`, null, always), 'Upper');
        expectClose((await upper(changed)).reverse(), await upper(ranges), 1e-7);
      }),
      { numRuns: 15 },
    );
  });

  test('a change of currency changes the estimates in proportion', async () => {
    await fc.assert(
      fc.asyncProperty(seed, fc.constantFrom(0.1, 52, 1e6), async (from, rate) => {
        const ranges = simulate(from);
        const amounts = [response, 'SE'].map((header) => ranges[0][0].indexOf(header)).filter((j) => j >= 0);
        const converted = amounts.reduce((range, j) => scaleColumn(range, j, (value) => rate * value), ranges[0]);
        const lower = async (inputs) => column(await call(name, ...inputs, `${response} ~ .`, null, always), 'Lower');
        expectClose(
          await lower(ranges.with(0, converted)),
          (await lower(ranges)).map((value) => rate * value),
          1e-7,
        );
      }),
      { numRuns: 15 },
    );
  });
});
