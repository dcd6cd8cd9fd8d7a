import type { Declaration } from '../../declaration';
import { direct } from './direct';
import { spreeSurvey } from './spree-survey';

export const surveyFunctions: Declaration[] = [direct, spreeSurvey];
