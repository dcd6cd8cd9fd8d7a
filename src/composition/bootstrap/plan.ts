import { SaeError, list, quote } from '../../errors';
import { acrossColumns, rowShares, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import type { Sampling } from '../draw-survey';
import { effectsOf, fitOrRefuse, structuralModel, withinGroup } from '../fit-group';
import type { GspreeFit } from '../gspree';
import { interactions } from '../interactions';
import type { ModelFit } from '../model';
import { requireSampleSize } from '../prepare/sample-size';
import type { Group, ModelSettings, Slopes, Totals } from '../problem';
import type { Effects } from '../structural-model';
import { countNoise, presentShares, volatility } from '../volatility';
import type { Population } from './population';
import { variancePosterior } from './variance-posterior';

export interface BootstrapSettings {
  replicates: number;
  seed: number;
  /** Whether each replicate draws its own true table, or all share one, as in the papers. */
  population: 'redraw' | 'fixed';
  sampling: Sampling;
}

export interface PlannedGroup extends Pick<Group, 'categories' | 'units' | 'parts'> {
  sampleSizes: Float64Array;
  population: Population;
  /** How far each part may have moved from the rest of its unit, as a standard deviation of its logarithm. */
  partDeviations?: Columns;
  /** The estimator to refit. The adaptive one is in the population's stages. */
  estimator?: { associations: Columns[]; slopes: Slopes; effects: Effects; counts: Columns };
}

/** All that a worker needs to run replicates. Plain data. */
export interface BootstrapPlan extends BootstrapSettings {
  groups: PlannedGroup[];
  totals: Totals;
  categories: number;
  batchSize: number;
}

/** About a twentieth of a second of work, in cells of the simplest model. It sets how soon progress shows, not the result's quality. */
const CELLS_PER_BATCH = 400_000;

function planStructural(
  group: Group,
  fit: ModelFit,
  settings: ModelSettings,
  names: string[],
  redraw: boolean,
): Pick<PlannedGroup, 'population' | 'estimator'> & { notes: string[] } {
  const { slopes, mixed } = settings;
  const effects = effectsOf(group, settings);
  const fitWith = (chosen: Effects): ReturnType<typeof structuralModel> =>
    fitOrRefuse(structuralModel(group, slopes, chosen), group, slopes, names);
  const estimator = {
    associations: group.proxies.map(interactions),
    slopes,
    effects: mixed ? effects : 'none',
    counts: group.counts,
  } as const;
  const withEffects = mixed || !Array.isArray(effects) ? fitWith(effects) : undefined;
  const estimates = Array.isArray(effects) ? effects : (withEffects?.variances ?? []);
  const [proxy] = group.proxies;
  const uncertain = redraw && withEffects && !Array.isArray(effects);
  const variances = uncertain
    ? variancePosterior(
        withEffects.solver,
        estimates,
        volatility(proxy, presentShares(proxy, group.counts, group.categoryTotals)),
        effects === 'common' || names.length === 2,
      )
    : estimates.map((variance) => Float64Array.of(variance));
  const figures = list(
    names.map((name, j) => `${name} ${Number(estimates[j].toPrecision(3))}`),
    30,
  );
  return {
    population: { fixedPart: mixed && withEffects ? withEffects.fixedPart() : fit.proportions, variances },
    estimator,
    notes: [
      `True tables were drawn with these variances${withinGroup(group)}${uncertain ? ', allowing for their uncertainty' : ''}: ${figures}.`,
    ],
  };
}

/** Typical of the change between censuses in one sex or age group, beyond that of its whole area. */
const PART_DEVIATION = 0.05;

/** No survey speaks of parts finer than its own units, so their change is taken to be what is usual. */
function partDeviations({ partProxy, counts, categoryTotals, proxies: [proxy] }: Group): Columns | undefined {
  if (!partProxy) return undefined;
  const volatilities = volatility(proxy, presentShares(proxy, counts, categoryTotals));
  return countNoise(partProxy, rowShares(partProxy)).map((column, j) =>
    column.map((noise) => Math.sqrt(noise + PART_DEVIATION ** 2 * volatilities[j])),
  );
}

/** Sets up the parametric bootstrap of a fit (Luna et al. 2015). */
export function planBootstrap(fit: GspreeFit, settings: BootstrapSettings): { plan: BootstrapPlan; notes: string[] } {
  requireSampleSize(fit, 'the bootstrap depends');
  const { categoryNames, totals } = fit;
  const missed = categoryNames.filter(
    (_, j) => totals.survey && totals.columns[j] === 0 && fit.groups.some((group) => group.categories.includes(j)),
  );
  if (missed.length > 0) {
    throw new SaeError(
      `survey has nobody in ${list(missed.map(quote), 3, 'or')}, so its estimate of zero has an error that cannot be simulated. ` +
        'Give column_totals, or merge that category with another.',
    );
  }
  const notes: string[] = [];
  const groups = fit.groups.map((group, g): PlannedGroup => {
    const { categories, units, parts, areas, counts } = group;
    const common = {
      categories,
      units,
      parts,
      sampleSizes: acrossColumns(counts),
      partDeviations: Array.isArray(fit.settings.variances) ? undefined : partDeviations(group),
    };
    const { stages } = fit.fits[g];
    if (stages) return { ...common, population: { stages, areas } };
    const names = categories.map((j) => categoryNames[j]);
    const { notes: own, ...planned } = planStructural(
      group,
      fit.fits[g],
      fit.settings,
      names,
      settings.population === 'redraw',
    );
    notes.push(...own);
    return { ...common, ...planned };
  });
  if (groups[0].partDeviations)
    notes.push(
      'The result is split more finely than survey, so the error of that split is assumed to be typical of past censuses.',
    );
  const { adaptive, mixed, slopes } = fit.settings;
  const effort = (adaptive || mixed ? 4 : 1) * (slopes === 'matrix' ? 3 : 1) * (fit.frame.proxies.length > 1 ? 2 : 1);
  const cells = effort * categoryNames.length * sum(groups.map(({ parts }) => parts.rows.length));
  // Every batch first builds its solvers, which a handful of replicates must repay.
  const batchSize = Math.max(adaptive ? 20 : 4, Math.min(250, Math.round(CELLS_PER_BATCH / cells)));
  return { plan: { ...settings, groups, totals, categories: categoryNames.length, batchSize }, notes };
}

export const batchCount = ({ replicates, batchSize }: BootstrapPlan): number => Math.ceil(replicates / batchSize);
