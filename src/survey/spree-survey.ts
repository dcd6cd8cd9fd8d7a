import { SaeError } from '../errors';
import { Projection } from '../raking/projection';
import { parseFormula, parseTerms } from '../regression/formula';
import { labelRows, levelLabel, sizesOf, type Table, type Value } from '../tables';
import { orEmpty } from '../tables/cells';
import type { Records } from '../tables/records';
import { readDesign, type DesignSettings } from './design';
import { describeBoundary, describeDoubts } from './doubts';
import { presentGroups, readGroups, type Groups } from './groups';
import { groupInfluence, type GroupInfluence } from './influence';
import { criticalValues } from './intervals';
import { fitLogit } from './logit';
import { discrepancy, raoScott, residualDegrees, testAgainst, type RaoScott } from './rao-scott';
import { estimateRates, parseRate, type Rates } from './rate';
import { prepareSample, residualCovariance, sandwich, type Sandwich } from './sandwich';
import { allowForSmallGroups, type SmallGroups } from './small-groups';
import { estimableModel, proxyOffset } from './structure';

export interface SurveySpreeSettings extends DesignSettings {
  /** What the proxy contributes: "all", "none", or terms. */
  keep?: string;
  /** The terms of a smaller model to test. */
  against?: string;
  /** Such as "Unemployed/(Employed+Unemployed)". */
  rate?: string;
  /** Columns by which to gather the groups for the rate. */
  aggregate?: string;
  /** The value for zero cells of the proxy. */
  zeros?: number;
  smallGroups?: SmallGroups;
  level?: number;
}

export interface SurveyCoefficient {
  category: Value;
  term: string;
  /** Null where the estimate is infinite. */
  estimate: number | null;
  se: number | null;
}

/** Figures for cells lie by group and then category, with NaN where there is none. */
export interface SurveySpreeFit {
  /** The groups' label columns, and the groups that have people now or in the proxy. */
  header: Value[];
  groups: ({ index: number; labels: Value[]; population: number; sample: number } & GroupInfluence)[];
  categories: Value[];
  /** Where the groups' dimensions, and then the categories, lie in the proxy. */
  order: number[];
  cells: Record<'estimate' | 'proportion' | 'se' | 'cv' | 'residual' | 'direct' | 'proxy', Float64Array>;
  /** The multiple of a standard error that intervals reach. */
  critical: number;
  rates?: Rates;
  /** Against the direct proportions, and the smaller model against this one. Absent where there is nothing to test. */
  fitTest?: RaoScott;
  nestedTest?: RaoScott;
  coefficients: SurveyCoefficient[];
  reference: Value;
  parameters: number;
  steps: number;
  design: string;
  notes: string[];
}

/** Estimates a table as a logit with the proxy as offset, fitted to a complex survey (Seijas-Rodríguez 2002). */
export function surveySpree(
  proxy: Table,
  records: Records,
  totals: Table,
  formula: string,
  settings: SurveySpreeSettings = {},
): SurveySpreeFit {
  const { response, terms, select } = parseFormula(formula);
  if (select) throw new SaeError('model cannot select terms with "." here. Name each term that the survey updates.');
  const design = readDesign(records, settings);
  const groups = readGroups(proxy, records, totals, response, design);
  const rate = settings.rate === undefined ? undefined : parseRate(settings.rate, groups.category);
  const { offset, notes: filling } = proxyOffset(groups, settings.keep ?? 'all', settings.zeros);

  const { model, notes: repeats } = estimableModel(groups, terms);
  const sample = prepareSample(groups.survey, design.factors, groups.table.values);
  const { coefficients, proportions, steps } = fitLogit(model, offset, sample.means, sample.shares, 'model');
  const boundary = describeBoundary(groups, offset, proportions);
  const { deviations, notes: correction } = allowForSmallGroups(
    groups.survey,
    design,
    proportions,
    settings.smallGroups,
  );
  sample.deviations = deviations;
  const fit = sandwich(model, proportions, sample);

  const { variances, effects } = residualCovariance(fit, sample);
  const misfit = discrepancy(sample.means, proportions, sample);
  const fitTest = raoScott(misfit, residualDegrees(fit, sample), effects);
  const influence = groupInfluence(fit, sample, misfit, fitTest?.divisor);
  const smaller = settings.against === undefined ? undefined : parseTerms(settings.against, 'against');
  const critical = criticalValues(settings.level ?? 0.95)(design.degrees);
  const { header, rows } = labelRows(groups.table, [...groups.table.dimensions.keys()]);
  return {
    header,
    groups: presentGroups(groups).map((index) => ({
      index,
      labels: rows[index],
      population: groups.table.values[index],
      sample: sample.samples[index],
      ...influence[index],
    })),
    categories: Array.from({ length: model.categories }, (_, j) => levelLabel(groups.category, j)),
    order: groups.order,
    cells: describeCells(groups, fit, variances),
    critical,
    rates: rate && estimateRates(groups, fit, rate, settings.aggregate, critical),
    fitTest,
    nestedTest: smaller && testAgainst(groups.table, { larger: terms, smaller }, offset, fit, sample),
    coefficients: listCoefficients(groups, fit, coefficients),
    reference: levelLabel(groups.category, model.reference),
    parameters: fit.rank,
    steps,
    design: design.description,
    notes: [
      ...design.notes,
      ...groups.notes,
      ...filling,
      ...repeats,
      ...boundary,
      ...correction,
      ...describeDoubts(groups, fit, fitTest, design.clusters),
    ],
  };
}

function describeCells(
  { table, proxy, survey }: Groups,
  fit: Sandwich,
  residualVariances: Float64Array,
): SurveySpreeFit['cells'] {
  const { model, proportions, covariance } = fit;
  const width = model.categories;
  const blank = (): Float64Array => new Float64Array(proportions.length).fill(NaN);
  const cells = {
    estimate: blank(),
    proportion: blank(),
    se: blank(),
    cv: blank(),
    residual: blank(),
    direct: blank(),
    proxy: blank(),
  };
  table.values.forEach((size, group) => {
    const block = model.propagate(covariance, group, proportions);
    const before = proxy.subarray(group * width, (group + 1) * width).reduce((a, b) => a + b);
    for (let j = 0, cell = group * width; j < width; j++, cell++) {
      const share = proportions[cell];
      cells.estimate[cell] = size * share;
      cells.proxy[cell] = proxy[cell] / before;
      if (size > 0) cells.proportion[cell] = share;
      if (size > 0 && share > 0 && share < 1) cells.se[cell] = Math.sqrt(Math.max(0, block[j * width + j]));
      cells.cv[cell] = cells.se[cell] / share;
      if (survey.samples[group] > 0) cells.direct[cell] = survey.means[cell];
      if (residualVariances[cell] > 1e-20)
        cells.residual[cell] = (survey.means[cell] - share) / Math.sqrt(residualVariances[cell]);
    }
  });
  return cells;
}

function listCoefficients(
  { category }: Groups,
  { model, information, covariance }: Sandwich,
  values: Float64Array,
): SurveyCoefficient[] {
  const infinite = information.undetermined();
  const columns = [...model.design.columns.entries()].sort(([, a], [, b]) => a.place - b.place);
  return model.free.flatMap((j, k) =>
    columns.map(([column, { name }]) => {
      const i = column * model.free.length + k;
      const se = Math.sqrt(Math.max(0, covariance[i * model.parameters + i]));
      return {
        category: levelLabel(category, j),
        term: name,
        estimate: infinite[i] ? null : values[i],
        se: infinite[i] ? null : se,
      };
    }),
  );
}

/** Puts figures that lie by group and category into the order of the proxy's own values, with null for NaN. */
export function inProxyOrder(proxy: Table, { order }: SurveySpreeFit, values: Float64Array): (number | null)[] {
  const moved = new Projection(sizesOf(proxy.dimensions), [...order.keys()], order).sum(values);
  return Array.from(moved, orEmpty);
}
