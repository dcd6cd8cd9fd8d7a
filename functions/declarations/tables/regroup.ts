import {
  describeTable,
  readTable,
  regroup as applyLookup,
  totalOf,
  writeWithSampleSizes,
  type Table,
} from '../../../src/tables';
import { declare } from '../../declaration';
import { booleanOption, choiceOption, columnOption } from '../../option';
import { optionsArgument, outputArgument, summaryOutput, suppressedOption } from '../common';

interface Regrouped {
  table: Table;
  /** How the table was read, before it was regrouped. */
  read: string;
  changes: string[];
}

export const REGROUP = declare({
  name: 'REGROUP',
  description: 'Merges or splits the areas or categories of a table, for boundary changes or broader groups.',
  example: '=SAE.REGROUP(Census, Lookup)',
  arguments: [
    { name: 'table', kind: 'table', description: 'A table of counts, with its labels.' },
    {
      name: 'lookup',
      kind: 'cells',
      description: 'Old labels, new labels and, where one is split, shares. Each label may be a code and a name.',
    },
    optionsArgument,
    outputArgument,
  ],
  options: {
    unlisted: choiceOption('What to do with a label that the lookup lacks.', ['error', 'keep']),
    from: columnOption('The column of old labels. By default, the first that fits the table best.', ['lookup']),
    to: columnOption('The column of new labels. By default, the one after the old labels.', ['lookup']),
    rescale: booleanOption('Treats shares as weights, such as populations, and scales them to sum to 1.'),
    suppressed: suppressedOption,
  },
  outputs: {
    table: {
      description: 'The table with its new labels, in the layout that it had.',
      render: ({ table }: Regrouped) => writeWithSampleSizes(table),
    },
    summary: summaryOutput(({ table, read, changes }: Regrouped) => ({
      method: 'Regrouping by a lookup',
      items: [
        ['table', read],
        ['Regrouped', changes.join('; ')],
        ['Total', totalOf(table)],
      ],
      notes: table.notes,
    })),
  },
  fit(inputs, { unlisted, from, to, rescale, suppressed }): Regrouped {
    const table = readTable(inputs.table, 'table', { suppressed, sampleSize: true });
    const options = { keepUnlisted: unlisted === 'keep', from, to, rescale };
    return { ...applyLookup(table, inputs.lookup, options), read: describeTable(table) };
  },
});
