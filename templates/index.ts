import { censusUpdateTemplate } from './tasks/census-update';
import { fitToTotalsTemplate } from './tasks/fit-to-totals';
import { incomeTemplate } from './tasks/income';
import { labourForceTemplate } from './tasks/labour-force';
import type { Template } from './template';

export { buildTemplate } from './build';

/** By the name of their file, without ".xlsx". */
export const templates: Record<string, () => Template> = {
  'census-update': censusUpdateTemplate,
  'fit-to-totals': fitToTotalsTemplate,
  income: incomeTemplate,
  'labour-force': labourForceTemplate,
};
