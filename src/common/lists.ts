/** Lists of integers, end to end: list `i` is `items[offsets[i] .. offsets[i + 1])`, and `offsets[0]` is 0. */
export interface PackedLists {
  offsets: Uint32Array;
  items: Uint32Array;
}

/** Itemsets with their counts. The items of each one ascend. */
export interface CountedLists extends PackedLists {
  counts: Uint32Array;
}

export const listCount = (lists: PackedLists): number => lists.offsets.length - 1;

export const listAt = ({ offsets, items }: PackedLists, index: number): Uint32Array =>
  items.subarray(offsets[index], offsets[index + 1]);

export function packLists(lists: readonly ArrayLike<number>[]): PackedLists {
  const offsets = new Uint32Array(lists.length + 1);
  lists.forEach((list, index) => (offsets[index + 1] = offsets[index] + list.length));
  const items = new Uint32Array(offsets[lists.length]);
  lists.forEach((list, index) => items.set(list, offsets[index]));
  return { offsets, items };
}

/** A copy with room for at least `length` numbers. Doubling keeps repeated growth linear. */
export function grown(array: Uint32Array, length: number): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

export function joinLists(parts: readonly CountedLists[]): CountedLists {
  const size = parts.reduce((total, part) => total + listCount(part), 0);
  const offsets = new Uint32Array(size + 1);
  const items = new Uint32Array(parts.reduce((total, part) => total + part.items.length, 0));
  const counts = new Uint32Array(size);
  let index = 0;
  for (const part of parts) {
    const start = offsets[index];
    items.set(part.items, start);
    counts.set(part.counts, index);
    for (let at = 1; at < part.offsets.length; at++) offsets[++index] = start + part.offsets[at];
  }
  return { offsets, items, counts };
}

export function filterLists(lists: CountedLists, isKept: (index: number) => boolean): CountedLists {
  const offsets = new Uint32Array(lists.offsets.length);
  const items = new Uint32Array(lists.items.length);
  const counts = new Uint32Array(lists.counts.length);
  let size = 0;
  let length = 0;
  for (let index = 0; index < counts.length; index++) {
    if (!isKept(index)) continue;
    for (let at = lists.offsets[index]; at < lists.offsets[index + 1]; at++) items[length++] = lists.items[at];
    counts[size++] = lists.counts[index];
    offsets[size] = length;
  }
  return { offsets: offsets.slice(0, size + 1), items: items.slice(0, length), counts: counts.slice(0, size) };
}

/** 0, 1, …, length − 1. */
export function upTo(length: number): Uint32Array {
  const indexes = new Uint32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}
