export type { DesignSettings } from './design';
export { directEstimates, type DirectEstimates, type DirectSettings } from './direct';
export type { Interval } from './intervals';
export { inProxyOrder, surveySpree, type SurveySpreeFit, type SurveySpreeSettings } from './spree-survey';
