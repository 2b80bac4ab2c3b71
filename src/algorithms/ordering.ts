import { compareItems, type Item } from '../baskets/items.js';
import { inverse, sortedIndexes } from '../common/indexes.js';
import type { CountedLists } from '../common/lists.js';
import type { Query, Trail } from '../core/query.js';
import { SortedKeys } from '../core/sorted-keys.js';
import type { OrderedItemsets } from './findings.js';

/** So that a second call of `top`, for a few more itemsets, finds them in order. */
const FEWEST_ORDERED = 1000;

/** A trail, with all that is needed to read it. */
export interface Answer {
  trail: Trail;
  query: Query;
  /** The id of each rank. */
  ids: Uint32Array;
  /** The ids that every itemset holds besides those in the trail. */
  included: number[];
}

/** The position of each of `shown` once they are in the order that results show them in. */
export function placesOf(shown: readonly Item[]): Uint32Array {
  return inverse(Uint32Array.from(sortedIndexes(shown.length, (a, b) => compareItems(shown[a], shown[b]))));
}

/** Puts an answer in result order when it is first asked for. It keeps only the vocabulary's items that it needs. */
export function orderLazily({ trail, query, ids, included }: Answer, items: readonly Item[]): () => OrderedItemsets {
  const allIds = [...ids, ...included];
  const shown = allIds.map((id) => items[id]);
  let ordered: OrderedItemsets | undefined;

  return () => {
    if (ordered) return ordered;
    const places = placesOf(shown);
    const dictionary = shown.slice();
    const idOfPlace = new Uint32Array(places.length);
    places.forEach((place, index) => {
      dictionary[place] = shown[index];
      idOfPlace[place] = allIds[index];
    });

    let keys: SortedKeys | undefined;
    const keysFor = (size: number): SortedKeys => {
      if (keys && keys.size >= size) return keys;
      // Each ordering reads the whole trail, so only the first is partial.
      keys = new SortedKeys(trail, query, places, ids.length, keys ? trail.size : Math.max(size, FEWEST_ORDERED));
      if (keys.size === trail.size) trail.blocks = [];
      return keys;
    };
    let whole: CountedLists | undefined;
    const unpacked = (): CountedLists => (whole ??= keysFor(trail.size).unpack(0, trail.size));
    return (ordered = {
      dictionary,
      ids: idOfPlace,
      slice: (from, to, reused) => keysFor(trail.size).unpack(from, to, reused),
      first: (size) =>
        size < trail.size ? { dictionary, ids: idOfPlace, ...keysFor(size).unpack(0, size) } : ordered!,
      get offsets() {
        return unpacked().offsets;
      },
      get items() {
        return unpacked().items;
      },
      get counts() {
        return unpacked().counts;
      },
    });
  };
}
