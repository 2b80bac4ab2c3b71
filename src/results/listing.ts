import type { OrderedItemsets } from '../algorithms/findings.js';
import type { Item } from '../baskets/items.js';

interface Listed {
  items: Item[];
  count: number;
  support: number;
}

/** Itemsets are unpacked this many at a time, into arrays that stay in cache. */
const BLOCK_SIZE = 2048;

/** Itemsets `from` up to `to`, as objects. */
export function listItemsets(ordered: OrderedItemsets, basketCount: number, from: number, to: number): Listed[] {
  const listed = new Array<Listed>(to - from);
  for (let start = from; start < to; start += BLOCK_SIZE) {
    const end = Math.min(start + BLOCK_SIZE, to);
    const { offsets, items, counts } = ordered.slice?.(start, end) ?? ordered;
    const skipped = ordered.slice ? start : 0;
    for (let index = start; index < end; index++) {
      const first = offsets[index - skipped];
      const shown = new Array<Item>(offsets[index - skipped + 1] - first);
      for (let at = 0; at < shown.length; at++) shown[at] = ordered.dictionary[items[first + at]];
      const count = counts[index - skipped];
      listed[index - from] = { items: shown, count, support: count / basketCount };
    }
  }
  return listed;
}
