import type { Basket, Item } from '../baskets/items.js';
import { checkValue, isIterable, isObject } from '../common/checks.js';
import { BasketmineError, badInput, describe, refuse } from '../common/errors.js';
import { Ranker, type Model } from './ranker.js';
import { save, type Names, type SavedRecommender } from './saved.js';

/** One suggestion for a basket. */
export interface Recommendation<T extends Item = Item> {
  /** What to suggest. It is never in the basket. */
  item: T;
  /** Higher is better. It orders the suggestions of one model, and is not a probability. */
  score: number;
  /** The basket's items that led to it, strongest first. Empty where best-sellers filled the list. */
  because: T[];
  /** The item's label, where it has one. */
  label?: string;
}

/** Options of `recommend`. */
export interface RecommendOptions {
  /** Items not to suggest, such as those out of stock. */
  exclude?: readonly Item[] | ReadonlySet<Item>;
}

export const DEFAULT_SUGGESTIONS = 5;

/** Suggests what goes with a basket. Made by `trainRecommender` and `loadRecommender`. */
export class Recommender<T extends Item = Item> {
  /** Every item that it can suggest, the best-seller first. */
  readonly items: readonly T[];
  /** The number of baskets that it was trained on. */
  readonly basketCount: number;
  /** The number of item-to-item weights. With none, it suggests only best-sellers. */
  readonly ruleCount: number;
  readonly #ranker: Ranker;
  readonly #names: Names;
  readonly #ranks: Map<Item, number>;

  /** @internal */
  constructor(model: Model, names: Names, ranks: Map<Item, number>) {
    this.items = Object.freeze(names.items as T[]);
    this.basketCount = model.basketCount;
    this.ruleCount = model.weights.length;
    this.#ranker = new Ranker(model);
    this.#names = names;
    this.#ranks = ranks;
  }

  /**
   * The best `n` items (5 by default) to add to a basket, best first. Items that the model lacks are ignored.
   *
   * @example
   * for (const { item, because } of model.recommend(['flour'], 3, { exclude: ['bags'] })) console.log(item, because);
   */
  recommend(basket: Basket, n: number = DEFAULT_SUGGESTIONS, options: RecommendOptions = {}): Recommendation<T>[] {
    checkValue('The number of suggestions', n, {
      expected: 'a whole number, 0 or more, or Infinity',
      accepts: () => n === Infinity || (Number.isInteger(n) && n >= 0),
    });
    const known = this.#ranksOf(basket, (received) =>
      badInput(`The basket must be an array or other iterable of items (strings or numbers); received ${received}.`),
    );
    const excluded = this.#ranksOf(excludedBy(options), (received) =>
      wrongOption('exclude', `exclude must be an array or Set of items (strings or numbers); received ${received}.`),
    );
    const best = this.#ranker.top(known, n, excluded);
    const reasons = this.#ranker.reasons(known, best);
    return best.map(({ rank, score }, place) => {
      const label = this.#names.labels?.[rank];
      const because = reasons[place].map((reason) => this.items[reason]);
      return { item: this.items[rank], score, because, ...(label != null && { label }) };
    });
  }

  /**
   * Whether the item was in the training baskets. A stem is known by each spelling that was seen.
   *
   * @example
   * const unknown = cart.filter((item) => !model.has(item));
   */
  has(item: Item): boolean {
    return this.#ranks.has(item);
  }

  /**
   * An item's label, where the source gave labels.
   *
   * @example
   * const reasons = suggestion.because.map((item) => model.labelOf(item) ?? item);
   */
  labelOf(item: Item): string | undefined {
    return this.#names.labels?.[this.#ranks.get(item) ?? -1] ?? undefined;
  }

  /**
   * The model as plain data, which `loadRecommender` takes. `JSON.stringify` calls it.
   *
   * @example
   * await writeFile('model.json', JSON.stringify(model));
   */
  toJSON(): SavedRecommender {
    return save(this.#ranker.model, this.#names);
  }

  /** The distinct ranks of those of a caller's items that the model has. */
  #ranksOf(items: unknown, notItems: (received: string) => Error): number[] {
    if (!isIterable(items)) throw notItems(describe(items));
    const ranks = new Set<number>();
    for (const item of items) {
      const rank = this.#ranks.get(item as Item);
      if (rank !== undefined) ranks.add(rank);
      else if (typeof item !== 'string' && typeof item !== 'number' && item != null) {
        throw notItems(`${describe(item)} as an item`);
      }
    }
    return [...ranks];
  }
}

/** Enters the items from `first` to `end` under all their spellings. A word that is itself an item means that item. */
export function addRanks(ranks: Map<Item, number>, { items, spellings }: Names, first: number, end: number): void {
  for (let rank = first; rank < end; rank++) {
    for (const word of spellings?.[rank] ?? []) if (!ranks.has(word)) ranks.set(word, rank);
    ranks.set(items[rank], rank);
  }
}

const wrongOption = (option: string, message: string): Error =>
  new BasketmineError('INVALID_OPTION', message, { option });

/** With one option there is no nearest name to look for, and `checkOptions` would add a tenth to a page's bundle. */
function excludedBy(options: RecommendOptions): unknown {
  if (!isObject(options) || isIterable(options)) {
    refuse(`The options must be an object; received ${describe(options)}.`);
  }
  const unknown = Object.keys(options).find((name) => name !== 'exclude');
  if (unknown !== undefined) throw wrongOption(unknown, `Unknown option ${describe(unknown)}. Did you mean exclude?`);
  return options.exclude === undefined ? [] : options.exclude;
}
