import type { Declaration } from '../../declaration';
import { BOOTSTRAP_MSE } from './bootstrap-mse';
import { GSPREE } from './gspree';
import { GSPREE_BETA } from './gspree-beta';
import { INTERACTIONS } from './interactions';

export const compositionFunctions: Declaration[] = [GSPREE, GSPREE_BETA, BOOTSTRAP_MSE, INTERACTIONS];
