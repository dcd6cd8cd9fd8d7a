import type { Declaration } from '../../declaration';
import { GSPREE_MISSING } from './gspree-missing';

export const missingFunctions: Declaration[] = [GSPREE_MISSING];
