import type { Declaration } from '../../declaration';

export const surveyFunctions: Declaration[] = [];
