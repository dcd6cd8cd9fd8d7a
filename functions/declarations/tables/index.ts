import type { Declaration } from '../../declaration';

export const tableFunctions: Declaration[] = [];
