import {
  describeTable,
  readTable,
  toLong,
  toTotals,
  toWide,
  totalOf,
  writeTable,
  writeWithSampleSizes,
  type Table,
} from '../../../src/tables';
import { declare } from '../../declaration';
import { optionsArgument, outputArgument, summaryOutput, suppressedOption } from '../common';

export const TABLE = declare({
  name: 'TABLE',
  description: 'Shows how a range is read: its counts and labels, without titles, totals, percentages or notes.',
  example: '=SAE.TABLE(Download, "wide")',
  arguments: [
    { name: 'range', kind: 'table', description: 'A table of counts, as it was downloaded or typed.' },
    outputArgument,
    optionsArgument,
  ],
  options: { suppressed: suppressedOption },
  outputs: {
    table: { description: 'The cleaned table, in the layout that it had.', render: writeWithSampleSizes },
    wide: {
      description: 'The label columns, then a column for each category.',
      render: (read: Table) => writeTable(toWide(read)),
    },
    long: {
      description: 'The label columns, then one column of counts.',
      render: (read: Table) => writeTable(toLong(read)),
    },
    row_totals: {
      description: 'The total of each row of the wide table, with its labels.',
      render: (read: Table) => writeTable(toTotals(read, 'rows')),
    },
    column_totals: {
      description: 'The total of each category, with its label.',
      render: (read: Table) => writeTable(toTotals(read, 'columns')),
    },
    summary: summaryOutput((read: Table) => ({
      method: 'Reading a table of counts',
      items: [
        ['range', describeTable(read)],
        ['Total', totalOf(read)],
      ],
      notes: read.notes,
    })),
  },
  fit: ({ range }, { suppressed }) => readTable(range, 'range', { suppressed, sampleSize: true }),
});
