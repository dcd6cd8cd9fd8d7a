import { SaeError, count, list, quote } from '../errors';
import { acrossColumns, toRows, zeroColumns, type Columns } from '../numeric/columns';
import { sum } from '../numeric/vectors';
import { rake, reconcileMargins, roundTable, type Margin } from '../raking';
import { shared, union, without } from '../raking/margin';
import { dimensionName, levelLabel, sumTo, type Table } from '../tables';
import { indices } from '../tables/cells';
import { combineGroups, surveyTotals } from './estimate';
import { fitGroup } from './fit-group';
import type { ModelFit } from './model';
import { buildFrame, parentIndex, project, type Frame, type GspreeTables } from './prepare/frame';
import { buildGroups, rowName } from './prepare/groups';
import { listSome } from './prepare/positive-proxy';
import { effectiveSurvey, requireSampleSize, type SampleSettings } from './prepare/sample-size';
import type { Group, ModelSettings, Totals } from './problem';

export interface GspreeSettings extends Partial<ModelSettings>, SampleSettings {
  /** The header of a column whose groups are fitted separately. */
  by?: string;
  /** What a zero in a proxy becomes. */
  zeros?: number;
  round?: boolean;
}

/** The model, fitted to the survey. */
export interface GspreeModel {
  settings: ModelSettings;
  frame: Frame;
  categoryNames: string[];
  groups: Group[];
  fits: ModelFit[];
  respondents: number;
  designEffect: number;
  /** Why the number of respondents is not known, if it is not. */
  sizeUnknown?: string;
  notes: string[];
}

/** The model, and the table that it estimates. */
export interface GspreeFit extends GspreeModel {
  /** The proxy's layout, without the dimensions that row_totals lacks. */
  estimate: Table;
  totals: Totals;
  raking: { iterations: number; error: number };
}

function checkSettings({ variances }: ModelSettings, frame: Frame, names: string[]): void {
  if (variances === 'proxies' && frame.proxies.length < 2) {
    throw new SaeError('variances=proxies compares two proxies. Give proxy2, or use variances=category.');
  }
  if (Array.isArray(variances) && variances.length !== names.length) {
    throw new SaeError(
      `variances has ${count(variances.length, 'number')}, but proxy has ${names.length} categories. ` +
        `Give one for each, in this order: ${list(names, 12)}.`,
    );
  }
}

function describeCoverage(frame: Frame, groups: Group[]): string[] {
  const { table, proxies, units, rows, category } = frame;
  const unsampled = groups.flatMap((group) => {
    const sizes = acrossColumns(group.counts);
    return Array.from(group.units.filter((_, i) => sizes[i] === 0));
  });
  const names = (dimensions: number[]): string => list(dimensions.map((d) => dimensionName(table.dimensions[d])));
  const [summed, finer] = [without(proxies[0].dimensions, [...units, ...rows, category]), without(rows, units)];
  return [
    summed.length > 0 && `proxy was summed over ${names(summed)}.`,
    finer.length > 0 && `survey is not split by ${names(finer)}, so the differences between those come from proxy.`,
    unsampled.length > 0 &&
      `survey has nobody in ${count(unsampled.length, 'row')}, whose estimates rest on the model alone: ` +
        `${listSome(unsampled, (unit) => rowName(frame, units, unit))}.`,
  ].filter((note) => note !== false);
}

/** Fits how the survey's interactions follow the proxy's, without estimating a table. */
export function fitGspree(tables: GspreeTables, options: GspreeSettings = {}): GspreeModel {
  const { adaptive = false, slopes = 'common', mixed = false, variances = 'category', designEffect = 1 } = options;
  const settings = { adaptive, slopes, mixed, variances };
  const frame = buildFrame(tables, options.by);
  const categories = frame.table.dimensions[frame.category];
  const categoryNames = indices(categories.size).map((j) => String(levelLabel(categories, j)));
  checkSettings(settings, frame, categoryNames);
  const { counts, notes: surveyNotes, ...sample } = effectiveSurvey(frame, options);
  if (adaptive || mixed) requireSampleSize(sample, `${adaptive ? 'model=adaptive' : 'effects=mixed'} depends`);
  const { groups, notes: groupNotes } = buildGroups(frame, counts, options.zeros, adaptive);
  const fits = groups.map((group) => fitGroup(group, settings, categoryNames));
  const notes = [
    frame.notes,
    surveyNotes,
    describeCoverage(frame, groups),
    groupNotes,
    ...fits.map((fit) => fit.notes),
  ];
  return { settings, frame, categoryNames, groups, fits, designEffect, ...sample, notes: [...new Set(notes.flat())] };
}

/** The dimensions of the frame that the result keeps. */
export const resultDimensions = ({ rows, category }: Frame): number[] => union(rows, [category]);

/** A column per category, in the order of the result's values. */
export function inResultOrder(frame: Frame, columns: Columns): Float64Array {
  const source = { dimensions: [...frame.rows, frame.category], values: toRows(columns) };
  return project(frame.table, source, resultDimensions(frame));
}

/** Values over the dimensions that are `kept`, in the proxy's layout. */
export function resultTable({ table }: Frame, proxy: Table, kept: number[], values: Float64Array): Table {
  const added = table.dimensions.length - proxy.dimensions.length;
  if (added && kept.includes(0))
    return {
      ...sumTo({ ...table, values: new Float64Array(proxy.values.length * table.dimensions[0].size) }, kept),
      values,
    };
  return {
    ...(kept.length === proxy.dimensions.length
      ? proxy
      : sumTo(
          proxy,
          kept.map((d) => d - added),
        )),
    values,
  };
}

/** The given category totals, or else the survey's. */
function categoryTotals(
  { frame, groups, categoryNames }: GspreeModel,
  rowTotals: Margin,
): { margin: Margin; survey?: Totals['survey']; notes: string[] } {
  const { table, columnTotals, category } = frame;
  if (columnTotals) {
    const dimensions = shared(columnTotals.dimensions, resultDimensions(frame));
    const summed = without(columnTotals.dimensions, dimensions).map((d) => dimensionName(table.dimensions[d]));
    const notes = summed.length > 0 ? [`column_totals was summed over ${list(summed)}, which row_totals lacks.`] : [];
    return { margin: { ...columnTotals, dimensions, values: project(table, columnTotals, dimensions) }, notes };
  }
  const areas = shared(frame.units, frame.rows);
  const survey = { areas: parentIndex(table, frame.units, areas), sizes: project(table, rowTotals, areas) };
  const values = surveyTotals(
    groups,
    groups.map((group) => group.counts),
    survey,
    categoryNames.length,
  );
  if (values.some(Number.isNaN))
    throw new SaeError('row_totals is zero in every area that survey sampled. Check both, or give column_totals.');
  const empty = categoryNames.filter((_, j) => values[j] === 0).map(quote);
  const notes = ['With no column_totals, the survey supplied them, and its sampling error is part of every estimate.'];
  if (empty.length > 0)
    notes.push(`The survey puts ${list(empty, 10)} at zero. Give column_totals if anyone belongs there.`);
  return { margin: { argument: 'survey', dimensions: [category], values }, survey, notes };
}

/** Estimates a table whose interactions follow the proxy's as the survey says they do (Zhang and Chambers 2004). */
export function gspree(tables: GspreeTables & { rowTotals: Table }, options: GspreeSettings = {}): GspreeFit {
  const model = fitGspree(tables, options);
  const { frame, groups, fits } = model;
  const rowTotals = frame.rowTotals as Margin;
  if (sum(rowTotals.values) === 0) throw new SaeError('row_totals are all zero. Select the population of each area.');
  const kept = resultDimensions(frame);
  const combined = combineGroups(
    groups,
    fits.map((fit) => fit.proportions),
    zeroColumns(rowTotals.values.length, model.categoryNames.length),
  );
  const seed = resultTable(frame, tables.proxy, kept, inResultOrder(frame, combined));

  const columns = categoryTotals(model, rowTotals);
  const inResult = (margin: Margin): Margin => ({
    ...margin,
    dimensions: margin.dimensions.map((d) => kept.indexOf(d)),
  });
  const agreed = reconcileMargins(seed, [rowTotals, columns.margin].map(inResult), { rescale: true });
  const raked = rake(seed, agreed.margins);
  const final = options.round ? roundTable(seed, raked.values, agreed.margins) : { values: raked.values, notes: [] };

  const blocks = without(columns.margin.dimensions, [frame.category]);
  const scaled = { ...columns.margin, values: agreed.margins[1].values };
  return {
    ...model,
    estimate: { ...seed, values: final.values, notes: [] },
    totals: {
      rows: rowTotals.values,
      blocks: parentIndex(frame.table, frame.rows, blocks),
      columns: project(frame.table, scaled, [...blocks, frame.category]),
      survey: columns.survey,
    },
    raking: { iterations: raked.iterations, error: raked.error },
    notes: [...model.notes, ...columns.notes, ...agreed.notes, ...raked.notes, ...final.notes],
  };
}
