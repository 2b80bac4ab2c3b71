// Itemsets as objects. Making millions of them costs more than mining them, mostly in garbage collection and fresh
// pages.
import type { OrderedItemsets, SlicedLists } from '../algorithms/findings.js';
import type { Item } from '../baskets/items.js';
import type { CountedLists } from '../common/lists.js';
import { itemsAt } from './catalog.js';
import type { Itemset } from './itemsets.js';
import { BLOCK_SIZE } from './packed-rows.js';

/** A list of this many itemsets outgrows V8's young generation. */
const LONG_LIST = 150_000;

/** Itemsets `from` up to `to`, perhaps written over `reused`. Their offsets need not start at 0. */
export const sliceOf = (ordered: SlicedLists, from: number, to: number, reused?: CountedLists): CountedLists =>
  ordered.slice?.(from, to, reused) ?? {
    offsets: ordered.offsets.subarray(from, to + 1),
    items: ordered.items,
    counts: ordered.counts.subarray(from, to),
  };

/** Itemsets `from` up to `to`, as objects. */
export function listItemsets(ordered: OrderedItemsets, basketCount: number, from: number, to: number): Itemset[] {
  const listed = new Array<Itemset>(to - from);
  const listBlock = to - from < LONG_LIST ? listShortLived : listLongLived;
  let block: CountedLists | undefined;
  for (let start = from; start < to; start += BLOCK_SIZE) {
    block = sliceOf(ordered, start, Math.min(start + BLOCK_SIZE, to), block);
    listBlock(block, ordered.dictionary, basketCount, listed, start - from);
  }
  return listed;
}

function listShortLived(
  block: CountedLists,
  dictionary: Item[],
  basketCount: number,
  listed: Itemset[],
  out: number,
): void {
  const { counts } = block;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    listed[out + index] = { items: itemsAt({ dictionary }, block, index), count, support: count / basketCount };
  }
}

/**
 * The same as `listShortLived`, for long lists. V8 learns for each allocation site whether its objects live long, and
 * then makes them in the old generation ("pretenuring"). One short list would undo that for good, so long lists have
 * this site to themselves.
 */
function listLongLived(
  block: CountedLists,
  dictionary: Item[],
  basketCount: number,
  listed: Itemset[],
  out: number,
): void {
  const { offsets, items, counts } = block;
  for (let index = 0; index < counts.length; index++, out++) {
    const first = offsets[index];
    const length = offsets[index + 1] - first;
    const shown = new Array<Item>(length);
    for (let at = 0; at < length; at++) shown[at] = dictionary[items[first + at]];
    const count = counts[index];
    listed[out] = { items: shown, count, support: count / basketCount };
  }
}
