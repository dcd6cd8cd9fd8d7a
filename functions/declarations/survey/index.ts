import type { Declaration } from '../../declaration';
import { DIRECT } from './direct';
import { SPREE_SURVEY } from './spree-survey';

export const surveyFunctions: Declaration[] = [DIRECT, SPREE_SURVEY];
