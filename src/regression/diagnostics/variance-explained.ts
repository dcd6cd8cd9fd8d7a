import { notTested, percent, type Diagnostic, type Estimator } from './verdict';

/**
 * How much of the variance between groups the covariates remove, from a fit with them and one without.
 * Weak covariates ruin a synthetic estimate, but only leave a blended one less precise.
 */
export function varianceExplained(between: number, withoutCovariates: number, estimator: Estimator): Diagnostic {
  const name = 'variance explained';
  const groups = estimator === 'synthetic' ? 'clusters' : 'areas';
  if (withoutCovariates === 0) return notTested(name, `the sample shows no variation between ${groups} to explain`);
  const value = 1 - between / withoutCovariates;
  const found = `the covariates explain ${value > 0 ? percent(value) : 'none'} of the variation between ${groups}.`;
  if (value >= 0.5) return { name, value, grade: 'Pass', meaning: found };
  const meaning = `${found} The regression tells areas apart poorly: add covariates that are closer to what is estimated.`;
  return { name, value, grade: value < 0.2 && estimator === 'synthetic' ? 'Fail' : 'Warning', meaning };
}
