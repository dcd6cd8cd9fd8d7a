import { SaeError, list, quote } from '../errors';
import { MOST_MATRIX_CATEGORIES } from '../limits';
import { sum } from '../numeric/vectors';
import { AdaptiveModel } from './adaptive/model';
import { interactions } from './interactions';
import type { CompositionModel, Failure, ModelFit } from './model';
import type { Group, ModelSettings, Sample, Slopes } from './problem';
import { StructuralModel, type Effects } from './structural-model';
import { LARGEST_VARIANCE } from './variance-components';

export function structuralModel(
  { proxies, counts }: Pick<Sample, 'proxies' | 'counts'>,
  slopes: Slopes,
  effects: Effects,
): StructuralModel {
  return new StructuralModel(proxies.map(interactions), slopes, effects, counts);
}

export const withinGroup = ({ label }: Pick<Group, 'label'>): string => (label === 'All' ? '' : ` for ${quote(label)}`);

function refuse(failure: Failure, group: Group, slopes: Slopes, names: string[]): never {
  const where = withinGroup(group);
  const merge = where ? 'Merge that group with another, or remove the option by.' : undefined;
  if (failure === 'no sample')
    throw new SaeError(`survey has nobody${where} in the categories of proxy. ${merge ?? 'Check its selection.'}`);
  if (slopes === 'category' || slopes === 'matrix') {
    const unseen = names.filter((_, j) => sum(group.counts[j]) === 0).map(quote);
    const cause = unseen.length > 0 ? `has nobody in ${list(unseen, 3, 'or')}` : 'has too few areas or people';
    throw new SaeError(
      `survey ${cause}${where}, so beta=${slopes} cannot be fitted. Use model=adaptive or beta=common.`,
    );
  }
  const flat = group.proxies.every((proxy) =>
    interactions(proxy).every((column) => column.every((value) => value === 0)),
  );
  if (flat && group.sizes.length > 1) {
    throw new SaeError(
      `proxy has the same shares in every area${where}, so beta is undefined. Use a proxy in which areas differ, or beta=1.`,
    );
  }
  const cause =
    failure === 'undetermined'
      ? `survey has too few sampled areas or categories${where} to compare with proxy, so beta is undefined`
      : `The fit${where} did not converge: survey is so thin that it can be matched by an ever larger beta`;
  throw new SaeError(`${cause}. ${merge ?? 'Use model=adaptive, or beta=1 to keep the proxy as it is.'}`);
}

/** Fits a model to counts, or says why it cannot be done. */
export function fitOrRefuse<Model extends CompositionModel>(
  model: Model,
  group: Group,
  slopes: Slopes,
  names: string[],
): Model {
  const failure = model.fit(group.counts);
  return failure ? refuse(failure, group, slopes, names) : model;
}

/** How far the second proxy lies from the first stands in for how far the present does (Luna et al. 2015). */
function variancesBetweenProxies(group: Group, slopes: Slopes): number[] {
  const [first, second] = group.proxies;
  const model = structuralModel({ proxies: [first], counts: second }, slopes, 'category');
  const positive = model.fit(second) ? [] : (model.variances ?? []).filter((variance) => variance > 0);
  if (positive.length === 0) {
    throw new SaeError(
      `proxy2 differs too little from proxy${withinGroup(group)} to give variances. Give it as counts of people, or use variances=category.`,
    );
  }
  return (model.variances ?? []).map((variance) => variance || Math.min(...positive));
}

/** The random effects that the option `variances` asks for, in one group's categories. */
export function effectsOf(group: Group, { variances, slopes }: ModelSettings): Exclude<Effects, 'none'> {
  if (variances === 'proxies') return variancesBetweenProxies(group, slopes);
  return Array.isArray(variances) ? group.categories.map((j) => variances[j]) : variances;
}

function describeVariances(variances: number[], names: string[], where: string): string[] {
  const named = (value: number): string => list(names.filter((_, j) => variances[j] === value).map(quote), 10);
  const notes = [];
  if (named(0)) {
    notes.push(
      `The variance of ${named(0)}${where} is zero: the survey shows no more variation between areas than sampling explains.`,
    );
  }
  if (named(LARGEST_VARIANCE)) {
    notes.push(
      `The variance of ${named(LARGEST_VARIANCE)}${where} reached its limit: the proxy says almost nothing about where they live.`,
    );
  }
  if (names.length === 2)
    notes.push('With two categories only the sum of their variances can be estimated, so each has half.');
  return notes;
}

/** Fits the chosen model to one group. `allNames` are those of the whole table's categories. */
export function fitGroup(group: Group, settings: ModelSettings, allNames: string[]): ModelFit {
  const names = group.categories.map((j) => allNames[j]);
  if (settings.adaptive) return fitOrRefuse(AdaptiveModel.forSample(group), group, '1', names).report(names);
  const { slopes } = settings;
  if (slopes === 'matrix' && names.length > MOST_MATRIX_CATEGORIES) {
    throw new SaeError(
      `proxy has ${names.length} categories, and the limit for beta=matrix is ${MOST_MATRIX_CATEGORIES}. Merge some, or use model=adaptive.`,
    );
  }
  const effects = settings.mixed ? effectsOf(group, settings) : 'none';
  const fit = fitOrRefuse(structuralModel(group, slopes, effects), group, slopes, names).report(names);
  const where = withinGroup(group);
  const unseen = names.filter((_, j) => sum(group.counts[j]) === 0).map(quote);
  if (unseen.length > 0)
    fit.notes.push(`survey has nobody in ${list(unseen, 10, 'or')}${where}, so only the proxy says where they live.`);
  if (fit.variances && !Array.isArray(effects)) fit.notes.push(...describeVariances(fit.variances, names, where));
  if (names.length === 2 && (slopes === 'category' || slopes === 'matrix'))
    fit.notes.push(`With two categories, beta=${slopes} comes to one beta.`);
  fit.weights?.forEach((weight, k) => {
    if (weight === 0) fit.notes.push(`proxy${k ? k + 1 : ''} adds nothing to the fit${where}, and has no weight.`);
  });
  const [{ term, estimate, standardError = 0 }] = fit.coefficients;
  if (term === 'beta' && (estimate <= 0 || standardError > 0.25)) {
    const doubt =
      estimate <= 0 ? 'is not positive, so the survey contradicts the proxy' : 'is poorly determined by this survey';
    fit.notes.push(`beta${where} ${doubt}. Check the inputs, and prefer model=adaptive.`);
  }
  return fit;
}
