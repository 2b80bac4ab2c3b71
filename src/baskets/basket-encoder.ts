import { isIterable } from '../common/checks.js';
import { BasketmineError, describe } from '../common/errors.js';
import { grown } from '../common/lists.js';
import { keepShape } from '../common/shapes.js';
import { ChunkWriter } from './chunk-writer.js';
import { Dictionary } from './dictionary.js';
import { isPadding } from './items.js';

/** Checks the caller's baskets and turns their items into ids. */
export class BasketEncoder extends ChunkWriter {
  readonly dictionary = new Dictionary();
  /** False if the integers last taken were ascending, and so all different. */
  #mayRepeat = false;

  /** Encodes one basket. True if that filled a chunk. */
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
          if (value !== '') this.items[this.itemCount++] = this.dictionary.intern(value);
        } else {
          this.#addOther(value, at);
          at = this.#addKnownIntegers(values, at + 1) - 1;
        }
      }
      this.#dropRepeats(start);
    }
    return this.endBasket();
  }

  /** The hot loop, free of calls. Returns the position of the first value that it cannot take. */
  #addKnownIntegers(values: unknown[], at: number): number {
    const { items } = this;
    const { direct } = this.dictionary;
    const limit = direct.length | 0;
    let itemCount = this.itemCount | 0;
    let previous = -1;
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

  #addOther(value: unknown, at: number): void {
    if (isPadding(value)) return;
    if (typeof value === 'number') return void (this.items[this.itemCount++] = this.dictionary.intern(value));
    throw new BasketmineError(
      'INVALID_INPUT',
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
    throw new BasketmineError(
      'INVALID_INPUT',
      `Basket ${this.basketCount + 1} is ${describe(basket)}, not an array or other iterable of items. ${advice}`,
    );
  }
}

keepShape(new BasketEncoder(() => {}));
