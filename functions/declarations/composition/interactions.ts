import { tableInteractions } from '../../../src/composition';
import { readTable, writeTable } from '../../../src/tables';
import { orEmpty } from '../../../src/tables/cells';
import { declare } from '../../declaration';
import { optionsArgument, suppressedOption } from '../common';
import { proxyZerosOption } from './inputs';

export const INTERACTIONS = declare({
  name: 'INTERACTIONS',
  description:
    'A table’s pattern with its totals taken out: positive where a category is more common in an area than elsewhere.',
  example: '=SAE.INTERACTIONS(Census)',
  arguments: [{ name: 'table', kind: 'table', description: 'Counts of areas by categories.' }, optionsArgument],
  options: { zeros: proxyZerosOption, suppressed: suppressedOption },
  fit: ({ table }, { zeros, suppressed }) => tableInteractions(readTable(table, 'table', { suppressed }), zeros),
  outputs: {
    interactions: {
      description:
        'Logarithms less their row and column means, laid out like the table. A category with nobody in it is left empty.',
      render: (table) => writeTable(table, Array.from(table.values, orEmpty)),
    },
  },
});
