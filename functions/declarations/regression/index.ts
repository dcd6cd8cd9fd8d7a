import type { Declaration } from '../../declaration';
import { eblupFunction } from './eblup';
import { equivaliseFunction } from './equivalise';
import { fayHerriotFunction } from './fay-herriot';
import { synthIncome } from './synth-income';

export const regressionFunctions: Declaration[] = [synthIncome, equivaliseFunction, fayHerriotFunction, eblupFunction];
