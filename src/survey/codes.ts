import { SaeError } from '../errors';

/** A number from 0 to `count` − 1 for each item, or −1 for an item that is left out. */
export interface Codes {
  codes: Int32Array;
  count: number;
}

export interface Combination extends Codes {
  /** An item that has each code. */
  examples: number[];
}

/** Numbers the combinations that occur, in order, with the last classification changing fastest. */
export function combine(classifications: readonly Codes[], items: number): Combination {
  let combined: Combination = { codes: new Int32Array(items), count: 1, examples: [0] };
  for (const next of classifications) {
    const { codes } = combined;
    const key = (item: number): number =>
      codes[item] < 0 || next.codes[item] < 0 ? -1 : codes[item] * next.count + next.codes[item];
    const examples = new Map<number, number>();
    for (let item = 0; item < items; item++) examples.set(key(item), item);
    examples.delete(-1);
    const keys = Array.from(Float64Array.from(examples.keys()).sort());
    const ranks = new Map(keys.map((each, rank) => [each, rank]));
    combined = {
      codes: codes.map((_, item) => ranks.get(key(item)) ?? -1),
      count: keys.length,
      examples: keys.map((each) => examples.get(each)!),
    };
  }
  return combined;
}

/** The items with code c are members[starts[c]] up to members[starts[c + 1]]. */
export function listMembers({ codes, count }: Codes): { starts: Int32Array; members: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let item = 0; item < codes.length; item++) if (codes[item] >= 0) starts[codes[item] + 1]++;
  for (let code = 0; code < count; code++) starts[code + 1] += starts[code];
  const next = starts.slice();
  const members = new Int32Array(starts[count]);
  for (let item = 0; item < codes.length; item++) if (codes[item] >= 0) members[next[codes[item]]++] = item;
  return { starts, members };
}

/** Splits "State, [Sex, at birth]" at each `separator` outside square brackets, and takes the brackets off. */
export function splitNames(text: string, separator: ',' | '+', argument: string): string[] {
  const parts = text.match(new RegExp(`(?:\\[(?:[^\\]]|\\]\\])*\\]|[^${separator}])+`, 'g')) ?? [];
  const names = parts.map((part) => part.trim().replace(/^\[(.*)\]$/, (_, name: string) => name.replaceAll(']]', ']')));
  if (names.length > 0 && !names.includes('')) return names;
  throw new SaeError(`${argument} lacks a name before or after a "${separator}". Add the name, or remove the sign.`);
}
