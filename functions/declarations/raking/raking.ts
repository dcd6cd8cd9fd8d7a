// What IPF and SPREE share: everything but their names, their help and what they assume of the totals.
import {
  DEFAULT_TOLERANCE,
  FINEST_TOLERANCE,
  fitToTotals,
  sharesWithin,
  type FitSettings,
  type FittedTable,
} from '../../../src/raking';
import { describeTable, readTable, writeTable, type Range, type Table } from '../../../src/tables';
import type { Output } from '../../declaration';
import { numberOption } from '../../option';
import { optionsArgument, outputArgument, summaryOutput, suppressedOption } from '../common';
import { roundOption, zerosOption } from './options';

export const totalsArguments = [
  {
    name: 'row_totals',
    kind: 'totals',
    description: 'The new total of each row, such as the population of each area, with its labels.',
  },
  {
    name: 'column_totals',
    kind: 'totals',
    description: 'The new total of each column, such as the people in each category, with its labels.',
  },
  outputArgument,
  optionsArgument,
  {
    name: 'totals3',
    kind: 'totals',
    optional: true,
    description: 'A third set of totals, for a table with more dimensions. Its labels say which it covers.',
  },
  { name: 'totals4', kind: 'totals', optional: true, description: 'A fourth set of totals.' },
] as const;

export const rakingOptions = {
  round: roundOption,
  zeros: zerosOption('By default they stay zero.'),
  tolerance: numberOption('The largest error allowed in any total, as a share of that total.', {
    default: DEFAULT_TOLERANCE,
    minimum: FINEST_TOLERANCE,
    maximum: 0.01,
  }),
  suppressed: suppressedOption,
};

export interface RakingFit extends FittedTable {
  table: Table;
  /** How each range was read. */
  readings: [argument: string, description: string][];
}

type Totals = Record<'row_totals' | 'column_totals' | 'totals3' | 'totals4', Range | undefined>;

export function fitRanges(
  argument: string,
  range: Range,
  { row_totals, column_totals, totals3, totals4 }: Totals,
  options: FitSettings & { suppressed?: number },
): RakingFit {
  const { suppressed } = options;
  const table = readTable(range, argument, { suppressed });
  const totals = Object.entries({ row_totals, column_totals, totals3, totals4 }).flatMap(([name, cells]) =>
    cells ? [readTable(cells, name, { suppressed, totals: true })] : [],
  );
  const fitted = fitToTotals(table, totals, options);
  const read = [table, ...totals];
  return {
    ...fitted,
    table,
    readings: read.map((each) => [each.argument, describeTable(each)]),
    notes: [...read.flatMap((each) => each.notes), ...fitted.notes],
  };
}

export const rakingOutputs = (method: string): Record<string, Output<RakingFit>> => ({
  estimate: {
    description: 'The table with the new totals, laid out as it was given.',
    render: ({ table, values }) => writeTable(table, values),
  },
  proportion: {
    description: 'Each cell as a share of its row. Empty where the row holds nobody.',
    render: ({ table, values, rowDimensions }) => writeTable(table, sharesWithin(table, values, rowDimensions)),
  },
  summary: summaryOutput(({ readings, iterations, error, notes }) => ({
    method,
    items: [...readings, ['Converged', true], ['Iterations', iterations], ['Largest relative error in a total', error]],
    notes,
  })),
});
