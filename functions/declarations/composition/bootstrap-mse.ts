import type { Accuracy, GspreeFit } from '../../../src/composition';
import { estimateColumns } from '../../../src/composition/bootstrap/bootstrap';
import { batchCount, planBootstrap, type BootstrapPlan } from '../../../src/composition/bootstrap/plan';
import { runReplicates } from '../../../src/composition/bootstrap/replicates';
import { addTally, emptyTally, summariseTally, type Tally } from '../../../src/composition/bootstrap/tally';
import { count, formatNumber } from '../../../src/errors';
import { MOST_REPLICATES } from '../../../src/limits';
import type { Columns } from '../../../src/numeric/columns';
import { mean } from '../../../src/numeric/vectors';
import { levelLabel } from '../../../src/tables';
import { declare, type Output } from '../../declaration';
import { choiceOption, numberOption } from '../../option';
import { levelOption, seedOption, summaryOutput, type Summary } from '../common';
import { asList, asTable } from './cell-outputs';
import { fitEstimate, summariseEstimate } from './gspree';
import { gspreeArguments, gspreeOptions } from './inputs';
import type { ReadModel } from './model-outputs';

type Scale = 'count' | 'proportion';

interface Bootstrap extends ReadModel<GspreeFit> {
  plan: BootstrapPlan;
  tally: Tally;
  level: number;
  scale: Scale;
}

type Measures = Accuracy & Record<'estimate' | 'rmse' | 'cv', Columns>;

function measures(fit: Bootstrap, scale = fit.scale): Measures {
  const { rows } = fit.totals;
  const counts = estimateColumns(fit);
  const { bias, mse, lower, upper } = summariseTally(fit.tally, counts, rows, fit.level);
  const scaled = (columns: Columns, power = 1): Columns =>
    scale === 'count'
      ? columns
      : columns.map((column) => column.map((value, a) => (rows[a] > 0 ? value / rows[a] ** power : 0)));
  const rmse = mse.map((column) => column.map(Math.sqrt));
  return {
    estimate: scaled(counts),
    mse: scaled(mse, 2),
    rmse: scaled(rmse),
    cv: rmse.map((column, j) => column.map((value, a) => (counts[j][a] > 0 ? value / counts[j][a] : NaN))),
    bias: scaled(bias),
    lower: scaled(lower),
    upper: scaled(upper),
  };
}

const table = (description: string, measure: keyof Measures, scale?: Scale): Output<Bootstrap> => ({
  description,
  render: (fit) => asTable(fit, measures(fit, scale)[measure]),
});

/** Fewer replicates than this leave a root MSE uncertain by more than 5%. */
const FEW_REPLICATES = 200;

function summarise(fit: Bootstrap): Summary {
  const { method, items, notes } = summariseEstimate(fit);
  const { plan, tally } = fit;
  const cautions = [
    tally.failed > 0 &&
      `The model could not be refitted in ${count(tally.failed, 'replicate')}, which the figures leave out.`,
    plan.replicates < FEW_REPLICATES &&
      `With only ${count(plan.replicates, 'replicate')} the figures are rough. Use 1,000 for publication.`,
    plan.population === 'fixed' &&
      'With population=fixed a cell’s error mostly reflects one arbitrary draw. Rely on the means by category.',
  ];
  return {
    method: `Parametric bootstrap of ${method}`,
    items: [
      ...items,
      ['Replicates', plan.replicates],
      ['Failed replicates', tally.failed],
      ['Seed', plan.seed],
      [
        'Intervals',
        `${formatNumber(100 * fit.level)}%, taking ${fit.totals.survey ? 'row_totals' : 'both sets of totals'} as exact`,
      ],
    ],
    notes: [...notes, ...cautions.filter((note) => note !== false)],
  };
}

export const BOOTSTRAP_MSE = declare({
  name: 'BOOTSTRAP_MSE',
  description:
    'The error of a GSPREE estimate and its confidence intervals, by simulation. It takes the same arguments.',
  example: '=SAE.BOOTSTRAP_MSE(Census, Survey, Population, Groups, "all", "model=adaptive")',
  arguments: gspreeArguments,
  options: {
    ...gspreeOptions,
    replicates: numberOption('How many surveys to simulate.', {
      default: 1000,
      minimum: 2,
      maximum: MOST_REPLICATES,
      whole: true,
    }),
    seed: seedOption,
    level: levelOption,
    scale: choiceOption('Whether errors and intervals are for counts, or for shares of each area.', [
      'count',
      'proportion',
    ]),
    population: choiceOption(
      'Whether each replicate draws a new true table, or all share one, as in the published studies.',
      ['redraw', 'fixed'],
    ),
    sampling: choiceOption('Whether each area’s sample size is fixed (multinomial) or varies (poisson).', [
      'multinomial',
      'poisson',
    ]),
  },
  slow: true,
  fit(inputs, options, call): Bootstrap {
    const fit = fitEstimate(inputs, options, call);
    const { replicates, seed, population, sampling, level, scale } = options;
    const { plan, notes } = planBootstrap(fit, { replicates, seed, population, sampling });
    return {
      ...fit,
      notes: [...fit.notes, ...notes],
      plan,
      tally: emptyTally(fit.totals.rows.length, plan.categories),
      level,
      scale,
    };
  },
  simulation: {
    plan: ({ plan }) => plan,
    batches: batchCount,
    run: runReplicates,
    add: (fit, tally) => addTally(fit.tally, tally),
  },
  outputs: {
    mse: table('The mean squared error of each estimate.', 'mse'),
    rmse: table('Its square root: the typical error.', 'rmse'),
    cv: table('The typical error as a fraction of the estimate. Above 0.2 is usually called unreliable.', 'cv'),
    bias: table('The mean of estimate less truth.', 'bias'),
    lower: table('The lower end of each confidence interval.', 'lower'),
    upper: table('The upper end.', 'upper'),
    all: {
      description: 'A row for each cell: labels, Category, Estimate, RMSE, Lower, Upper, CV, Bias.',
      render(fit) {
        const { estimate, rmse, lower, upper, cv, bias } = measures(fit);
        return asList(fit, { Estimate: estimate, RMSE: rmse, Lower: lower, Upper: upper, CV: cv, Bias: bias });
      },
    },
    categories: {
      description: 'Category, Bias, RMSE: each a mean over the areas.',
      render(fit) {
        const { bias, rmse } = measures(fit);
        const categories = fit.frame.table.dimensions[fit.frame.category];
        return [
          ['Category', 'Bias', 'RMSE'],
          ...bias.map((column, j) => [levelLabel(categories, j), mean(column), mean(rmse[j])]),
        ];
      },
    },
    estimate: table('The mean squared error of the counts, whatever the scale.', 'mse', 'count'),
    proportion: table('The mean squared error of the shares, whatever the scale.', 'mse', 'proportion'),
    summary: summaryOutput(summarise),
  },
});
