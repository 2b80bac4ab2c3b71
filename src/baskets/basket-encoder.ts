import { isIterable } from '../common/checks.js';
import { badInput, describe } from '../common/errors.js';
import { grown, type PackedLists } from '../common/lists.js';
import { keepShape } from '../common/shapes.js';
import { Dictionary } from './dictionary.js';
import { isPadding } from './items.js';

/** A chunk is handed on once it has this many ids and baskets together. */
export const CHUNK_SIZE = 1 << 16;

let encoderCount = 0;

/** Checks the caller's baskets, turns their items into ids, and packs those into chunks. */
export class BasketEncoder {
  readonly dictionary = new Dictionary();
  /** Baskets encoded so far. */
  basketCount = 0;
  private items: Uint32Array = new Uint32Array(256);
  private itemCount = 0;
  private offsets: Uint32Array = new Uint32Array(64);
  /** The number of baskets in the chunk that is being filled. */
  private pending = 0;
  /** For each id, the number (from 1) of the last basket that held it. */
  private lastBasket: Uint32Array = new Uint32Array(256);
  /** False if the integers that `#addKnownIntegers` last took were ascending, so that none of them can be a repeat. */
  #mayRepeat = false;

  constructor(private readonly write: (chunk: PackedLists) => void) {
    // A call at the top of the module would put this class in every bundle that shares a chunk with it.
    if (encoderCount++ === 0) keepShape(new BasketEncoder(() => {}));
  }

  /** Encodes one basket. True if that filled a chunk, which is a good moment to check the clock. */
  addBasket(basket: unknown): boolean {
    const values = Array.isArray(basket) ? basket : this.#toArray(basket);
    if (this.itemCount + values.length > this.items.length) {
      this.items = grown(this.items, this.itemCount + values.length);
    }
    const start = this.itemCount;
    let at = this.#addKnownIntegers(values, 0);
    if (at < values.length || this.#mayRepeat) {
      for (; at < values.length; at++) {
        const value: unknown = values[at];
        if (typeof value === 'string') {
          if (value !== '') this.items[this.itemCount++] = this.dictionary.internString(value);
        } else {
          this.#addOther(value, at);
          at = this.#addKnownIntegers(values, at + 1) - 1;
        }
      }
      this.#dropRepeats(start);
    }
    this.basketCount++;
    if (++this.pending === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.pending] = this.itemCount;
    if (this.itemCount + this.pending < CHUNK_SIZE) return false;
    this.flush();
    return true;
  }

  /** Hands on the baskets still held. Call it after the last basket. */
  flush(): void {
    const { offsets, items, pending, itemCount } = this;
    this.pending = this.itemCount = 0;
    if (pending > 0) this.write({ offsets: offsets.slice(0, pending + 1), items: items.slice(0, itemCount) });
  }

  /**
   * The fast path, for small integers that already have an id. It makes no calls, and returns the index of the first
   * value that it cannot take.
   */
  #addKnownIntegers(values: unknown[], at: number): number {
    const { items } = this;
    const { direct } = this.dictionary;
    const limit = direct.length | 0;
    let itemCount = this.itemCount | 0;
    let previous = -1;
    // All the steps between neighbours, ORed together. It is negative if any step was not upwards.
    let gaps = 0;
    for (const end = values.length; at < end; at++) {
      const value = values[at];
      if (typeof value !== 'number') break;
      const integer = value | 0;
      if (integer !== value || integer >>> 0 >= limit) break;
      const id = (direct[integer] - 1) | 0;
      if (id < 0) break;
      gaps |= integer - previous - 1;
      previous = integer;
      items[itemCount] = id;
      itemCount = (itemCount + 1) | 0;
    }
    this.itemCount = itemCount;
    this.#mayRepeat = gaps < 0;
    return at;
  }

  /** Keeps only the first of each id in the basket that begins at `start`. */
  #dropRepeats(start: number): void {
    const idCount = this.dictionary.items.length;
    if (idCount > this.lastBasket.length) this.lastBasket = grown(this.lastBasket, idCount);
    const { items, lastBasket, itemCount } = this;
    const basket = this.basketCount + 1;
    let kept = start;
    for (let at = start; at < itemCount; at++) {
      const id = items[at];
      if (lastBasket[id] === basket) continue;
      lastBasket[id] = basket;
      if (kept < at) items[kept] = id;
      kept++;
    }
    this.itemCount = kept;
  }

  /** Takes a value that is neither a string nor a known small integer: it is padding, another number, or an error. */
  #addOther(value: unknown, at: number): void {
    if (isPadding(value)) return;
    if (typeof value === 'number') return void (this.items[this.itemCount++] = this.dictionary.intern(value));
    throw badInput(
      `Item ${at + 1} of basket ${this.basketCount + 1} is ${describe(value)}. ` +
        'An item must be a string or a number: map it to its name or id.',
    );
  }

  #toArray(basket: unknown): unknown[] {
    if (isIterable(basket) && !(basket instanceof String)) return Array.from(basket);
    const advice =
      typeof basket === 'string'
        ? 'Split it into items, or use fromText from basketmine/text.'
        : 'For rows of a table, use fromRows.';
    throw badInput(
      `Basket ${this.basketCount + 1} is ${describe(basket)}, not an array or other iterable of items. ${advice}`,
    );
  }
}
