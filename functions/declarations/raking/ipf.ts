import { declare } from '../../declaration';
import { booleanOption } from '../../option';
import { fitRanges, rakingOptions, rakingOutputs, totalsArguments } from './raking';

export const IPF = declare({
  name: 'IPF',
  description: 'Scales a table to new row and column totals, keeping its pattern (iterative proportional fitting).',
  example: '=SAE.IPF(Households, WardTotals, TenureTotals)',
  arguments: [
    { name: 'seed', kind: 'table', description: 'The table of counts to start from, with its labels.' },
    ...totalsArguments,
  ],
  options: {
    ...rakingOptions,
    rescale: booleanOption('Scales the other totals to row_totals. Without it, a difference over 0.01% is refused.'),
  },
  outputs: rakingOutputs('Iterative proportional fitting'),
  fit: (inputs, options) => fitRanges('seed', inputs.seed, inputs, options),
});
