import { SaeError, count, list } from '../errors';
import { indices, transpose, type Cell, type Range, type Value } from './cells';
import { labelKey, looksLikeCode, plainForms } from './labels';
import { findCoding, readLookup, type Coding, type Lookup } from './lookup';
import { collectMoves, refuseUnlisted, settleShares, type Moves } from './lookup-moves';
import { matchLevels, type LevelMatch } from './match-levels';
import { moveLevels } from './move-levels';
import { dimensionName, levelLabel, levelName, quoteLabel } from './names';
import { shareHeader } from './pair-dimensions';
import type { Dimension, Table } from './table';

export interface RegroupOptions {
  /** Whether labels that the lookup lacks stay as they are. */
  keepUnlisted?: boolean;
  /** Whether shares are weights, to be scaled to 1 within each old label. */
  rescale?: boolean;
  /** The headers of the old and the new labels, where a lookup has several sets. */
  from?: string;
  to?: string;
}

interface Fit {
  dimension: number;
  from: Coding;
  match: LevelMatch;
}

const MOST_NAMED = 20;

/** The dimensions that the lookup fits best: one, or both sides of a table of origins by destinations. */
function findFits(table: Table, lookup: Lookup, options: RegroupOptions): Fit[] {
  const to = options.to === undefined ? lookup.codings.at(-1) : findCoding(lookup, options.to, 'to');
  const olds =
    options.from === undefined
      ? lookup.codings.filter((each) => each !== to)
      : [findCoding(lookup, options.from, 'from')];
  const fits = olds.flatMap((from) =>
    table.dimensions.map((each, dimension) => ({ dimension, from, match: matchLevels(from.dimension, each) })),
  );
  const most = fits.reduce((best, { match }) => Math.max(best, match.matched), 1);
  const best = fits.filter(({ match }) => match.matched === most).filter((fit, _, all) => fit.from === all[0].from);
  const named = best.filter(({ dimension, from }) => shareHeader(table.dimensions[dimension], from.dimension));
  return named.length > 0 ? named : best;
}

function refuseLookup(table: Table, lookup: Lookup): never {
  const labelled = table.dimensions.filter(({ identifiers }) => identifiers.length > 0);
  if (labelled.length === 0)
    throw new SaeError('table has no labels for lookup to change. Include them in the selection.');
  const [{ dimension: old }] = lookup.codings;
  const firsts = list(
    labelled.map((dimension) => quoteLabel(levelName(dimension, 0))),
    4,
  );
  throw new SaeError(
    `The old labels in lookup, such as ${quoteLabel(levelName(old, 0))}, match none in table, such as ${firsts}. ` +
      'Put the labels that table uses in the first column, and the new ones after them.',
  );
}

/** The new labels in use, and where each old level goes among them. A kept label joins a new one of the same name. */
function relabel(
  old: Dimension,
  to: Dimension,
  targets: (Moves | undefined)[],
): { dimension: Dimension; moves: Moves[] } {
  const ofCodes = to.identifiers.map(({ labels }) => labels.every(looksLikeCode));
  const keptLabels = (level: number): Value[] =>
    ofCodes.map((codes) => (codes ? old.identifiers[0].labels[level] : levelLabel(old, level)));
  const rows: Value[][] = [];
  const places = new Map<string, number>();
  const place = (labels: Value[], key = labelKey(labels[0])): number =>
    places.get(key) ?? (places.set(key, rows.length), rows.push(labels) - 1);
  const placeNew = (target: number): number => place(to.identifiers.map(({ labels }) => labels[target]));

  // The lookup sets the order, unless it changes only some labels: those then stand where the old ones did.
  if (!targets.includes(undefined)) {
    const used = new Set(targets.flatMap((moves) => [...(moves?.keys() ?? [])]));
    [...used].sort((a, b) => a - b).forEach(placeNew);
  }
  const keptKeys = new Set<string>();
  const moves = targets.map((each, level): Moves => {
    if (each) return new Map([...each].map(([target, share]) => [placeNew(target), share]));
    // Two kept areas with one name would be merged by it, so the second goes by its code.
    const clashes = keptKeys.has(labelKey(keptLabels(level)[0]));
    keptKeys.add(labelKey(keptLabels(level)[0]));
    return new Map([[place(clashes ? ofCodes.map(() => levelName(old, level)) : keptLabels(level)), 1]]);
  });
  const position = Math.min(...old.identifiers.map((column) => column.position ?? Infinity));
  const identifiers = to.identifiers.map(({ header }, j) => ({
    header: header || (old.identifiers[ofCodes[j] ? 0 : 1] ?? old.identifiers[0]).header,
    labels: rows.map((row) => row[j]),
    position: Number.isFinite(position) ? position : undefined,
  }));
  return { dimension: { size: rows.length, identifiers, attributes: [] }, moves };
}

function regroupOne(
  table: Table,
  lookup: Lookup,
  { dimension, from, match }: Fit,
  to: Coding,
  options: RegroupOptions,
): Table {
  const old = table.dimensions[dimension];
  const listed = collectMoves(lookup, from, to);
  const targets = Array.from(match.levels, (level) => (listed[level]?.size > 0 ? listed[level] : undefined));
  const unlisted = indices(old.size).filter((level) => !targets[level]);
  if (unlisted.length > 0 && !options.keepUnlisted) refuseUnlisted(old, unlisted, from, match);
  const name = (level: number): string => quoteLabel(levelName(old, level));
  const rescaled = indices(old.size).filter((level) => {
    const moves = targets[level];
    return moves && settleShares(moves, () => name(level), options.rescale ?? false);
  });

  const regrouped = relabel(old, to.dimension, targets);
  const notes: [levels: number[], what: string][] = [
    [unlisted, 'kept as they were'],
    [match.indirect, 'matched although their labels differ'],
    [rescaled, 'had their shares scaled to sum to 1'],
  ];
  const result = moveLevels(table, dimension, regrouped.dimension, regrouped.moves);
  const unused = from.dimension.size - match.matched;
  result.notes = [
    ...table.notes,
    ...notes.flatMap(([levels, what]) =>
      levels.length > 0 ? `lookup: labels ${what}: ${list(levels.map(name), MOST_NAMED)}.` : [],
    ),
    ...(unused > 0 ? [`lookup: table has no figures for ${count(unused, 'old label')}.`] : []),
  ];
  return result;
}

/** A lookup may lie across, under a copy of the table's header row. */
function orient(table: Table, range: Range): Lookup {
  const columns = table.dimensions.flatMap(({ identifiers }) => identifiers.map(({ labels }) => labels));
  const keys = new Set([...columns, ...columns.flatMap(plainForms)].flat().map(labelKey));
  const isTableLabel = (cell: Cell): boolean =>
    cell !== null && [[cell], ...plainForms([cell])].some(([label]) => label !== '' && keys.has(labelKey(label)));
  const found = (cells: Cell[]): number => cells.filter(isTableLabel).length;
  const across = range.length <= 3 && range[0].length > 3 && found(range[0]) > 2 + found(range.map(([cell]) => cell));
  return readLookup(across ? transpose(range) : range, isTableLabel);
}

/** Merges or splits the areas or categories of a table, by a lookup of old label, new label and share. */
export function regroup(table: Table, range: Range, options: RegroupOptions = {}): { table: Table; changes: string[] } {
  const lookup = orient(table, range);
  const fits = findFits(table, lookup, options);
  if (fits.length === 0) refuseLookup(table, lookup);
  const { codings } = lookup;
  const { from } = fits[0];
  const to = options.to === undefined ? codings[codings.indexOf(from) + 1] : findCoding(lookup, options.to, 'to');
  if (!to) throw new SaeError('lookup has no new labels after its old ones. Name their column with the option to=.');

  const result = fits.reduce((each, fit) => regroupOne(each, lookup, fit, to, options), table);
  if (codings.length > 2 && options.to === undefined) {
    const names = (coding: Coding): string => dimensionName(coding.dimension);
    result.notes.push(
      `lookup: went from ${names(from)} to ${names(to)}. The options from= and to= choose other columns.`,
    );
  }
  const changes = fits.map(({ dimension }) => {
    const [before, after] = [table.dimensions[dimension], result.dimensions[dimension]];
    return `${dimensionName(before)}: ${count(before.size, 'label')} into ${after.size.toLocaleString('en-GB')}`;
  });
  return { table: result, changes };
}
