import { lib, uncached } from '../harness/case.mjs';
import { DESIGN, MODEL, simulatePopulation, simulateSurvey } from '../support/labour-force.js';

const { Random } = lib('src/numeric/random');

function simulate(states, clusters, records) {
  const random = new Random(1);
  const population = simulatePopulation(random, states);
  return [population.census, simulateSurvey(random, population, clusters, records), population.totals];
}

const labour = ({ data }) =>
  data('labour/census')
    ? ['census', 'survey', 'totals'].map((file) => data(`labour/${file}`))
    : simulate(23, 73, 25_169);
const districts = () => simulate(331, 50, 250_000);
const options = (design) =>
  Object.entries(design)
    .map((setting) => setting.join('='))
    .join('; ');
const spree = (design) => (ranges) => uncached('SPREE_SURVEY', ...ranges, MODEL, 'tests', options(design));

const svyby = {
  label: 'svyby with covmat=TRUE, which gives only the direct estimates',
  packages: ['survey'],
  inputs: ([, records]) => ({ records }),
  setup: `records$group <- interaction(records$State, records$Sex, records$Age); records$Status <- factor(records$Status)
    design <- svydesign(~PSU, strata = ~State, weights = ~Weight, data = records)`,
  run: 'svyby(~Status, ~group, design, svymean, covmat = TRUE)',
};

export default {
  title: 'Labour-force tables from a complex survey, from cells to cells',
  measurements: {
    spree: {
      label: 'SPREE_SURVEY with errors and tests: 25,169 records, 184 groups',
      prepare: labour,
      run: spree(DESIGN),
      r: svyby,
    },
    direct: {
      label: 'DIRECT: the same records and groups',
      prepare: labour,
      run: ([, records]) => uncached('DIRECT', records, 'Status', 'State, Sex, Age', null, options(DESIGN)),
    },
    districts: {
      label: 'SPREE_SURVEY: 250,000 records, 331 districts × 2 sexes × 4 ages',
      prepare: districts,
      run: spree(DESIGN),
      repeats: 3,
    },
    unstratified: {
      label: 'The same in one stratum, which links every pair of groups',
      prepare: districts,
      run: spree({ weight: 'Weight', cluster: 'PSU' }),
      repeats: 1,
    },
  },
  targets: ({ spree, direct, districts, unstratified }) => [
    { label: 'SPREE_SURVEY, times as fast as svyby', value: spree.timesR, atLeast: 20 },
    { label: 'DIRECT, times as fast as svyby', value: spree.rSeconds / direct.seconds, atLeast: 20 },
    {
      label: 'peak MB for 250,000 records',
      value: Math.max(districts.peakBytes, unstratified.peakBytes) / 1e6,
      atMost: 1000,
    },
  ],
};
