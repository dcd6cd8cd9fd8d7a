import type { Declaration } from '../../declaration';
import { IPF } from './ipf';
import { SPREE } from './spree';

export const rakingFunctions: Declaration[] = [IPF, SPREE];
