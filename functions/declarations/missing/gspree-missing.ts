import { directTable, gspreeMissing, modelTable, type MissingFit } from '../../../src/composition/missing';
import { widen } from '../../../src/composition/missing/tables';
import type { Frame } from '../../../src/composition/prepare/frame';
import { byCategory } from '../../../src/composition/prepare/groups';
import { SaeError, count, formatNumber } from '../../../src/errors';
import { rowShares, type Columns } from '../../../src/numeric/columns';
import { sum } from '../../../src/numeric/vectors';
import { describeTable, dimensionName, levelLabel, readTable, type Range, type Table } from '../../../src/tables';
import { declare, type Output } from '../../declaration';
import { numberOption } from '../../option';
import { levelOption, optionsArgument, outputArgument, summaryOutput, suppressedOption, type Summary } from '../common';
import { asList, asTable } from '../composition/cell-outputs';
import { proxyArgument, proxyZerosOption } from '../composition/inputs';
import type { ReadModel } from '../composition/model-outputs';
import { roundOption } from '../raking/options';

type Fit = ReadModel<MissingFit> & { frame: Frame; level: number };

const table = (description: string, values: (fit: Fit) => Columns): Output<Fit> => ({
  description,
  render: (fit) => asTable(fit, values(fit)),
});

const rootMse = ({ cmsep }: Fit): Columns => cmsep.total.map((column) => column.map(Math.sqrt));
const relativeError = (fit: Fit): Columns =>
  rootMse(fit).map((column, j) => column.map((error, a) => (fit.counts[j][a] > 0 ? error / fit.counts[j][a] : NaN)));
const observedIn = ({ register }: Fit): Columns => widen(register, register.observed);

/** Zeros in the observed table can put the totals out of its reach, which should not cost the other columns. */
function directOrEmpty(fit: Fit): Columns {
  try {
    return directTable(fit);
  } catch (error) {
    if (error instanceof SaeError) return fit.counts.map((column) => column.map(() => NaN));
    throw error;
  }
}

function cells(fit: Fit): Range {
  const { counts, frame } = fit;
  return asList(fit, {
    Estimate: counts,
    RMSE: rootMse(fit),
    Lower: fit.lower,
    Upper: fit.upper,
    CV: relativeError(fit),
    Observed: observedIn(fit),
    Direct: directOrEmpty(fit),
    Model: modelTable(fit),
    Response: fit.response,
    Proportion: rowShares(counts),
    Proxy: rowShares(byCategory(frame, frame.proxies[0], frame.rows)),
  });
}

function categories(fit: Fit): Range {
  const { frame } = fit;
  const rows = observedIn(fit).map((column, j) => {
    const [seen, total] = [sum(column), sum(fit.counts[j])];
    const label = levelLabel(frame.table.dimensions[frame.category], j);
    return [label, seen, total - seen, total, total > 0 ? seen / total : null];
  });
  return [['Category', 'Observed', 'Missing', 'Estimate', 'Response'], ...rows];
}

function summarise({ readings, frame, register, identification, coefficients, steps, level, notes }: Fit): Summary {
  const [seen, missing] = [sum(register.observed.map(sum)), sum(register.missing)];
  return {
    method: 'GSPREE with informative missing data: mixed models of both the categories and the response',
    items: [
      ...readings,
      ['Categories', dimensionName(frame.table.dimensions[frame.category])],
      ['Observed', seen],
      ['Missing', missing],
      ['Share missing', missing / (seen + missing)],
      ['beta', coefficients[0].estimate],
      ['Response model', identification.weak ? 'Weakly identified' : `Well identified: ${identification.reason}`],
      ['Fit', `Converged in ${count(steps, 'step')}`],
      ['Intervals', `${formatNumber(100 * level)}%, taking the totals as exact`],
    ],
    notes,
  };
}

export const GSPREE_MISSING = declare({
  name: 'GSPREE_MISSING',
  description: 'Completes a register in which some categories and areas are more often missing than others.',
  example: '=SAE.GSPREE_MISSING(Census, Register, Population, Groups)',
  arguments: [
    proxyArgument,
    { name: 'observed', kind: 'table', description: 'The people whose category is on record, by area and category.' },
    { name: 'row_totals', kind: 'totals', description: 'The whole population of each area, on record or not.' },
    {
      name: 'column_totals',
      kind: 'totals',
      optional: true,
      description: 'The true total or share of each category. Without them the estimates are much less certain.',
    },
    outputArgument,
    optionsArgument,
  ],
  options: {
    deff: numberOption(
      'For people who are counted, and go missing, in households: the mean of squared household size over mean size.',
      { default: 1, above: 0 },
    ),
    level: levelOption,
    zeros: proxyZerosOption,
    round: roundOption,
    suppressed: suppressedOption,
  },
  slow: true,
  fit(inputs, { deff, level, zeros, round, suppressed }): Fit {
    const readings: [string, string][] = [];
    const read = (name: string, range: Range): Table => {
      const found = readTable(range, name, { suppressed, totals: name.endsWith('totals') });
      readings.push([name, describeTable(found)]);
      return found;
    };
    const tables = {
      proxy: read('proxy', inputs.proxy),
      observed: read('observed', inputs.observed),
      rowTotals: read('row_totals', inputs.row_totals),
      columnTotals: inputs.column_totals && read('column_totals', inputs.column_totals),
    };
    const fit = gspreeMissing(tables, { designEffect: deff, level, zeros, round });
    return { ...fit, frame: fit.register.frame, level, readings };
  },
  outputs: {
    estimate: table('Everyone observed, plus the missing people imputed to categories.', (fit) => fit.counts),
    proportion: table('Each category’s share of its area.', (fit) => rowShares(fit.counts)),
    model: table('The model’s smoothed counts (the super-population), raked to the totals.', modelTable),
    direct: table('The observed table raked to the totals, for comparison.', directTable),
    response: table('The fitted probability of being observed.', (fit) => fit.response),
    rmse: table('The typical error of each estimate: the root of its CMSEP.', rootMse),
    cv: table('The typical error as a fraction of the estimate.', relativeError),
    lower: table('The lower end of each interval. It is never below the observed count.', (fit) => fit.lower),
    upper: table('The upper end.', (fit) => fit.upper),
    cells: {
      description:
        'A row for each cell: labels, Category, Estimate, RMSE, Lower, Upper, CV, Observed, Direct, Model (counts), Response, Proportion, Proxy (shares).',
      render: cells,
    },
    cmsep: {
      description:
        'The conditional mean squared error of prediction and its parts: labels, Category, Prediction, Parameters, Missingness, Total.',
      render(fit) {
        const { prediction, parameters, missingness, total } = fit.cmsep;
        return asList(fit, { Prediction: prediction, Parameters: parameters, Missingness: missingness, Total: total });
      },
    },
    categories: {
      description: 'Category, Observed, Missing, Estimate, Response (the share observed), over all areas.',
      render: categories,
    },
    coefficients: {
      description: 'Group, Term, Estimate, SE: beta, each category’s log odds of being observed, and the variances.',
      render: ({ coefficients }) => [
        ['Group', 'Term', 'Estimate', 'SE'],
        ...coefficients.map(({ term, estimate, standardError }) => ['All', term, estimate, standardError ?? null]),
      ],
    },
    summary: summaryOutput(summarise),
  },
});
