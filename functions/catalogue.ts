import { SaeError, quote, suggest } from '../src/errors';
import type { Declaration } from './declaration';
import { compositionFunctions } from './declarations/composition';
import { missingFunctions } from './declarations/missing';
import { rakingFunctions } from './declarations/raking';
import { regressionFunctions } from './declarations/regression';
import { surveyFunctions } from './declarations/survey';
import { tableFunctions } from './declarations/tables';
import { validationFunctions } from './declarations/validation';

export const NAMESPACE = 'SAE';

/** Every worksheet function, in the order of the reference. */
export const catalogue: readonly Declaration[] = [
  ...rakingFunctions,
  ...compositionFunctions,
  ...missingFunctions,
  ...regressionFunctions,
  ...surveyFunctions,
  ...validationFunctions,
  ...tableFunctions,
];

export function findDeclaration(name: string): Declaration {
  const found = catalogue.find((declaration) => declaration.name === name.toUpperCase());
  if (found) return found;
  const names = catalogue.map((declaration) => declaration.name);
  throw new SaeError(`There is no function ${quote(name)}. ${suggest(name, names)}`);
}
