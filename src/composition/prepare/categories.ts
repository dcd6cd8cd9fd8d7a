import { SaeError, formatNumber, list, quote } from '../../errors';
import type { Margin } from '../../raking';
import { dimensionName, levelName, type Table } from '../../tables';
import { isAreaCode } from '../../tables/labels';

const MOST_CATEGORIES = 1000;

/** With areas across the top, "row totals" invites the totals of the categories, and the models treat the two differently. */
export function checkOrientation({ dimensions }: Table, category: number, units: number[]): string[] {
  const holdsAreas = (d: number): boolean => dimensions[d].identifiers.some(({ labels }) => labels.every(isAreaCode));
  const remedy = 'row_totals must give the totals of the areas, and column_totals those of the categories';
  if (holdsAreas(category) && !units.some(holdsAreas)) {
    throw new SaeError(`${remedy}, whichever way the table lies. Swap the two.`);
  }
  const { size } = dimensions[category];
  if (size <= 30 || units.some((d) => dimensions[d].size >= size)) return [];
  return [
    `${dimensionName(dimensions[category])} was taken for the categories, of which there are more than areas. Check that: ${remedy}.`,
  ];
}

export function checkCategories(
  table: Table,
  category: number,
  sample: Margin & { lacking: number[][] },
  survey: Table,
  columns?: Margin,
): void {
  const dimension = table.dimensions[category];
  if (dimension.size > MOST_CATEGORIES) {
    throw new SaeError(
      `proxy has ${formatNumber(dimension.size)} categories, and the limit is ${formatNumber(MOST_CATEGORIES)}. ` +
        'Check that row_totals holds the totals of the areas, not of the categories.',
    );
  }
  const lacking = sample.lacking[sample.dimensions.indexOf(category)].map((level) =>
    quote(levelName(dimension, level)),
  );
  // A long table leaves out what nobody chose, but a missing column is more likely a slip in the selection.
  if (lacking.length > 0 && survey.layout.kind !== 'long') {
    throw new SaeError(
      `survey has no ${list(lacking, 5, 'or')}, which proxy has. Add it, with zeros if nobody was sampled in it.`,
    );
  }
  if (columns && !columns.dimensions.includes(category)) {
    throw new SaeError(
      `column_totals does not name the categories (${dimensionName(dimension)}). Give a total for each, or leave it out.`,
    );
  }
}
