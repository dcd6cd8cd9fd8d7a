// Published workbooks depend on every number in this folder. A better recipe needs a new name.
import { count } from '../../errors';
import { acrossColumns, rowShares, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import { cellTerm, type Design, type Term } from '../design';
import { interactions } from '../interactions';
import type { Sample } from '../problem';
import { countNoise, presentShares, volatility } from '../volatility';
import { centre, similarityFeatures, type Profile } from './similarity';

/** Terms whose coefficients share a prior variance. */
export interface Block {
  name: string;
  terms: number[];
  /** Each term's variance as a multiple of the block's. */
  scales: number[];
  /** The prior guess at the block's standard deviation, and whether the survey may revise it. */
  deviation: number;
  learnt: boolean;
}

/** A model, and the priors that it starts from. Plain data. */
export interface Recipe {
  design: Design & { offset: Columns };
  blocks: Block[];
  /** The prior guess at the standard deviation of a typical cell's own effect, and each cell's variance relative to it. */
  cellDeviation: number;
  shapes: Columns;
  /** The chance variation of small counts, then and now. */
  noise: Columns;
  notes: string[];
}

/** Areas drift a little towards the average between censuses. */
export const PRIOR_BETA = 0.95;
const DEVIATION = {
  intercept: 3,
  beta: 0.1,
  ownBeta: 0.035,
  proxy: 0.4,
  ownProxy: 0.1,
  similarity: 0.025,
  class: 0.15,
};
const CELL_DEVIATION = { area: 0.05, withinArea: 0.04 };
/** Change is larger on the log scale where a category is scarce, and in small areas. */
const POWER = { scarcity: -0.4, size: -0.25 };

const FEATURES = 16;
const MOST_TERMS = 400;
/** Terms² × areas, which is what a Newton step costs. */
const MOST_WORK = 4e8;

function profileOf({ proxies: [proxy], counts, sizes, categoryTotals, classifications }: Sample): Profile {
  const then = acrossColumns(proxy);
  const [before, now] = [sum(then), sum(sizes)];
  // An empty area still needs a size to be compared by.
  const present = sizes.map((size, a) => size || (1e-3 * now * then[a]) / before);
  const weights = present.map((size) => size / now);
  const earlier = proxy.map((column) => sum(column) / before);
  const overall = presentShares(proxy, counts, categoryTotals);
  const shares = rowShares(proxy.map((column, j) => column.map((value) => (value * overall[j]) / earlier[j])));
  const logOdds = shares.map((column) =>
    centre(
      column.map((share) => Math.log(share / Math.max(1 - share, 1e-12))),
      weights,
    ),
  );
  return {
    weights,
    shares,
    logOdds,
    overall,
    growth: present.map((size, a) => Math.log(size / then[a])),
    classifications,
  };
}

/** An indicator for each class, centred. */
function indicators(classes: Int32Array, weights: Float64Array): Columns {
  return [...new Set(classes)].map((chosen) =>
    centre(
      Float64Array.from(classes, (each) => +(each === chosen)),
      weights,
    ),
  );
}

/**
 * The adaptive model's terms. With `withinAreas`, units are parts of areas whose common change is already in the
 * offset, so their classes (such as age groups) take the place of the likeness between areas.
 */
export function buildRecipe(sample: Sample, withinAreas: boolean): Recipe {
  const profile = profileOf(sample);
  const { weights, shares, overall } = profile;
  const [areas, categories] = [weights.length, overall.length];
  const volatilities = volatility(sample.proxies[0], overall);
  const [association, ...others] = sample.proxies.map(interactions);

  const terms: Term[] = [];
  const blocks: Block[] = [];
  const add = (
    name: string,
    added: Term[],
    deviation: number,
    learnt: boolean,
    scale: (term: Term) => number = () => 1,
  ): void => {
    if (added.length > 0)
      blocks.push({
        name,
        terms: added.map((term) => terms.push(term) - 1),
        scales: added.map(scale),
        deviation,
        learnt,
      });
  };
  const each = (columns: Columns): Term[] => cellTerm(columns).map((segment) => [segment]);
  const inEveryCategory = (features: Columns): Term[] =>
    features.flatMap((feature) => each(overall.map(() => feature)));
  const mostTerms = Math.min(MOST_TERMS, Math.sqrt(MOST_WORK / areas));
  const room = (): number => Math.max(0, Math.floor((mostTerms - terms.length) / categories));

  add('intercepts', inEveryCategory([new Float64Array(areas).fill(1)]), DEVIATION.intercept, false);
  add('beta', [cellTerm(association)], DEVIATION.beta, false);
  const differences = others.map((other) =>
    other.map((column, j) => column.map((value, a) => value - association[j][a])),
  );
  add('proxies', differences.map(cellTerm), DEVIATION.proxy, false);
  const ownSlopes = room() >= sample.proxies.length;
  if (ownSlopes) {
    add('beta by category', each(profile.logOdds), DEVIATION.ownBeta, true);
    add('proxies by category', differences.flatMap(each), DEVIATION.ownProxy, true);
  }
  const wanted = withinAreas
    ? sample.classifications.flatMap(({ classes }) => indicators(classes, weights))
    : undefined;
  const allowed = Math.min(room(), wanted?.length ?? FEATURES);
  const features = wanted ? wanted.slice(0, allowed) : similarityFeatures(profile, allowed);
  add(
    'likeness',
    inEveryCategory(features),
    wanted ? DEVIATION.class : DEVIATION.similarity,
    true,
    ([{ category }]) => volatilities[category],
  );

  const typicalWeight = sum(weights.map((weight) => weight * weight));
  const simplified = allowed < (wanted?.length ?? FEATURES);
  return {
    design: {
      areas,
      categories,
      terms,
      offset: shares.map((column, j) =>
        column.map((share, a) => Math.log(share) + (PRIOR_BETA - 1) * association[j][a]),
      ),
    },
    blocks,
    cellDeviation: withinAreas ? CELL_DEVIATION.withinArea : CELL_DEVIATION.area,
    shapes: shares.map((column, j) =>
      column.map(
        (share, a) =>
          volatilities[j] *
          Math.max(share / overall[j], 1e-3) ** POWER.scarcity *
          Math.max(weights[a] / typicalWeight, 1e-3) ** POWER.size,
      ),
    ),
    noise: countNoise(sample.proxies[0], shares),
    notes: simplified
      ? [
          `The table is too large for the full adaptive recipe, which was simplified to ${count(allowed, 'pattern')} of likeness ` +
            `between ${withinAreas ? 'groups' : 'areas'} instead of ${wanted?.length ?? FEATURES}${ownSlopes ? '' : ', and to one beta'}.`,
        ]
      : [],
  };
}
