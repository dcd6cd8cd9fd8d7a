import { SaeError, quote, suggest } from '../../../src/errors';
import { BASES, equivalise, type Basis } from '../../../src/regression/income/equivalise';
import { declare } from '../../declaration';

function readBasis(text = 'before'): Basis {
  const basis = BASES.find((known) => known === text.toLowerCase());
  if (basis) return basis;
  throw new SaeError(`basis cannot be ${quote(text)}. ${suggest(text, BASES)}`);
}

export const EQUIVALISE = declare({
  name: 'EQUIVALISE',
  description: 'Adjusts household incomes for household size, to the income of a couple, on the OECD scale.',
  example: '=SAE.EQUIVALISE(B2:B500, C2:C500, D2:D500, "after")',
  arguments: [
    { name: 'income', kind: 'cells', description: 'The income of each household.' },
    { name: 'adults', kind: 'cells', description: 'The number of people aged 14 and over in each household.' },
    { name: 'children', kind: 'cells', description: 'The number of children under 14 in each household.' },
    {
      name: 'basis',
      kind: 'text',
      optional: true,
      description: 'Whether incomes are "before" (the default) or "after" housing costs.',
    },
  ],
  options: {},
  fit: ({ income, adults, children, basis }) => equivalise(income, adults, children, readBasis(basis)),
  outputs: {
    income: {
      description: 'The equivalised incomes, in the shape of the ranges. A missing income stays empty.',
      render: (incomes) => incomes,
    },
  },
});
