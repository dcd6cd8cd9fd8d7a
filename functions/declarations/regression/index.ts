import type { Declaration } from '../../declaration';

export const regressionFunctions: Declaration[] = [];
