import { count, formatNumber, list, quote } from '../../errors';
import { sum } from '../../numeric/vectors';
import { levelLabel } from '../../tables';
import type { Coefficient } from '../slopes';
import type { DoubleMixedFit } from './fit';
import { positionsFor } from './model';
import type { Register } from './register';

/** Whether the data can tell a category that is rare from one that is often missing. */
export interface Identification {
  weak: boolean;
  reason: string;
}

/** With this standard error in a category's response log odds, its missing people are uncertain by a factor of 1.6. */
const LARGEST_STANDARD_ERROR = 0.25;
/** Fewer areas than this leave the variances, and so the intervals, rough. */
const FEW_AREAS = 20;

/** The standard error of each category's response log odds, less that of the average missing person. */
function contrastErrors({ scoring, completion }: DoubleMixedFit): number[] {
  const missing = completion.imputed.map(sum);
  const at = positionsFor(missing.length);
  const covariance = (j: number, k: number): number =>
    scoring.covariance[(at.response + j) * at.size + at.response + k];
  return missing.map((_, own) => {
    const weights = missing.map((people, j) => +(j === own) - people / sum(missing));
    return Math.sqrt(sum(weights.flatMap((left, j) => weights.map((right, k) => left * right * covariance(j, k)))));
  });
}

function identify({ missingByCategory }: Register, fit: DoubleMixedFit, names: string[]): Identification {
  const errors = contrastErrors(fit);
  // A category with nobody missing has infinite log odds, and nothing to be unsure of.
  const doubtful = names.filter((_, j) => errors[j] > LARGEST_STANDARD_ERROR && missingByCategory?.[j] !== 0);
  const poorly = `the response rate of ${list(doubtful.map(quote), 5)} is poorly determined`;
  if (missingByCategory) {
    return doubtful.length > 0
      ? { weak: true, reason: `${poorly}, since so few are observed or missing there. Merge rare categories` }
      : { weak: false, reason: 'column_totals says how many are missing from each category' };
  }
  const reason =
    'without column_totals, only the differences between areas tell a rare category from one that is often missing' +
    `${doubtful.length > 0 ? `, and ${poorly}` : ''}. The estimates lean on the form of the model and the intervals may be too narrow, so give column_totals if you can`;
  return { weak: true, reason };
}

/** The fitted parameters by name, and what is doubtful about them. */
export function describeFit(
  register: Register,
  fit: DoubleMixedFit,
): { coefficients: Coefficient[]; identification: Identification; notes: string[] } {
  const { frame, categories, missingByCategory } = register;
  const { coefficients, variances } = fit.parameters;
  const at = positionsFor(categories.length);
  const names = categories.map((j) => String(levelLabel(frame.table.dimensions[frame.category], j)));
  const coefficient = (term: string, i: number): Coefficient => ({
    term,
    estimate: coefficients[i],
    standardError: Math.sqrt(fit.scoring.covariance[i * at.size + i]),
  });
  const identification = identify(register, fit, names);
  const named = (chosen: (j: number) => boolean): string => list(names.filter((_, j) => chosen(j)).map(quote), 10);
  const [whole, steady] = [named((j) => missingByCategory?.[j] === 0), named((j) => variances[j] === 0)];
  const areas = register.missing.length;
  const notes = [
    identification.weak && `The response model is weakly identified: ${identification.reason}.`,
    whole !== '' && `Nobody is missing from ${whole}, whose response coefficient is therefore just a large number.`,
    steady !== '' && `The variance of ${steady} is zero: areas differ from the proxy’s pattern by no more than chance.`,
    variances[at.level] === 0 && 'The variance of response is zero: areas differ in it by no more than chance.',
    names.length === 2 && 'With two categories only the sum of their variances can be estimated, so each has half.',
    coefficients[at.slope] <= 0 &&
      `beta is ${formatNumber(coefficients[at.slope])}, so observed contradicts the proxy. Check the inputs.`,
    areas < FEW_AREAS &&
      `With only ${count(areas, 'area')} the variances are rough, and the intervals may be too narrow.`,
  ].filter((note) => note !== false);
  return {
    coefficients: [
      coefficient('beta', at.slope),
      ...names.map((name, j) => ({ term: `variance: ${name}`, estimate: variances[j] })),
      ...names.map((name, j) => coefficient(`response: ${name}`, at.response + j)),
      { term: 'variance: response', estimate: variances[at.level] },
    ],
    identification,
    notes,
  };
}
