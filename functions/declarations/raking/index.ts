import type { Declaration } from '../../declaration';
import { ipf } from './ipf';
import { spree } from './spree';

export const rakingFunctions: Declaration[] = [ipf, spree];
