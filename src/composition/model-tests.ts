import { MOST_MATRIX_CATEGORIES } from '../limits';
import { inner } from '../numeric/columns';
import { chiSquareCritical, chiSquareUpperTail } from '../numeric/distributions';
import { sum } from '../numeric/vectors';
import { structuralModel } from './fit-group';
import type { GspreeModel } from './gspree';
import { interactions } from './interactions';
import type { Group, Slopes } from './problem';
import { effectiveSlopes, identitySlopes } from './slopes';
import { StructuralModel } from './structural-model';

/** A fixed-effects model, summed over the groups. It has no deviance if it could not be fitted. */
export interface Candidate {
  name: string;
  deviance?: number;
  slopes: number;
}

export interface ModelTest {
  name: string;
  degrees: number;
  /** At the 5% level. */
  critical: number;
  difference?: number;
  probability?: number;
}

const orMissing = (deviance: number): number | undefined => (Number.isNaN(deviance) ? undefined : deviance);

function candidate(name: string, groups: Group[], slopes: Slopes, proxies = Infinity): Candidate {
  const fits = groups.map((group) => {
    const used = group.proxies.slice(0, proxies);
    const model = structuralModel({ ...group, proxies: used }, slopes, 'none');
    const size = group.categories.length;
    return {
      deviance: model.fit(group.counts) ? NaN : model.solver.deviance(),
      slopes: identitySlopes(effectiveSlopes(slopes, size), size).length + used.length - 1,
    };
  });
  return {
    name,
    deviance: orMissing(sum(fits.map((fit) => fit.deviance))),
    slopes: sum(fits.map((fit) => fit.slopes)),
  };
}

/** The first proxy with one β for all groups, each keeping its intercepts. Given β the groups are independent. */
function sharedSlope(name: string, groups: Group[]): Candidate {
  const associations = groups.map(({ proxies }) => interactions(proxies[0]));
  const at = (beta: number): { score: number; deviance: number } => {
    const fits = groups.map(({ counts }, g) => {
      const model = new StructuralModel(
        [associations[g].map((column) => column.map((value) => beta * value))],
        '1',
        'none',
        counts,
      );
      if (model.fit(counts)) return { score: NaN, deviance: NaN };
      model.solver.settle();
      return {
        score: sum(associations[g].map((column, j) => inner(column, model.solver.residuals[j]))),
        deviance: model.solver.deviance(),
      };
    });
    return { score: sum(fits.map((fit) => fit.score)), deviance: sum(fits.map((fit) => fit.deviance)) };
  };
  // The secant method on the score, which falls steadily and almost in a line.
  let [beta, step, here] = [1, -0.1, at(1)];
  for (let round = 0; round < 50 && Math.abs(step) > 1e-8; round++) {
    const next = at((beta += step));
    step = Math.max(-0.5, Math.min(0.5, (step * next.score) / (here.score - next.score)));
    here = next;
  }
  return { name, deviance: Math.abs(step) <= 1e-8 ? orMissing(here.deviance) : undefined, slopes: 1 };
}

/** The fixed-effects models that apply to these inputs, simplest first, and the likelihood-ratio tests between them. */
export function compareModels({ groups, frame }: GspreeModel): { models: Candidate[]; tests: ModelTest[] } {
  const [grouped, blended] = [groups.length > 1, frame.proxies.length > 1];
  const widest = Math.max(...groups.map((group) => group.categories.length));
  const spree = candidate('beta = 1', groups, '1');
  const shared = grouped ? sharedSlope('One beta', groups) : undefined;
  const common = candidate(grouped ? 'A beta per group' : 'One beta', groups, 'common', 1);
  const blend = blended ? candidate('Blended proxies', groups, 'common') : undefined;
  const byCategory = widest > 2 ? candidate('A beta per category', groups, 'category') : undefined;
  const matrix =
    widest > 2 && widest <= MOST_MATRIX_CATEGORIES ? candidate('A matrix of betas', groups, 'matrix') : undefined;
  const chosen = blend ?? common;
  const pairs = [
    ['beta = 1', spree, chosen],
    ['separate groups', shared, common],
    ['extra proxies', common, blend],
    ['beta by category', chosen, byCategory],
    ['beta matrix', chosen, matrix],
  ] as const;
  return {
    models: [spree, shared, common, blend, byCategory, matrix].flatMap((model) => model ?? []),
    tests: pairs.flatMap(([name, smaller, larger]) =>
      smaller && larger ? [likelihoodRatio(name, smaller, larger)] : [],
    ),
  };
}

function likelihoodRatio(name: string, smaller: Candidate, larger: Candidate): ModelTest {
  const degrees = larger.slopes - smaller.slopes;
  const test = { name, degrees, critical: chiSquareCritical(0.05, degrees) };
  if (smaller.deviance === undefined || larger.deviance === undefined) return test;
  const difference = Math.max(0, smaller.deviance - larger.deviance);
  return { ...test, difference, probability: chiSquareUpperTail(difference, degrees) };
}
