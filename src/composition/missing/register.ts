import { SaeError, count, formatNumber, list, quote } from '../../errors';
import { acrossColumns, type Columns } from '../../numeric/columns';
import { sum } from '../../numeric/vectors';
import { reconcileMargins, type Margin } from '../../raking';
import { without } from '../../raking/margin';
import { dimensionName, levelName, type Table } from '../../tables';
import { buildFrame, type Frame } from '../prepare/frame';
import { byCategory, rowName } from '../prepare/groups';
import { listSome, positiveWithNotes } from '../prepare/positive-proxy';

export interface RegisterTables {
  proxy: Table;
  /** The people whose category is known. */
  observed: Table;
  rowTotals: Table;
  columnTotals?: Table;
}

/** A register matched to its proxy and totals, with a row for each area. Counts are people. */
export interface Register {
  frame: Frame;
  /** The table's categories that the columns stand for. One that can hold nobody is left out. */
  categories: number[];
  /** With zeros replaced. */
  proxy: Columns;
  observed: Columns;
  missing: Float64Array;
  missingByCategory?: Float64Array;
  /** The row totals, then the category totals if there are any, scaled to agree. */
  margins: Margin[];
  notes: string[];
}

/** The work for each area grows with the cube of this. */
const MOST_CATEGORIES = 30;
const FEWEST_AREAS = 3;
/** Counts that differ by less than this share of their total are equal but for arithmetic. */
const ARITHMETIC = 1e-9;

/** The tables are matched as for GSPREE, whose messages call the second of them the survey. */
function matchTables({ observed, ...others }: RegisterTables): Frame {
  try {
    return buildFrame({ ...others, survey: observed }, undefined);
  } catch (error) {
    if (!(error instanceof SaeError)) throw error;
    const message = error.message
      .replace(/^survey /, 'observed ')
      .replace(', and that by does not name the categories', '');
    throw new SaeError(message, error.location);
  }
}

function checkShape({ table, rows, units, category, columnTotals }: Frame): void {
  const names = (dimensions: number[]): string => list(dimensions.map((d) => dimensionName(table.dimensions[d])));
  const finer = without(rows, units);
  if (finer.length > 0) {
    throw new SaeError(`row_totals is split by ${names(finer)}, but observed is not. Split both in the same way.`);
  }
  const split = without(columnTotals?.dimensions ?? [], [category]);
  if (split.length > 0) {
    throw new SaeError(
      `column_totals is split by ${names(split)}. Give one total for each category, or use a formula for each group.`,
    );
  }
}

/** Totals less the people observed. More observed than there are is refused. */
function shortfalls(totals: Margin, observed: ArrayLike<number>, name: (index: number) => string): Float64Array {
  const gaps = totals.values.map((total, i) =>
    Math.abs(total - observed[i]) <= ARITHMETIC * total ? 0 : total - observed[i],
  );
  const over = [...gaps.keys()].filter((i) => gaps[i] < 0);
  if (over.length === 0) return gaps;
  const [first] = over;
  const others = over.length > 1 ? ` (and too many in ${formatNumber(over.length - 1)} more)` : '';
  throw new SaeError(
    `observed has ${formatNumber(observed[first])} in ${quote(name(first))}, but ${totals.argument} allows only ` +
      `${formatNumber(totals.values[first])}${others}. The totals must count everyone, observed or not: correct one of them.`,
  );
}

/** The categories that can hold anybody. */
function chooseCategories(
  { proxy, observed, missingByCategory }: Pick<Register, 'proxy' | 'observed' | 'missingByCategory'>,
  name: (category: number) => string,
  zeros: number | undefined,
): number[] {
  const categories = [...proxy.keys()].filter((j) => {
    const [before, now] = [sum(proxy[j]), sum(observed[j]) + (missingByCategory?.[j] ?? 0)];
    if (now > 0 && before === 0 && zeros === undefined) {
      throw new SaeError(
        `proxy has nobody in ${quote(name(j))}, which now holds people. ` +
          'Merge that category with another in every table, or give the option zeros=0.5.',
      );
    }
    if (now === 0 && before > 0 && !missingByCategory) {
      throw new SaeError(
        `observed has nobody in ${quote(name(j))}, so nothing says how many of the missing belong there. ` +
          'Give column_totals, or merge that category with another.',
      );
    }
    return now > 0;
  });
  if (categories.length < 2) {
    throw new SaeError(
      'observed has people in fewer than two categories, so there is nothing to estimate. Check its selection.',
    );
  }
  if (categories.length > MOST_CATEGORIES) {
    throw new SaeError(`proxy has ${categories.length} categories, and the limit is ${MOST_CATEGORIES}. Merge some.`);
  }
  return categories;
}

/** Matches a register to its proxy and totals, and finds how many are missing where. */
export function prepareRegister(tables: RegisterTables, zeros: number | undefined): Register {
  const frame = matchTables(tables);
  checkShape(frame);
  const { table, rows, category } = frame;
  const areaName = (a: number): string => rowName(frame, rows, a);
  const categoryName = (j: number): string => levelName(table.dimensions[category], j);
  const [proxy, observed] = [frame.proxies[0], frame.survey].map((source) => byCategory(frame, source, rows));
  const seen = acrossColumns(observed);
  if (sum(seen) === 0) throw new SaeError('observed has nobody in it. Check its selection, or use SPREE.');
  const missing = shortfalls(frame.rowTotals as Margin, seen, areaName);
  if (sum(missing) === 0) {
    throw new SaeError(
      'observed adds up to row_totals in every area, so nobody is missing. Use observed as it is, or give totals that include the missing.',
    );
  }
  const reached = seen.filter((people) => people > 0).length;
  if (reached < FEWEST_AREAS) {
    throw new SaeError(
      `observed has people in only ${count(reached, 'area')}, and the model needs at least ${FEWEST_AREAS}. Add areas, or use SPREE.`,
    );
  }
  const given = [frame.rowTotals, frame.columnTotals].flatMap((margin) => margin ?? []);
  const { margins, notes: scaling } = reconcileMargins(table, given, { rescale: true });
  const scaled = margins[1] && {
    ...margins[1],
    argument: `column_totals${scaling.length ? ', scaled to row_totals,' : ''}`,
  };
  const missingByCategory = scaled && shortfalls(scaled, observed.map(sum), categoryName);

  const categories = chooseCategories({ proxy, observed, missingByCategory }, categoryName, zeros);
  const names = { row: areaName, column: (j: number) => categoryName(categories[j]) };
  const positive = positiveWithNotes(
    'proxy',
    categories.map((j) => proxy[j]),
    zeros,
    names,
  );
  const summed = [frame.proxies[0], frame.survey].flatMap(({ argument, dimensions }) =>
    without(dimensions, [...rows, category]).map(
      (d) => `${argument} was summed over ${dimensionName(table.dimensions[d])}.`,
    ),
  );
  const unseen = [...seen.keys()].filter((a) => seen[a] === 0 && missing[a] > 0);
  const notes = [
    ...without([...proxy.keys()], categories).map((j) => `${quote(categoryName(j))} holds nobody, so it stays zero.`),
    unseen.length > 0 &&
      `observed has nobody in ${count(unseen.length, 'row')}, whose estimates rest on the model alone: ${listSome(unseen, areaName)}.`,
  ].filter((note) => note !== false);
  return {
    frame,
    categories,
    proxy: positive.columns,
    observed: categories.map((j) => observed[j]),
    missing,
    missingByCategory:
      missingByCategory &&
      agreeing(
        categories.map((j) => missingByCategory[j]),
        sum(missing),
      ),
    margins,
    notes: [...frame.notes, ...summed, ...scaling, ...positive.notes, ...notes],
  };
}

/** Differences of large totals lose digits, which raking would take for a disagreement. */
const agreeing = (parts: number[], total: number): Float64Array =>
  Float64Array.from(parts, (part) => (part * total) / sum(parts));
