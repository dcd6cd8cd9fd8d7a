import { Random } from '../src/numeric/random';
import { sum } from '../src/numeric/vectors';
import type { Range } from '../src/tables/cells';
import type { Example } from './example';

const COUNTIES = ['Amberland', 'Berylshire', 'Coralmouth', 'Flintvale', 'Garnet Hills', 'Jadewater'];
const SEXES = ['Female', 'Male'];
const STATUSES = ['Employed', 'Unemployed', 'Inactive'];
/** Each age's share of the population, and its odds of each status at the census. */
const AGES = [
  { name: '16 to 24', share: 0.25, odds: [1, 0.25, 0.75] },
  { name: '25 to 49', share: 0.42, odds: [1, 0.1, 0.2] },
  { name: '50 and over', share: 0.33, odds: [1, 0.1, 0.9] },
];
const CLUSTERS_PER_COUNTY = 30;
const PEOPLE_PER_CLUSTER = 16;

interface Group {
  labels: string[];
  population: number;
  census: number[];
  /** The odds of each status today. */
  odds: number[];
}

function choose(random: Random, weights: number[]): number {
  let rest = random.uniform() * sum(weights);
  return weights.findIndex((weight, i) => (rest -= weight) < 0 || i === weights.length - 1);
}

/** Since the census, each county's labour market has shifted, and more women have taken up work. */
function simulateCounty(random: Random, county: string): Group[] {
  const size = 40_000 + random.below(60_000);
  const shift = STATUSES.map(() => Math.exp(0.25 * random.normal()));
  return SEXES.flatMap((sex) =>
    AGES.map(({ name, share, odds }) => {
      const then = odds.map(
        (each, j) => each * Math.exp(0.3 * random.normal() + (sex === 'Female' && j === 2 ? 0.5 : 0)),
      );
      const people = (size * share) / 2;
      return {
        labels: [county, sex, name],
        population: Math.round(people * (1 + 0.1 * random.uniform())),
        census: then.map((each) => Math.round((people * each) / sum(then))),
        odds: then.map((each, j) => each * shift[j] * (sex === 'Female' && j === 2 ? 0.7 : 1)),
      };
    }),
  );
}

function sampleCounty(random: Random, groups: Group[], firstCluster: number): Range {
  const populations = groups.map(({ population }) => population);
  const meanWeight = sum(populations) / (CLUSTERS_PER_COUNTY * PEOPLE_PER_CLUSTER);
  return Array.from({ length: CLUSTERS_PER_COUNTY }).flatMap((_, cluster) => {
    const weight = Math.round(meanWeight * (0.7 + 0.6 * random.uniform()));
    const neighbourhood = STATUSES.map(() => Math.exp(0.3 * random.normal()));
    return Array.from({ length: PEOPLE_PER_CLUSTER }, () => {
      const { labels, odds } = groups[choose(random, populations)];
      const status = choose(
        random,
        odds.map((each, j) => each * neighbourhood[j]),
      );
      return [...labels, firstCluster + cluster, weight, STATUSES[status]];
    });
  });
}

/** An old census of economic activity, a stratified and clustered survey of today, and today's population. */
export function labourForceExample(): Example {
  const random = new Random(7);
  const counties = COUNTIES.map((county) => simulateCounty(random, county));
  const headers = ['County', 'Sex', 'Age'];
  return {
    functionName: 'SPREE_SURVEY',
    title: 'Economic activity by sex and age in six invented counties (simulated)',
    inputs: {
      proxy: [[...headers, ...STATUSES], ...counties.flat().map(({ labels, census }) => [...labels, ...census])],
      survey: [
        [...headers, 'Cluster', 'Weight', 'Status'],
        ...counties.flatMap((groups, i) => sampleCounty(random, groups, 1 + i * CLUSTERS_PER_COUNTY)),
      ],
      totals: [[...headers, 'Population'], ...counties.flat().map(({ labels, population }) => [...labels, population])],
      model: 'Status ~ Sex*Age + County',
    },
    options: 'weight=Weight; strata=County; cluster=Cluster; rate=Unemployed/(Employed+Unemployed)',
  };
}
