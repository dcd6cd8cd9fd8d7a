import type { Declaration } from '../../declaration';

export const rakingFunctions: Declaration[] = [];
