import { SaeError, count, formatNumber, quote } from '../errors';
import { cellName, type Table } from '../tables';
import { requireFactor, keepRecords, type Records } from '../tables/records';
import type { SurveyDesign } from './design';
import { linearise, type Linearised } from './linearise';
import { placeRecords } from './match-records';

export interface PostStrata {
  /** The weights, scaled so that each post-stratum adds up to its known size. */
  weights: Float64Array;
  /** Each record's post-stratum. */
  codes: Int32Array;
  /** How the new weight of each post-stratum is spread over clusters and strata. */
  spread: Linearised;
  notes: string[];
}

export function postStratify(records: Records, design: SurveyDesign, totals: Table): PostStrata {
  const placed = placeRecords(records, totals, totals.dimensions);
  const codes = placed.codes.map((code, record) => (design.weights[record] > 0 ? code : -1));
  const blank = codes.findIndex((code, record) => code < 0 && design.weights[record] > 0);
  // Reading that one record again refuses its blank cell by name.
  if (blank >= 0)
    for (const column of placed.columns)
      requireFactor(
        keepRecords(records, (record) => record === blank),
        column,
      );

  const known = totals.values;
  const found = new Float64Array(known.length);
  codes.forEach((code, record) => code >= 0 && (found[code] += design.weights[record]));
  const unsampled = [...known.keys()].filter((cell) => known[cell] > 0 && found[cell] === 0);
  if (unsampled.length > 0) {
    const others = unsampled.length > 1 ? ` or in ${count(unsampled.length - 1, 'other group')}` : '';
    throw new SaeError(
      `${totals.argument} gives ${formatNumber(known[unsampled[0]])} for ${quote(cellName(totals, unsampled[0]))}, but ` +
        `${records.argument} has nobody there${others}. Merge such groups with similar ones in both, or leave them out of ${totals.argument}.`,
    );
  }
  const empty = known.findIndex((total, cell) => total === 0 && found[cell] > 0);
  if (empty >= 0) {
    throw new SaeError(
      `${records.argument} has records in ${quote(cellName(totals, empty))}, but ${totals.argument} has nobody there. Give its population.`,
    );
  }
  const ratios = known.map((total, cell) => total / found[cell]);
  const weights = design.weights.map((weight, record) => (codes[record] < 0 ? 0 : weight * ratios[codes[record]]));
  const used = ratios.filter(Number.isFinite).sort();
  const note = `The weights were post-stratified to ${count(used.length, 'total')}, by factors from ${formatNumber(used[0])} to ${formatNumber(used[used.length - 1])}.`;
  const spread = linearise({ codes, count: known.length }, design.units, weights, { width: 1 });
  return { weights, codes, spread, notes: [...placed.notes, note] };
}
