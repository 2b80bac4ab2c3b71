import type { CountedLists, PackedLists } from '../common/lists.js';

/** Up to this length, sorting by insertion is quicker than a call to `sort`. */
const SHORT_LIST = 32;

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

/** Replaces each item by `renamed[item]`, in place, and sorts each list. */
export function renameItems({ offsets, items }: PackedLists, renamed: Uint32Array): void {
  for (let index = 1; index < offsets.length; index++) {
    const start = offsets[index - 1];
    const isShort = offsets[index] - start <= SHORT_LIST;
    for (let next = start; next < offsets[index]; next++) {
      const item = renamed[items[next]];
      let at = next;
      for (; isShort && at > start && items[at - 1] > item; at--) items[at] = items[at - 1];
      items[at] = item;
    }
    if (!isShort) items.subarray(start, offsets[index]).sort();
  }
}
