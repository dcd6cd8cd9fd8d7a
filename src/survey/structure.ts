// What the proxy contributes to the estimates, and the check that the survey can supply the rest.
import { SaeError, count, formatNumber, list, quote } from '../errors';
import { columnSums, rowSums } from '../numeric/vectors';
import { parseTerms, type Term } from '../regression/formula';
import { categoryName, groupName, type Groups } from './groups';
import { Logit, fitLogit } from './logit';
import { buildGroupDesign, independentColumns, keepColumns, levelsName } from './terms';

function fillZeros(groups: Groups, zeros: number | undefined, notes: string[]): Float64Array {
  const { proxy, table, category } = groups;
  const value = zeros ?? proxy.reduce((least, people) => (people > 0 ? Math.min(least, people / 2) : least), 0.5);
  const filled = proxy.map((people, cell) =>
    people === 0 && table.values[Math.floor(cell / category.size)] > 0 ? value : people,
  );
  const changed = filled.filter((people, cell) => people !== proxy[cell]).length;
  if (changed > 0) notes.push(`${count(changed, 'zero cell')} of ${table.argument} became ${formatNumber(value)}.`);
  return filled;
}

/** The proxy's own fit to some terms, which smooths away the rest of its detail. */
function smooth(groups: Groups, proxy: Float64Array, terms: Term[]): Float64Array {
  const width = groups.category.size;
  const sizes = rowSums(proxy, width);
  const model = new Logit(buildGroupDesign(groups.table, terms, 'keep', width), width, 0);
  const shares = proxy.map((people, cell) => people && people / sizes[Math.floor(cell / width)]);
  return fitLogit(model, new Float64Array(proxy.length), shares, sizes, 'keep').proportions;
}

/** The offset: the logarithm of all of the proxy, of none of it, or of its fit to the terms in `keep`. */
export function proxyOffset(
  groups: Groups,
  keep: string,
  zeros: number | undefined,
): { offset: Float64Array; notes: string[] } {
  const { table, category, survey } = groups;
  const notes: string[] = [];
  if (/^none$/i.test(keep)) return { offset: new Float64Array(groups.proxy.length), notes };
  const filled = fillZeros(groups, zeros, notes);
  const kept = /^all$/i.test(keep) ? filled : smooth(groups, filled, parseTerms(keep, 'keep'));
  const remedy = 'Leave out the option zeros=0, or correct the figures.';
  const empty = rowSums(kept, category.size).findIndex((total, group) => total === 0 && table.values[group] > 0);
  if (empty >= 0)
    throw new SaeError(`${table.argument} has nobody in ${groupName(groups, empty)}, which has people now. ${remedy}`);
  const denied = kept.findIndex((people, cell) => people === 0 && survey.means[cell] > 0);
  if (denied >= 0) {
    const where = `${categoryName(groups, denied % category.size)} in ${groupName(groups, Math.floor(denied / category.size))}`;
    throw new SaeError(`${table.argument} has no ${where}, but the survey found some. ${remedy}`);
  }
  return { offset: kept.map(Math.log), notes };
}

/** The model, without columns that repeat others. One that the sample cannot estimate for some group is refused. */
export function estimableModel(groups: Groups, terms: Term[]): { model: Logit; notes: string[] } {
  const { table, category, survey } = groups;
  const all = buildGroupDesign(table, terms, 'model', category.size);
  for (const term of all.terms) {
    const sampled = new Set(term.codes.filter((_, group) => survey.samples[group] > 0));
    const lacking = new Set(term.codes.filter((code, group) => table.values[group] > 0 && !sampled.has(code)));
    if (lacking.size === 0) continue;
    const names = list(
      [...lacking].map((code) => quote(levelsName(term, term.examples[code]))),
      3,
      'or',
    );
    throw new SaeError(
      `The survey has nobody in ${names}, so it cannot update ${term.parts.map(({ name }) => name).join(':')}. ` +
        'Take that term out of model, use a coarser column such as a region, or merge those groups with others.',
    );
  }
  const design = keepColumns(all, independentColumns(all, table.values));
  const unknown = independentColumns(design, survey.samples).indexOf(false);
  if (unknown >= 0) {
    throw new SaeError(
      `Too few groups are sampled to tell ${quote(design.columns[unknown].name)} from the other terms of model. Use fewer terms.`,
    );
  }
  const kept = new Set(design.columns);
  const repeats = all.columns.filter((column) => !kept.has(column)).map(({ name }) => quote(name));
  const notes =
    repeats.length > 0
      ? [`The model needs no coefficient for ${list(repeats)}, which other terms cover or where nobody lives.`]
      : [];
  const model = new Logit(
    design,
    category.size,
    columnSums(survey.means, category.size).findIndex((share) => share > 0),
  );
  return { model, notes };
}
