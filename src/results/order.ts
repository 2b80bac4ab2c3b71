import type { CountedLists, PackedLists } from '../common/lists.js';

/** Fewer items first, then item by item. */
export function compareLists({ offsets, items }: PackedLists, first: number, second: number): number {
  const a = offsets[first];
  const b = offsets[second];
  const length = offsets[first + 1] - a;
  let difference = length - (offsets[second + 1] - b);
  for (let at = 0; !difference && at < length; at++) difference = items[a + at] - items[b + at];
  return difference;
}

/** Result order: count descending, then as `compareLists`. */
export const compareItemsets = (lists: CountedLists, first: number, second: number): number =>
  lists.counts[second] - lists.counts[first] || compareLists(lists, first, second);

/** `[make(0), …, make(length - 1)]`. */
export function tabulate<Value>(length: number, make: (index: number) => Value): Value[] {
  const values = new Array<Value>(length);
  for (let index = 0; index < length; index++) values[index] = make(index);
  return values;
}

/** The numbers below `length`, sorted by `compare`. Ties stay in ascending order. */
export const sortedIndexes = (length: number, compare: (a: number, b: number) => number): number[] =>
  tabulate(length, (index) => index).sort(compare);

/** The chosen lists, in the order given. */
export function pickLists({ offsets, items }: PackedLists, chosen: readonly number[]): PackedLists {
  const starts = new Uint32Array(chosen.length + 1);
  chosen.forEach((index, at) => (starts[at + 1] = starts[at] + offsets[index + 1] - offsets[index]));
  const picked = new Uint32Array(starts[chosen.length]);
  let end = 0;
  for (const index of chosen) for (let at = offsets[index]; at < offsets[index + 1]; at++) picked[end++] = items[at];
  return { offsets: starts, items: picked };
}

/** Replaces each item by `renamed[item]`, in place, and sorts each list. */
export function renameItems({ offsets, items }: PackedLists, renamed: ArrayLike<number>): void {
  for (let index = 1; index < offsets.length; index++) {
    const start = offsets[index - 1];
    let ascending = true;
    for (let at = start; at < offsets[index]; at++) {
      items[at] = renamed[items[at]];
      if (at > start && items[at] < items[at - 1]) ascending = false;
    }
    if (!ascending) items.subarray(start, offsets[index]).sort();
  }
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Indexes rearranged so that their `keys` ascend, by a stable radix sort. `order` is used up. */
export function sortByKeys(order: Uint32Array, keys: Uint32Array): Uint32Array {
  let varying = 0;
  for (let at = 1; at < keys.length; at++) varying |= keys[at] ^ keys[0];
  let spare: Uint32Array = new Uint32Array(order.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
    const next = new Uint32Array(DIGIT_MASK + 2);
    for (let at = 0; at < keys.length; at++) next[((keys[at] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) next[digit] += next[digit - 1];
    for (let at = 0; at < order.length; at++) spare[next[(keys[order[at]] >>> shift) & DIGIT_MASK]++] = order[at];
    [order, spare] = [spare, order];
  }
  return order;
}
