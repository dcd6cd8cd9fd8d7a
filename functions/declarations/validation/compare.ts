import { describeTable, readTable, writeTable } from '../../../src/tables';
import { compare, type Comparison } from '../../../src/validation';
import { declare, type Output } from '../../declaration';
import { optionsArgument, outputArgument, summaryOutput, suppressedOption } from '../common';

type ReadComparison = Comparison & { readings: [string, string][] };

const overall = (comparison: Comparison): [string, number][] => [
  ['Misallocated share', comparison.misallocated],
  ['RMSE of proportions', comparison.proportionRmse],
  ['Mean absolute relative error', comparison.meanRelativeError],
];

const spreadOutput = (measure: 'differences' | 'relative', meaning: string): Output<Comparison> => ({
  description: `Category, Minimum, Q1, Median, Mean, Q3, Maximum of ${meaning}.`,
  render: ({ categories }) => [
    ['Category', 'Minimum', 'Q1', 'Median', 'Mean', 'Q3', 'Maximum'],
    ...categories.map((category) => [category.label, ...(category[measure] ?? [])]),
  ],
});

export const COMPARE = declare({
  name: 'COMPARE',
  description: 'How far an estimated table lies from the true one, matching their rows and columns by label.',
  example: '=SAE.COMPARE(Estimate, Census2021)',
  arguments: [
    { name: 'estimate', kind: 'table', description: 'The estimated counts.' },
    { name: 'truth', kind: 'table', description: 'The true counts of the same cells, such as a later census.' },
    outputArgument,
    optionsArgument,
  ],
  options: { suppressed: suppressedOption },
  fit(inputs, { suppressed }): ReadComparison {
    const tables = (['estimate', 'truth'] as const).map((name) => readTable(inputs[name], name, { suppressed }));
    return {
      ...compare(tables[0], tables[1]),
      readings: tables.map((table) => [table.argument, describeTable(table)]),
    };
  },
  outputs: {
    overall: {
      description:
        'Item, Value: the share of people in the wrong cell, the root mean squared error of each area’s proportions, and the mean absolute relative error.',
      render: (comparison) => [['Item', 'Value'], ...overall(comparison)],
    },
    differences: spreadOutput('differences', 'estimate less truth'),
    relative: spreadOutput('relative', 'estimate less truth, as a fraction of the truth'),
    cells: {
      description: 'Estimate less truth in every cell, laid out like estimate.',
      render: ({ cells }) => writeTable(cells),
    },
    summary: summaryOutput((comparison: ReadComparison) => ({
      method: 'Comparison of an estimate with the truth',
      items: [...comparison.readings, ['Cells', comparison.cells.values.length], ...overall(comparison)],
      notes: comparison.notes,
    })),
  },
});
