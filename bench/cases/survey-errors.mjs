import { lib } from '../harness/case.mjs';
import { repeatDirect, repeatSpree } from '../support/labour-force.js';

const core = { ...lib('src/numeric/random'), ...lib('src/tables'), ...lib('src/tables/records'), ...lib('src/survey') };

const NATIONAL = { states: 23, clusters: 73, records: 25_169, replicates: 500 };
const THIN = { states: 12, clusters: 6, records: 400, replicates: 1000 };
const TEST = 'Pearson, second order';

const spree = (label, plan) => ({
  label: `${label}: ${plan.replicates} surveys`,
  run: () => repeatSpree(core, plan),
  repeats: 1,
  figures: ({ rates, fitTest, nestedTest }) => ({
    ...rates,
    uncorrectedSize: fitTest.Pearson,
    fitSize: fitTest[TEST],
    ratioFitSize: fitTest['Likelihood ratio, second order'],
    nestedSize: nestedTest[TEST],
  }),
});

export default {
  title: 'Survey errors and tests against repeated sampling (seRatio: reported over real error; sizes at 5%)',
  measurements: {
    direct: {
      label: `DIRECT by group, and post-stratified by state: ${NATIONAL.replicates} surveys`,
      run: () => repeatDirect(core, NATIONAL),
      repeats: 1,
      figures: ({ groups, states }) => ({ ...groups, stateSeRatio: states.seRatio, stateCoverage: states.coverage }),
    },
    national: spree('Unemployment rates, 137 records a group', NATIONAL),
    thin: spree('4 records a group', THIN),
    published: spree('4 records a group, small_groups=ignore', { ...THIN, smallGroups: 'ignore' }),
  },
  // A size has a Monte Carlo error of 0.01, and the bounds are two and a half of those.
  targets: ({ direct, national }) => [
    { label: 'direct SE over the real error', value: direct.figures.seRatio, atLeast: 0.95, atMost: 1.05 },
    {
      label: 'post-stratified SE over the real error',
      value: direct.figures.stateSeRatio,
      atLeast: 0.95,
      atMost: 1.05,
    },
    { label: 'SE of rates over the real error', value: national.figures.seRatio, atLeast: 0.95, atMost: 1.05 },
    { label: 'size of the second-order test of fit', value: national.figures.fitSize, atLeast: 0.025, atMost: 0.075 },
    {
      label: 'size of the second-order nested test',
      value: national.figures.nestedSize,
      atLeast: 0.025,
      atMost: 0.075,
    },
  ],
};
