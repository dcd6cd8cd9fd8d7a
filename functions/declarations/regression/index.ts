import type { Declaration } from '../../declaration';
import { EBLUP } from './eblup';
import { EQUIVALISE } from './equivalise';
import { FAY_HERRIOT } from './fay-herriot';
import { SYNTH_INCOME } from './synth-income';

export const regressionFunctions: Declaration[] = [SYNTH_INCOME, EQUIVALISE, FAY_HERRIOT, EBLUP];
