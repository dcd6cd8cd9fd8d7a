import type { Declaration } from '../../declaration';
import { BACKTEST } from './backtest';
import { COMPARE } from './compare';

export const validationFunctions: Declaration[] = [COMPARE, BACKTEST];
