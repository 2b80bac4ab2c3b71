import { listAt, listCount } from '../common/lists.js';
import { INSPECT } from '../common/platform.js';
import { counted } from '../common/wording.js';
import type { Item } from './items.js';
import type { Vocabulary } from './source.js';
import { readChunk, type BasketStore } from './store.js';

/** Baskets as ids, and what the ids stand for. */
export interface EncodedBaskets {
  store: BasketStore;
  vocabulary: Vocabulary;
}

const contents = new WeakMap<object, EncodedBaskets>();

/** What is inside a `Dataset`; `undefined` for any other value. */
export const contentsOf = (value: unknown): EncodedBaskets | undefined => contents.get(value as object);

/** Integer-encoded baskets in memory, ready to be mined at many thresholds. Made by `encode`. */
export class Dataset<T extends Item = Item> implements Iterable<T[]> {
  /** The number of baskets, empty ones included. */
  readonly basketCount: number;
  /** The number of distinct items. */
  readonly itemCount: number;

  /** @internal */
  constructor(encoded: EncodedBaskets) {
    contents.set(this, encoded);
    this.basketCount = encoded.store.basketCount;
    this.itemCount = encoded.vocabulary.items.length;
  }

  /** Each basket as an array, in input order. */
  *[Symbol.iterator](): Iterator<T[]> {
    const { store, vocabulary } = contents.get(this)!;
    for (const stored of store.chunks) {
      const chunk = readChunk(stored);
      for (let basket = 0; basket < listCount(chunk); basket++) {
        yield Array.from(listAt(chunk, basket), (id) => vocabulary.items[id] as T);
      }
    }
  }

  /** @internal */
  [INSPECT](): string {
    return `Dataset: ${counted(this.basketCount, 'basket')} of ${counted(this.itemCount, 'distinct item')}`;
  }
}

/** Holds the order of an object's groups, since its keys put whole numbers first: 9, 20, -1. */
export const GROUP_ORDER: unique symbol = Symbol.for('basketmine.groupOrder');
