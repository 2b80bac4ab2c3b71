import { listCount, type CountedLists } from '../../common/lists.js';
import { scramble } from '../../common/random.js';

/** Fewer, and too many buckets hold a low count that lets hopeless splits through. */
const BUCKETS_PER_ITEMSET = 4;
const HIGHEST = 0xffff;

/**
 * A floor under the count of any itemset in a result, in one read. Most splits fall well short of the confidence, and
 * this turns them away without a lookup. An itemset's hash is the sum of its items', so a subset's is one subtraction
 * away; each bucket keeps the lowest count that fell into it.
 */
export class CountScreen {
  readonly #itemHashes: Int32Array;
  readonly #hashes: Int32Array;
  readonly #floors: Uint16Array;

  constructor(itemsets: CountedLists, itemCount: number) {
    const { offsets, items, counts } = itemsets;
    const size = listCount(itemsets);
    const itemHashes = (this.#itemHashes = new Int32Array(itemCount).map((_, item) => scramble(item + 1)));
    const hashes = (this.#hashes = new Int32Array(size));
    const floors = (this.#floors = new Uint16Array(BUCKETS_PER_ITEMSET << (32 - Math.clz32(size))));
    // Counts descend, so the last one written to a bucket is its lowest.
    for (let itemset = 0; itemset < size; itemset++) {
      let hash = 0;
      for (let at = offsets[itemset]; at < offsets[itemset + 1]; at++) hash = (hash + itemHashes[items[at]]) | 0;
      hashes[itemset] = hash;
      floors[hash & (floors.length - 1)] = Math.min(counts[itemset], HIGHEST);
    }
  }

  /** At most the count of `itemset` without `item`, provided that the result holds that subset. */
  floorWithout(itemset: number, item: number): number {
    return this.#floors[(this.#hashes[itemset] - this.#itemHashes[item]) & (this.#floors.length - 1)];
  }
}
