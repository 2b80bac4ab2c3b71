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

  /** Encodes one basket. True if that filled a chunk. */
  addBasket(basket: unknown): boolean {
    const values = Array.isArray(basket) ? basket : this.toArray(basket);
    if (this.itemCount + values.length > this.items.length) {
      this.items = grown(this.items, this.itemCount + values.length);
    }
    for (let at = this.addKnownIntegers(values, 0); at < values.length; at++) {
      const value: unknown = values[at];
      if (typeof value === 'string') {
        if (value !== '') this.add(this.dictionary.intern(value));
      } else {
        this.addOther(value, at);
        at = this.addKnownIntegers(values, at + 1) - 1;
      }
    }
    return this.endBasket();
  }

  /** The hot loop, free of calls. Returns the position of the first value that it cannot take. */
  private addKnownIntegers(values: unknown[], at: number): number {
    const { items, lastBasket } = this;
    const { direct } = this.dictionary;
    const basket = this.basketCount + 1;
    let itemCount = this.itemCount;
    for (; at < values.length; at++) {
      const value = values[at];
      if (typeof value !== 'number' || (value | 0) !== value || value < 0 || value >= direct.length) break;
      const id = direct[value] - 1;
      if (id < 0) break;
      if (lastBasket[id] === basket) continue;
      lastBasket[id] = basket;
      items[itemCount++] = id;
    }
    this.itemCount = itemCount;
    return at;
  }

  private addOther(value: unknown, at: number): void {
    if (isPadding(value)) return;
    if (typeof value === 'number') return this.add(this.dictionary.intern(value));
    throw new BasketmineError(
      'INVALID_INPUT',
      `Item ${at + 1} of basket ${this.basketCount + 1} is ${describe(value)}. ` +
        'An item must be a string or a number: map it to its name or id.',
    );
  }

  private toArray(basket: unknown): unknown[] {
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
