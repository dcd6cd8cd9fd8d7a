import { SaeError } from '../../../src/errors';
import { chiSquareUpperTail } from '../../../src/numeric/distributions';
import { inProxyOrder, type SurveySpreeFit } from '../../../src/survey';
import { logitInterval, withoutError } from '../../../src/survey/intervals';
import { writeTable, type Range, type Table } from '../../../src/tables';
import { orEmpty } from '../../../src/tables/cells';
import type { CallRecord, Output } from '../../declaration';
import { summaryOutput, type Summary } from '../common';
import { ERROR_HEADERS, intervalCells } from './design';

export interface DeclaredFit extends SurveySpreeFit {
  proxy: Table;
  method: string;
  readings: Summary['items'];
}

const tableOutput = (figure: keyof SurveySpreeFit['cells'], description: string): Output<DeclaredFit> => ({
  description,
  render: (fit) => writeTable(fit.proxy, inProxyOrder(fit.proxy, fit, fit.cells[figure])),
});

function renderRates({ rates }: DeclaredFit): Range {
  if (!rates)
    throw new SaeError('The output rate needs the option rate, such as "rate=Unemployed/(Employed+Unemployed)".');
  return [
    [...rates.header, 'Rate', ...ERROR_HEADERS],
    ...rates.rows.map(({ labels, rate }) => [...labels, ...intervalCells(rate)]),
  ];
}

function renderTests({ fitTest, nestedTest }: DeclaredFit, { given }: CallRecord): Range {
  const test = 'against' in given ? nestedTest : fitTest;
  if (!test) {
    throw new SaeError(
      'There is nothing to test: the model fits the sample exactly, or no group has two clusters to show sampling error. ' +
        'Use fewer terms, or test a smaller model with the option against.',
    );
  }
  return [
    ['Test', 'Statistic', 'DF', 'P'],
    ...test.rows.map(({ name, statistic, degrees, p }) => [name, statistic, degrees, p]),
  ];
}

const renderGroups = ({ header, groups }: DeclaredFit): Range => [
  [...header, 'Leverage', 'Pearson share', 'Influence', 'Likelihood ratio influence', 'Sample'],
  ...groups.map(({ labels, leverage, pearsonShare, onPearson, onRatio, sample }) => [
    ...labels,
    leverage,
    pearsonShare,
    onPearson,
    onRatio,
    sample,
  ]),
];

const renderCoefficients = ({ coefficients }: DeclaredFit): Range => [
  ['Category', 'Term', 'Estimate', 'SE', 'T', 'P'],
  ...coefficients.map(({ category, term, estimate, se }) => {
    const t = estimate !== null && se !== null && se > 1e-8 ? estimate / se : null;
    return [category, term, estimate, se, t, t === null ? null : chiSquareUpperTail(t * t, 1)];
  }),
];

function renderCells({ header, groups, categories, cells, critical }: DeclaredFit): Range {
  const rows = groups.flatMap(({ index, labels }) =>
    categories.map((category, j) => {
      const at = (figure: keyof typeof cells): number | null => {
        const value = cells[figure][index * categories.length + j];
        return orEmpty(value);
      };
      const [share, se] = [at('proportion'), at('se')];
      const interval = share === null || se === null ? withoutError(share) : logitInterval(share, se, critical);
      return [
        ...labels,
        category,
        at('estimate'),
        ...intervalCells(interval),
        at('proxy'),
        at('direct'),
        at('residual'),
      ];
    }),
  );
  return [[...header, 'Category', 'Estimate', 'Proportion', ...ERROR_HEADERS, 'Proxy', 'Direct', 'Residual'], ...rows];
}

const summarise = ({
  method,
  readings,
  design,
  groups,
  parameters,
  reference,
  steps,
  fitTest,
  notes,
}: DeclaredFit): Summary => ({
  method,
  items: [
    ...readings,
    ['Design', design],
    ['Records used', groups.reduce((total, { sample }) => total + sample, 0)],
    ['Groups', groups.length],
    ['Parameters', parameters],
    ['Reference category', reference],
    ['Converged', true],
    ['Iterations', steps],
    ['Mean design effect', fitTest?.meanEffect ?? null],
  ],
  notes,
});

export const outputs: Record<string, Output<DeclaredFit>> = {
  estimate: tableOutput('estimate', 'The estimated counts, laid out like the proxy.'),
  proportion: tableOutput('proportion', 'The share of each group that is in each category.'),
  se: tableOutput('se', 'The standard error of each proportion, from the design of the survey.'),
  cv: tableOutput('cv', 'The standard error as a fraction of the estimate, for counts and proportions alike.'),
  rate: {
    description: 'The labels, then Rate, SE, Lower, Upper, CV, for the rate that the option rate defines.',
    render: renderRates,
  },
  tests: {
    description:
      'Test, Statistic, DF, P: whether the model fits, or with against whether a smaller one would do. Read the second-order rows.',
    render: renderTests,
  },
  groups: {
    description:
      'The labels, then Leverage, Pearson share, Influence, Likelihood ratio influence, Sample: which groups fit badly or sway the fit.',
    render: renderGroups,
  },
  residuals: tableOutput(
    'residual',
    'Direct less fitted proportions, in standard errors. Beyond 3 is unusual, unless the cell has very few records.',
  ),
  coefficients: {
    description:
      'Category, Term, Estimate, SE, T, P: the change from the proxy in log odds against the reference category.',
    render: renderCoefficients,
  },
  cells: {
    description:
      'A row for each cell: the labels, then Category, Estimate, Proportion, its SE, Lower, Upper and CV, then Proxy, Direct, Residual.',
    render: renderCells,
  },
  summary: summaryOutput(summarise),
};
