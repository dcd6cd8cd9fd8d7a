import { count, list, quote } from '../errors';
import { checkSize, labelKey, type Table, type Value } from '../tables';
import { isNumericColumn, readFactor, readNumbers, requireColumn, type Factor, type Records } from '../tables/records';
import { combine, splitNames, type Codes } from './codes';
import { describeBlanks, readDesign, type DesignSettings, type SurveyDesign } from './design';
import { clusterCorrelation, countClusters, effectiveSizes } from './effective-size';
import { criticalValues, symmetricInterval, wilsonInterval, withoutError, type Interval } from './intervals';
import { linearise, type Linearised, type Variable } from './linearise';
import { postStratify } from './post-stratify';
import { meanVariances } from './variance';

export interface DirectSettings extends DesignSettings {
  /** The columns to estimate by, with commas between. */
  by?: string;
  /** Known populations to post-stratify the weights to. */
  totals?: Table;
  level?: number;
}

export interface DirectEstimates {
  variable: string;
  /** The headers of the `by` columns, and each sampled group's labels. */
  headers: string[];
  groups: Value[][];
  samples: Float64Array;
  /** By group, and for proportions then by category. */
  estimates: Interval[];
  /** For proportions. `counts` lies like the estimates. */
  categories?: { labels: Value[]; counts: Float64Array; effectiveSizes: Float64Array; correlation?: number };
  design: string;
  notes: string[];
}

const collator = new Intl.Collator('en', { numeric: true });
const compareLabels = (a: Value, b: Value): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));

/** Sorted, so that results do not depend on the order of the records. "5 to 15" comes before "16 to 24". */
function readSorted(records: Records, column: number): Factor & Codes {
  const { levels, codes } = readFactor(records, column);
  const order = [...levels.keys()].sort((a, b) => compareLabels(levels[a], levels[b]));
  const ranks = new Int32Array(levels.length);
  order.forEach((level, rank) => (ranks[level] = rank));
  return {
    levels: order.map((level) => levels[level]),
    codes: codes.map((code) => (code < 0 ? -1 : ranks[code])),
    count: levels.length,
  };
}

const isHeader = ({ headers }: Records, text: string): boolean =>
  headers.some((header) => labelKey(header) === labelKey(text));

function readVariable(records: Records, text: string): Variable & { column: number; labels?: Value[] } {
  const coded = isHeader(records, text) ? undefined : /^factor\s*\((.*)\)$/i.exec(text)?.[1].trim();
  const name = isHeader(records, text) ? text : (coded ?? text).replace(/^\[(.*)\]$/, '$1');
  const column = requireColumn(records, name, 'variable');
  if (coded === undefined && isNumericColumn(records, column))
    return { column, width: 1, values: readNumbers(records, column) };
  const { levels, codes } = readSorted(records, column);
  return { column, width: levels.length, codes, labels: levels };
}

function readByColumns(records: Records, by: string | undefined): number[] {
  if (by === undefined) return [];
  const names = isHeader(records, by) ? [by] : splitNames(by, ',', 'by');
  return [...new Set(names.map((name) => requireColumn(records, name, 'by')))];
}

/** Weighted means of a numeric column, or proportions of a text one, with their design-based errors. */
export function directEstimates(
  records: Records,
  variableName: string,
  settings: DirectSettings = {},
): DirectEstimates {
  const variable = readVariable(records, variableName);
  const columns = readByColumns(records, settings.by);
  const by = columns.map((column) => readSorted(records, column));
  const design = readDesign(records, settings);
  const postStrata = settings.totals && postStratify(records, design, settings.totals);
  const weights = postStrata?.weights ?? design.weights;
  const notes = [...design.notes, ...(postStrata?.notes ?? [])];

  const answered = Int32Array.from(weights, (weight, record) => {
    const missing = variable.codes ? variable.codes[record] < 0 : Number.isNaN(variable.values![record]);
    return weight > 0 && !missing ? 0 : -1;
  });
  const groups = combine([...by, { codes: answered, count: 1 }], weights.length);
  notes.push(...describeBlanks(records, weights, groups.codes, [variable.column, ...columns]));
  if (records.zeroMayBeBlank && variable.values?.includes(0)) {
    notes.push(
      `Zeros in ${quote(records.headers[variable.column])} count as answers. Excel may pass an empty cell as 0: mark a missing answer with #N/A.`,
    );
  }
  checkSize([groups.count, variable.width], 'by and variable');

  const linearised = linearise(groups, design.units, weights, variable);
  const calibration = postStrata && {
    spread: postStrata.spread,
    byPostStratum: linearise(
      groups,
      { memberships: [postStrata.codes], count: postStrata.spread.sizes.length },
      weights,
      variable,
    ),
  };
  const categories =
    variable.labels && describeCategories(design, linearised, groups, variable.codes!, variable.labels);
  const labels = groups.examples.map((record) => by.map(({ levels, codes }) => levels[codes[record]]));
  const clusters = countClusters(linearised, design.clusters);
  const critical = criticalValues(settings.level ?? 0.95);
  const estimates = Array.from(meanVariances(design, linearised, calibration), (variance, cell) => {
    const [group, estimate, se] = [Math.floor(cell / variable.width), linearised.means[cell], Math.sqrt(variance)];
    if (clusters[group] < 2) return withoutError(estimate);
    const t = critical(Math.min(design.degrees, clusters[group] - 1));
    if (!categories) return symmetricInterval(estimate, se, t);
    // A variance of zero is an accident of a small sample, unless known totals fix the proportion.
    const spread = estimate * (1 - estimate);
    const measured = spread > 0 && (postStrata !== undefined || variance > 1e-12 * spread);
    return wilsonInterval(estimate, se, measured ? spread / variance : categories.effectiveSizes[group], t);
  });

  notes.push(...describeGaps(labels, clusters, categories, settings.cluster ? 'cluster' : 'record'));
  const headers = columns.map((column) => records.headers[column]);
  return {
    variable: records.headers[variable.column],
    headers,
    groups: labels,
    samples: linearised.samples,
    estimates,
    categories,
    design: design.description,
    notes,
  };
}

function describeCategories(
  design: SurveyDesign,
  linearised: Linearised,
  groups: Codes,
  codes: Int32Array,
  labels: Value[],
): DirectEstimates['categories'] {
  const counts = new Float64Array(groups.count * labels.length);
  groups.codes.forEach((group, record) => group >= 0 && counts[group * labels.length + codes[record]]++);
  const correlation = clusterCorrelation(linearised, design.clusters);
  return { labels, counts, correlation, effectiveSizes: effectiveSizes(linearised, design.clusters, correlation ?? 0) };
}

function describeGaps(
  labels: Value[][],
  clusters: Float64Array,
  categories: DirectEstimates['categories'],
  unit: string,
): string[] {
  const notes: string[] = [];
  const alone = labels.filter((_, group) => clusters[group] < 2).map((each) => quote(each.join(', ') || 'All'));
  if (alone.length > 0) {
    notes.push(`No error can be given for ${count(alone.length, 'group')} with only one ${unit}: ${list(alone)}.`);
  }
  if (categories && categories.correlation === undefined) {
    notes.push('No group has two clusters, so effective sample sizes allow for the weights but not for clustering.');
  }
  const unseen = categories?.counts.filter((people) => people === 0).length;
  if (unseen)
    notes.push(`Nobody was sampled in ${count(unseen, 'cell')}. An SE of 0 there does not mean certainty: use Upper.`);
  return notes;
}
