import type { Value } from '../cells';
import { labelKey } from '../labels';
import type { Dimension, LabelColumn } from '../table';
import type { Search } from './parts-of-totals';
import type { Lines } from './sums';
import { namesTotal, placeRank, suggestsTotal } from './vocabulary';

/** Whether one label heads another, as "White" does "White: Irish". */
function heads(label: Value, part: Value): boolean {
  const stem = labelKey(label).replace(/;measures:value$/, '');
  const key = labelKey(part);
  return stem !== '' && key.startsWith(stem) && /^[:/(]/.test(key.slice(stem.length));
}

/** The lines that share each label of each attribute. */
function groupsOf({ attributes }: Dimension): number[][] {
  return attributes.flatMap(({ labels }) => {
    const groups = new Map<Value, number[]>();
    labels.forEach((label, line) => (groups.get(label) ?? groups.set(label, []).get(label))?.push(line));
    return [...groups.values()];
  });
}

/** A search for totals among a dimension's levels, with what their labels claim. */
export function searchOf(dimension: Dimension, lines: Lines, standsOut: (line: number) => boolean): Search {
  const { identifiers, attributes } = dimension;
  // Words that every label has, such as "All people" in a survey's headers, single none out.
  const telling = identifiers.filter(({ labels }) => !labels.every(namesTotal));
  const says = lines.starts.map((_, line) => telling.some(({ labels }) => namesTotal(labels[line])));
  // An attribute may say "Region" of a row, but "North East" there is only where the row lies.
  const kindOfPlace = (label: Value): number =>
    /^(metropolitan )?count(r?y)$|^region$/i.test(`${label}`) ? placeRank(label) : 0;
  const rank = (line: number): number =>
    Math.max(
      0,
      ...identifiers.map(({ labels }) => placeRank(labels[line])),
      ...attributes.map(({ labels }) => kindOfPlace(labels[line])),
    );
  return {
    lines,
    says,
    groups: groupsOf(dimension),
    claim(line, parts) {
      if (says[line] || identifiers.some(({ labels }) => parts.every((part) => heads(labels[line], labels[part])))) {
        return 'says';
      }
      const place = rank(line);
      const larger = place > 0 && parts.every((part) => rank(part) < place);
      const suggests = ({ labels }: LabelColumn): boolean =>
        suggestsTotal(labels[line]) && !parts.every((part) => suggestsTotal(labels[part]));
      return larger || standsOut(line) || identifiers.some(suggests) ? 'hints' : 'none';
    },
  };
}
