import { SaeError, count, formatNumber, list, quote } from '../errors';
import { refuseCell, requireColumn, requireFactor, requireNumbers, type Factor, type Records } from '../tables/records';
import { combine } from './codes';

/** The columns that say how a sample was drawn. */
export interface DesignSettings {
  weight?: string;
  strata?: string;
  cluster?: string;
  /** For a stratum with one cluster: refuse it, or measure that cluster against the mean of the whole survey. */
  lonely?: 'error' | 'centre';
}

/** Sets of records to take totals over. Each list gives every record one unit. */
export interface Units {
  memberships: Int32Array[];
  count: number;
}

/**
 * Clusters drawn with replacement within strata. The variance of a total is Σ n/(n − 1) × (Σ cluster² − stratum²/n),
 * over strata of n clusters: a sum of squares over units, which are the clusters and then the strata.
 */
export interface SurveyDesign {
  weights: Float64Array;
  units: Units;
  /** What each unit's squared total is multiplied by in the variance. Negative for a stratum. */
  factors: Float64Array;
  clusters: number;
  /** Clusters less strata. */
  degrees: number;
  description: string;
  notes: string[];
}

function readWeights(records: Records, name: string | undefined, notes: string[]): Float64Array {
  if (name === undefined) {
    const likely = records.headers.find((header) => /^(\w+[ _])?(weight|wt|wgt)s?$/i.test(header));
    if (likely)
      notes.push(
        `The records are unweighted. If ${quote(likely)} holds survey weights, add the option weight=${likely}.`,
      );
    return new Float64Array(records.rows.length).fill(1);
  }
  const column = requireColumn(records, name, 'weight');
  const weights = requireNumbers(records, column);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    refuseCell(
      records,
      negative,
      column,
      `is negative (${formatNumber(weights[negative])}). Correct it, or remove the row.`,
    );
  }
  if (weights.includes(0))
    notes.push(leftOutNote(records, (record) => weights[record] === 0, `a zero or blank ${quote(name)}`));
  return weights;
}

/** "Left out 3 records of survey with `reason` (rows 4, 9 and 12)." */
function leftOutNote(records: Records, isLeftOut: (record: number) => boolean, reason: string): string {
  const rows = records.positions.filter((_, record) => isLeftOut(record)).map((row) => String(row + 1));
  const where = `${rows.length > 1 ? 'rows' : 'row'} ${list(rows)}`;
  return `Left out ${count(rows.length, 'record')} of ${records.argument} with ${reason} (${where}).`;
}

/** A note on the weighted records that have no group because one of `columns` is blank. Refuses if that is all of them. */
export function describeBlanks(
  records: Records,
  weights: Float64Array,
  groups: Int32Array,
  columns: number[],
): string[] {
  const names = list(
    columns.map((column) => quote(records.headers[column])),
    5,
    'or',
  );
  if (groups.every((group) => group < 0)) {
    throw new SaeError(
      `Every record of ${records.argument} has a zero weight or a blank ${names}. Check those columns.`,
    );
  }
  const isBlank = (record: number): boolean => groups[record] < 0 && weights[record] > 0;
  return groups.some((_, record) => isBlank(record))
    ? [leftOutNote(records, isBlank, `a blank or suppressed ${names}`)]
    : [];
}

function checkLonely(lonely: string[], settings: DesignSettings, notes: string[]): void {
  if (lonely.length === 0) return;
  const [unit, has] = [settings.cluster ? 'cluster' : 'record', lonely.length > 1 ? 'have' : 'has'];
  const problem = `In ${quote(settings.strata ?? '')}, ${list(lonely)} ${has} only one ${unit}`;
  if (settings.lonely !== 'centre') {
    throw new SaeError(
      `${problem}, which gives no measure of sampling error. Merge with a similar stratum, or add the option lonely=centre.`,
    );
  }
  notes.push(`${problem}, which was measured against the whole survey. That tends to overstate the error.`);
}

export function readDesign(records: Records, settings: DesignSettings): SurveyDesign {
  const size = records.rows.length;
  const notes: string[] = [];
  const weights = readWeights(records, settings.weight, notes);
  const read = (option: 'strata' | 'cluster'): Factor | undefined =>
    settings[option] === undefined
      ? undefined
      : requireFactor(records, requireColumn(records, settings[option], option));
  const strata = read('strata') ?? { levels: [''], codes: new Int32Array(size) };
  const named = read('cluster');
  const clusters = named
    ? combine(
        [strata, named].map(({ levels, codes }) => ({ codes, count: levels.length })),
        size,
      )
    : { codes: strata.codes.map((_, record) => record), count: size, examples: [...weights.keys()] };
  if (clusters.count < 2) {
    throw new SaeError(
      `${records.argument} has only one ${named ? 'cluster' : 'record'}. Standard errors need at least two.`,
    );
  }
  if (named && clusters.count > named.levels.length) {
    notes.push(
      `Labels in ${quote(settings.cluster!)} recur in different strata, and were taken as different clusters.`,
    );
  }

  const sizes = new Float64Array(strata.levels.length);
  for (const record of clusters.examples) sizes[strata.codes[record]]++;
  checkLonely(strata.levels.filter((_, stratum) => sizes[stratum] === 1).map(quote), settings, notes);
  const factors = new Float64Array(clusters.count + sizes.length);
  clusters.examples.forEach((record, cluster) => {
    const drawn = sizes[strata.codes[record]];
    factors[cluster] = drawn > 1 ? drawn / (drawn - 1) : 1;
  });
  sizes.forEach((drawn, stratum) => (factors[clusters.count + stratum] = drawn > 1 ? -1 / (drawn - 1) : 0));
  return {
    weights,
    units: { memberships: [clusters.codes, strata.codes.map((code) => clusters.count + code)], count: factors.length },
    factors,
    clusters: clusters.count,
    degrees: Math.max(1, clusters.count - sizes.filter((drawn) => drawn > 1).length - +sizes.includes(1)),
    description: [
      settings.weight ? `Weighted by ${quote(settings.weight)}` : 'Unweighted',
      settings.strata ? count(sizes.length, 'stratum', 'strata') : 'no strata',
      named ? count(clusters.count, 'cluster') : 'no clusters',
    ].join('; '),
    notes,
  };
}
