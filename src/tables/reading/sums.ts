// The arithmetic by which a total is known.

/** Rows, columns or the levels of a dimension, each as a list of cells: values[starts[line] + cells[k]]. */
export interface Lines {
  values: Float64Array;
  starts: readonly number[];
  cells: readonly number[];
  /** The sum of each line, without its suppressed cells. */
  sizes: Float64Array;
  /** What the figures seem to be rounded to. */
  unit: number;
  hasSuppressed: boolean;
}

/** How well some lines add up to others. Evidence is in powers of ten: 6 is a one in a million chance. */
export interface Agreement {
  exact: boolean;
  /** The sum of the differences, over the sum of the total. */
  error: number;
  /** The largest difference, in rounding units. */
  worst: number;
  /** How many cells had anything to compare. */
  cells: number;
  /** That the overall sums agree. */
  sizeEvidence: number;
  /** That the cells agree more closely than the parts resemble each other. Lines in proportion give none. */
  shapeEvidence: number;
}

const UNITS = [1000, 100, 50, 10, 5, 1, 0.1, 0.01, 0.001, 0.0001];
/** The census adds noise of a few people to each cell. */
const DISCLOSURE_NOISE = 3;
/** A total may also hold a small category that was not selected. */
const MOST_SHORTFALL = 0.15;

export function roundingUnit(values: Iterable<number>): number {
  let [index, largest] = [0, 0];
  for (const value of values) {
    if (Math.abs(value) > largest) largest = Math.abs(value);
    while (index < UNITS.length && Math.abs(value / UNITS[index] - Math.round(value / UNITS[index])) > 1e-7) index++;
  }
  return UNITS[index] ?? largest * 1e-6;
}

export function makeLines(values: Float64Array, starts: readonly number[], cells: readonly number[]): Lines {
  const sizes = new Float64Array(starts.length);
  const sample: number[] = [];
  const every = Math.ceil((starts.length * cells.length) / 5000);
  for (let line = 0, seen = 0; line < starts.length; line++) {
    for (let k = 0; k < cells.length; k++) {
      const value = values[starts[line] + cells[k]] || 0;
      sizes[line] += value;
      if (value !== 0 && (sample.length < 50 || ++seen % every === 0)) sample.push(value);
    }
  }
  return { values, starts, cells, sizes, unit: roundingUnit(sample), hasSuppressed: values.includes(NaN) };
}

export const sizeOf = ({ sizes }: Lines, lines: readonly number[]): number =>
  lines.reduce((size, line) => size + sizes[line], 0);

/** How far noise and rounding can take one cell of a sum of this many lines from its total. */
export const allowance = ({ unit }: Lines, lines: number): number =>
  1.5 * (unit === 1 ? DISCLOSURE_NOISE : unit) * Math.sqrt(lines);

/** Compares the sum of `parts` with the sum of `totals`, cell by cell. Undefined as soon as a cell rules it out. */
export function compare(lines: Lines, totals: readonly number[], parts: readonly number[]): Agreement | undefined {
  const { values, starts, cells, sizes, unit } = lines;
  const noise = allowance(lines, totals.length + parts.length);
  const partsSize = sizeOf(lines, parts);
  const evidence = (spread: number, difference: number): number =>
    Math.log10((unit + Math.abs(spread)) / (unit + 3 * Math.abs(difference)));
  let [size, net, gross, worst, compared, shape] = [0, 0, 0, 0, 0, 0];
  for (const cell of cells) {
    let [total, sum, suppressed] = [0, 0, false];
    for (const line of totals) total += values[starts[line] + cell];
    for (const line of parts) {
      const value = values[starts[line] + cell];
      if (Number.isNaN(value)) suppressed = true;
      else sum += value;
    }
    const difference = total - sum;
    if (difference < -noise) return undefined;
    if (suppressed || Number.isNaN(total) || (total === 0 && sum === 0)) continue;
    if (difference > noise + MOST_SHORTFALL * Math.abs(total)) return undefined;
    let squares = 0;
    for (const line of parts) squares += (values[starts[line] + cell] - (sizes[line] * sum) / partsSize) ** 2;
    shape += evidence(Math.sqrt(squares), difference);
    size += Math.abs(total);
    net += difference;
    gross += Math.abs(difference);
    worst = Math.max(worst, Math.abs(difference));
    compared++;
  }
  if (size === 0) return undefined;
  return {
    exact: gross <= 1e-9 * size,
    error: gross / size,
    worst: worst / unit,
    cells: compared,
    sizeEvidence: evidence(size, net),
    // Once the overall sums agree, the last cell follows from the others.
    shapeEvidence: (shape * (compared - 1)) / compared,
  };
}
