import { SaeError, count } from '../errors';
import { listMembers, type Codes } from './codes';
import type { Units } from './design';

const MOST_TOTALS = 40_000_000;

/** Each record adds its weight times `values` (or 1) to the entry `codes` (or 0) of a vector of length `width`. */
export interface Variable {
  width: number;
  codes?: Int32Array;
  values?: Float64Array;
}

/**
 * Weighted means by group, and what each unit adds to their error. An entry is the part of one unit that lies in one
 * group, so there are at most twice as many entries as records.
 */
export interface Linearised {
  width: number;
  /** By group: records, their total weight, and `width` means. */
  samples: Float64Array;
  sizes: Float64Array;
  means: Float64Array;
  /** The entries of group g run from starts[g] to starts[g + 1]. */
  starts: Int32Array;
  /** By entry: its group, its unit, the total of its weights and of their squares. */
  groups: Int32Array;
  units: Int32Array;
  weights: Float64Array;
  squares: Float64Array;
  /** By entry, `width` totals of weight × (value − the group's mean) / the group's size. */
  deviations: Float64Array;
}

/** Gives each record in a group its entry under each membership. */
function assignEntries(
  groups: Codes,
  { memberships, count: unitCount }: Units,
): Pick<Linearised, 'starts' | 'groups' | 'units'> & { entries: Int32Array[] } {
  const { starts: bounds, members } = listMembers(groups);
  const entries = memberships.map(({ length }) => new Int32Array(length));
  const starts = new Int32Array(groups.count + 1);
  const units = new Int32Array(members.length * memberships.length);
  const owners = new Int32Array(units.length);
  const latest = new Int32Array(unitCount).fill(-1);
  let total = 0;
  for (let group = 0; group < groups.count; starts[++group] = total) {
    for (let m = 0; m < memberships.length; m++) {
      for (let i = bounds[group]; i < bounds[group + 1]; i++) {
        const unit = memberships[m][members[i]];
        if (latest[unit] < starts[group]) {
          owners[total] = group;
          units[total] = unit;
          latest[unit] = total++;
        }
        entries[m][members[i]] = latest[unit];
      }
    }
  }
  return { starts, groups: owners.slice(0, total), units: units.slice(0, total), entries };
}

/** Every record that has a group must have a positive weight and a value. */
export function linearise(groups: Codes, units: Units, recordWeights: Float64Array, variable: Variable): Linearised {
  const { width, codes, values } = variable;
  const { entries, ...layout } = assignEntries(groups, units);
  const total = layout.units.length;
  if (Math.max(total, groups.count) * width > MOST_TOTALS) {
    throw new SaeError(
      `${count(width, 'category', 'categories')} are too many for a survey of this size. Merge some of them.`,
    );
  }
  const [samples, sizes, means] = [1, 1, width].map((each) => new Float64Array(groups.count * each));
  const [weights, squares, deviations] = [1, 1, width].map((each) => new Float64Array(total * each));
  for (let record = 0; record < recordWeights.length; record++) {
    const group = groups.codes[record];
    if (group < 0) continue;
    const weight = recordWeights[record];
    const position = codes ? codes[record] : 0;
    const amount = values ? weight * values[record] : weight;
    samples[group]++;
    sizes[group] += weight;
    means[group * width + position] += amount;
    for (let m = 0; m < entries.length; m++) {
      const entry = entries[m][record];
      weights[entry] += weight;
      squares[entry] += weight * weight;
      deviations[entry * width + position] += amount;
    }
  }
  for (let cell = 0; cell < means.length; cell++) means[cell] /= sizes[Math.floor(cell / width)] || 1;
  for (let entry = 0; entry < total; entry++) {
    const group = layout.groups[entry];
    for (let j = 0, at = entry * width; j < width; j++, at++) {
      deviations[at] = (deviations[at] - weights[entry] * means[group * width + j]) / sizes[group];
    }
  }
  return { width, samples, sizes, means, ...layout, weights, squares, deviations };
}
