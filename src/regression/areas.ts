// Finds the column that names the areas, and each survey record's area.
import { SaeError, count, formatNumber, list, nearest, quote } from '../errors';
import type { Value } from '../tables/cells';
import { labelKey, looksLikeCode } from '../tables/labels';
import { enclosingArea } from '../tables/reading/area-codes';
import { placeRank } from '../tables/reading/vocabulary';
import {
  findColumn,
  isNumericColumn,
  readFactor,
  refuseCell,
  requireColumn,
  requireFactor,
  requirePositive,
  type Factor,
  type Records,
} from '../tables/records';

/** In a list this long, a row named England or Great Britain is the whole of which the others are parts. */
const MANY_AREAS = 60;

/** A country among its districts would count as one more area, with a sample that outweighs them all. */
function refuseEnclosing(areas: Records, column: number, labels: Value[]): Value[] {
  // Downloads put their totals first or last, and looking at every name would be slow.
  const ends = labels.length < MANY_AREAS ? [] : [0, 1, 2, labels.length - 3, labels.length - 2, labels.length - 1];
  const record = enclosingArea(labels) ?? ends.find((end) => placeRank(labels[end]) > 2);
  if (record === undefined) return labels;
  refuseCell(
    areas,
    record,
    column,
    `is ${quote(labels[record])}, which holds other areas in the list. Remove the rows for countries and regions.`,
  );
}

/** The label of each area. One that comes twice, or holds others, is refused. */
export function readAreaLabels(areas: Records, column: number): Value[] {
  const { levels, codes } = requireFactor(areas, column);
  const repeat = codes.findIndex((code, record) => code !== record);
  if (repeat < 0) return refuseEnclosing(areas, column, levels);
  const first = formatNumber(areas.positions[codes[repeat]] + 1);
  refuseCell(
    areas,
    repeat,
    column,
    `repeats ${quote(levels[codes[repeat]])} from row ${first}. Select one table, with one row for each area, or name a column of codes with area=.`,
  );
}

/** The header that both ranges share. Among several, one whose labels name each area once, and codes before names. */
export function sharedHeader(survey: Records, areas: Records): string {
  const surveyKeys = new Set(survey.headers.map(labelKey));
  const shared = [...areas.headers.keys()].filter(
    (j) => areas.headers[j] !== '' && surveyKeys.has(labelKey(areas.headers[j])),
  );
  if (shared.length === 1) return areas.headers[shared[0]];
  if (shared.length === 0) {
    throw new SaeError(
      'survey and areas share no header, so records cannot be matched to areas. ' +
        'Include the header rows, and give the column of areas the same header in both.',
    );
  }
  const naming = shared.filter(
    (j) => !isNumericColumn(areas, j) && readFactor(areas, j).levels.length === areas.rows.length,
  );
  const codes = naming.filter((j) => areas.rows.every((row) => looksLikeCode(row[j] ?? '')));
  const likeliest = codes.length > 0 ? codes : naming;
  if (likeliest.length === 1) return areas.headers[likeliest[0]];
  const names = shared.map((j) => areas.headers[j]);
  throw new SaeError(
    `survey and areas share ${list(names.map(quote))}. Say which names the areas, as in area=${names[0]}.`,
  );
}

export interface AreaLink {
  header: string;
  /** The column in the list of areas. */
  column: number;
  labels: Value[];
  /** Each survey record's area. */
  areaOf: Int32Array;
}

export function linkAreas(survey: Records, areas: Records, header = sharedHeader(survey, areas)): AreaLink {
  const column = requireColumn(areas, header, 'area');
  const surveyColumn = requireColumn(survey, header, 'area');
  const labels = readAreaLabels(areas, column);
  const { levels, codes } = requireFactor(survey, surveyColumn);
  const index = new Map<Value, number>();
  labels.forEach((label, area) => index.set(label, area));
  let byKey: Map<string, number> | undefined;
  const find = (level: Value): number =>
    index.get(level) ??
    (byKey ??= new Map(labels.map((label, area) => [labelKey(label), area]))).get(labelKey(level)) ??
    -1;
  const areaOfLevel = levels.map(find);
  const unknown = levels.filter((_, level) => areaOfLevel[level] < 0);
  if (unknown.length > 0) {
    const near = looksLikeCode(unknown[0]) ? undefined : nearest(String(unknown[0]), labels.map(String));
    const more =
      unknown.length > 1
        ? `, like ${count(unknown.length - 1, 'other')} (${list(unknown.slice(1).map(quote), 2)})`
        : '';
    const remedy = near ? `Did you mean ${quote(near)}?` : 'Add it to areas, or remove its records.';
    refuseCell(
      survey,
      codes.indexOf(areaOfLevel.indexOf(-1)),
      surveyColumn,
      `is ${quote(unknown[0])}, which areas lacks${more}. ${remedy}`,
    );
  }
  return { header: areas.headers[column], column, labels, areaOf: codes.map((code) => areaOfLevel[code]) };
}

/** The column that an option names, if it was given. */
export const optionalColumn = (records: Records, name: string | undefined): number | undefined =>
  name === undefined ? undefined : findColumn(records, name);

export const optionalPositive = (
  records: Records,
  name: string | undefined,
  option: string,
): Float64Array | undefined =>
  name === undefined ? undefined : requirePositive(records, requireColumn(records, name, option));

/** Areas gathered into larger ones, with the size that each area counts for. */
export interface Grouping extends Factor {
  sizes: Float64Array;
}

export function readGrouping(
  areas: Records,
  name: string | undefined,
  option: string,
  sizes: Float64Array | undefined,
): Grouping | undefined {
  if (name === undefined) return undefined;
  const factor = requireFactor(areas, requireColumn(areas, name, option));
  if (sizes) return { ...factor, sizes };
  throw new SaeError(
    `options: ${option} needs size too, to weight the areas. Name the column that counts each area's households or people, as in size=Households.`,
  );
}
