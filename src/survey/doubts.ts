// What a reader of the estimates should be warned of.
import { SaeError, count, formatNumber, list, quote } from '../errors';
import { columnSums, rowSums } from '../numeric/vectors';
import { categoryName, groupName, type Groups } from './groups';
import type { RaoScott } from './rao-scott';
import type { Sandwich } from './sandwich';
import { levelsName } from './terms';

/** Notes on the cells that the survey, and not the proxy, put at zero. */
export function describeBoundary(groups: Groups, offset: Float64Array, proportions: Float64Array): string[] {
  const { table, category, survey } = groups;
  const sizes = table.values;
  const stranded = rowSums(proportions, category.size).findIndex((total, group) => total === 0 && sizes[group] > 0);
  if (stranded >= 0) {
    throw new SaeError(
      `The sample is too thin to estimate ${groupName(groups, stranded)}: the terms of model rule out every category. Use fewer terms.`,
    );
  }
  return [...columnSums(survey.means, category.size)].flatMap((observed, j) => {
    const name = categoryName(groups, j);
    if (observed === 0)
      return [`The survey has nobody in ${name}, so it is estimated as zero everywhere, with no standard error.`];
    const emptied = [...sizes.keys()].filter((group) => {
      const cell = group * category.size + j;
      return sizes[group] > 0 && proportions[cell] === 0 && offset[cell] > -Infinity;
    });
    if (emptied.length === 0) return [];
    return [
      `${name} is estimated as zero, with no standard error, in ${count(emptied.length, 'group')} where the survey found none ` +
        `(${list(emptied.map((group) => groupName(groups, group)))}). A model with fewer terms would borrow from other groups.`,
    ];
  });
}

/** Below this, an area's own variance rests on too few clusters to be trusted. */
const FEW_CLUSTERS = 5;

export function describeDoubts(
  { survey }: Groups,
  { model, proportions }: Sandwich,
  test: RaoScott | undefined,
  clusters: number,
): string[] {
  const notes: string[] = [];
  const p = test?.rows[2].p ?? 1;
  if (p < 0.05) {
    notes.push(
      `The model does not fit the survey (second-order Pearson test, ${p < 0.001 ? 'P < 0.001' : `P = ${formatNumber(+p.toPrecision(2))}`}). ` +
        'Standard errors cover sampling alone, not this misfit. See the outputs groups and residuals, and try more terms.',
    );
  }
  const expected = proportions
    .map((share, cell) => share * survey.samples[Math.floor(cell / survey.width)])
    .filter(Boolean);
  if (test && 5 * expected.filter((people) => people < 2).length > expected.length) {
    notes.push('Many cells expect under two records, so of the tests of fit trust only "Pearson, second order".');
  }
  const thin = model.design.terms.flatMap((term) => {
    const seen = Array.from({ length: term.count }, () => new Set<number>());
    survey.units.forEach((unit, entry) => {
      const found = seen[term.codes[survey.groups[entry]]];
      if (unit < clusters && found.size < FEW_CLUSTERS) found.add(unit);
    });
    return term.examples
      .filter((_, code) => seen[code].size > 0 && seen[code].size < FEW_CLUSTERS)
      .map((group) => quote(levelsName(term, group)));
  });
  if (thin.length > 0) {
    notes.push(
      `Standard errors are likely to be too small for ${list(thin)}, with under ${FEW_CLUSTERS} independent clusters or records. Use coarser terms.`,
    );
  }
  return notes;
}
