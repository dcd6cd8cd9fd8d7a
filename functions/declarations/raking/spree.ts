import { declare } from '../../declaration';
import { booleanOption } from '../../option';
import { fitRanges, rakingOptions, rakingOutputs, totalsArguments } from './raking';

export const SPREE = declare({
  name: 'SPREE',
  description: 'Updates an old census table to current area totals and category totals or shares.',
  example: '=SAE.SPREE(Census, Population, Groups)',
  arguments: [
    {
      name: 'proxy',
      kind: 'table',
      description: 'The last census, or another table of areas by categories, with its labels.',
    },
    ...totalsArguments,
  ],
  options: {
    ...rakingOptions,
    rescale: {
      ...booleanOption(
        'Scales the other totals to row_totals, so shares will do. FALSE refuses a difference over 0.01%.',
      ),
      default: true,
    },
  },
  outputs: rakingOutputs('Structure preserving estimation (SPREE)'),
  fit: (inputs, options) => fitRanges('proxy', inputs.proxy, inputs, options),
});
