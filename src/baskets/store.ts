import { BasketmineError } from '../common/errors.js';
import { listCount, type PackedLists } from '../common/lists.js';

/** A chunk of baskets as plain data that a worker thread can be sent. `readChunk` opens it. */
export type StoredChunk = PackedLists;

/** Counts are 32-bit integers in the core. */
const MAX_BASKETS = 2 ** 31 - 1;

export function readChunk(chunk: StoredChunk): PackedLists {
  return chunk;
}

/** Encoded baskets, in input order. */
export class BasketStore {
  readonly chunks: StoredChunk[] = [];
  basketCount = 0;
  /** Items in all baskets together. */
  occurrenceCount = 0;
  /** Pairs of items in all baskets together. */
  pairCount = 0;
  /** True once chunks have gone to a temporary file. They are lost on `dispose`. */
  spilled = false;

  constructor(readonly memoryLimit: number) {}

  append(chunk: PackedLists): void {
    const { offsets } = chunk;
    this.basketCount += listCount(chunk);
    if (this.basketCount > MAX_BASKETS) {
      throw new BasketmineError('LIMIT_EXCEEDED', 'There are over 2,147,483,647 baskets. Mine a sample, or use Spark.');
    }
    this.occurrenceCount += chunk.items.length;
    let orderedPairs = 0;
    for (let basket = 1; basket < offsets.length; basket++) {
      const size = offsets[basket] - offsets[basket - 1];
      orderedPairs += size * (size - 1);
    }
    this.pairCount += orderedPairs / 2;
    this.chunks.push(chunk);
  }

  /** Gives back any temporary file. Baskets held in memory stay readable. */
  dispose(): void {}
}
