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
