import type { Declaration } from '../../declaration';

export const compositionFunctions: Declaration[] = [];
