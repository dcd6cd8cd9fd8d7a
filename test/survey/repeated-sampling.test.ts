import { repeatDirect, repeatSpree } from '../../bench/support/labour-force';
import { Random } from '../../src/numeric/random';
import { directEstimates, surveySpree } from '../../src/survey';
import { readTable } from '../../src/tables';
import { readRecords } from '../../src/tables/records';
import { expectClose } from '../support/call';

const core = { Random, readTable, readRecords, directEstimates, surveySpree };
const plan = { states: 3, clusters: 40, records: 1500 };
const TEST = 'Pearson, second order';

test('direct and post-stratified errors match the spread of repeated surveys', () => {
  const { groups, states } = repeatDirect(core, { ...plan, replicates: 200 });
  expectClose([groups.seRatio, states.seRatio], [1, 1], 0.08);
  expectClose([groups.coverage, states.coverage], [0.95, 0.95], 0, 0.025);
});

test('errors of rates match too, and the second-order tests reject a true model once in twenty', () => {
  const { rates, fitTest, nestedTest } = repeatSpree(core, { ...plan, replicates: 500 });
  expectClose(rates.seRatio, 1, 0.05);
  expectClose([rates.coverage, fitTest[TEST], nestedTest[TEST]], [0.95, 0.05, 0.05], 0, 0.025);
  expect(fitTest.Pearson).toBeGreaterThan(fitTest[TEST]);
});

test('with four records a group, errors and tests hold only with the correction', () => {
  const thin = { states: 12, clusters: 6, records: 400, replicates: 100 };
  const [corrected, published] = ['auto', 'ignore'].map((smallGroups) => repeatSpree(core, { ...thin, smallGroups }));
  expectClose(corrected.rates.seRatio, 1, 0.08);
  expect(corrected.fitTest[TEST]).toBeLessThan(0.1);
  expect(published.rates.seRatio).toBeLessThan(0.85);
  expect(published.fitTest[TEST]).toBeGreaterThan(0.5);
});
