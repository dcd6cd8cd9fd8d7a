import type { Declaration } from '../../declaration';

export const validationFunctions: Declaration[] = [];
