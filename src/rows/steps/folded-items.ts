import type { Item } from '../../baskets/items.js';
import type { Vocabulary } from '../../baskets/source.js';
import type { ValueDictionary } from '../batch.js';
import { cleanCell, type ValueRules } from '../values.js';
import { ItemTable } from './item-table.js';
import { spelled, type ItemNumbering } from './items.js';
import { commonest } from './label-counts.js';

/** What is left of an item without its case, its character widths and the length of its spaces. */
export function foldItem(item: Item): Item {
  if (typeof item !== 'string') return item;
  const narrow = item.replace(/[\uff00-\uffef]+/g, (wide) => wide.normalize('NFKC')).replace(/\s+/g, ' ');
  // By way of capitals, ß meets ss and ς meets σ. A Turkish İ keeps its dot in lower case.
  return cleanCell(narrow.toUpperCase().toLowerCase().replaceAll('i\u0307', 'i'));
}

/** The items of `ignoreCase`. A spelling counts once for each basket that holds it. Its values must be items already. */
export class FoldedItems implements ItemNumbering {
  private readonly keys = new ItemTable();
  private readonly spellings = new ItemTable();
  private readonly uses: number[] = [];
  private readonly lastBasket: number[] = [];
  private basket = 0;

  constructor(private readonly values: ValueRules) {}

  intern(item: Item): number {
    return this.keys.intern(foldItem(item));
  }

  count({ values }: ValueDictionary, ids: ArrayLike<number>, from: number, to: number): void {
    const basket = ++this.basket;
    for (let at = from; at < to; at++) {
      const id = this.spellings.intern(values.at(ids[at])!);
      if (this.lastBasket[id] !== basket) this.uses[id] = (this.uses[id] ?? 0) + 1;
      this.lastBasket[id] = basket;
    }
  }

  vocabulary(): Vocabulary {
    const { keys } = this;
    const counts = keys.items.map(() => new Map<string, number>());
    this.spellings.items.forEach((item, id) => {
      if (typeof item === 'string') counts[keys.idOf(foldItem(item)) ?? -1]?.set(item, this.uses[id]);
    });
    return {
      items: counts.map((spellings, id) => commonest(spellings) ?? keys.items[id]),
      idOf: (item) => keys.idOf(foldItem(spelled(item, this.values))),
      stemOf: (id) => ({ stem: String(keys.items[id]), spellings: counts[id] }),
    };
  }
}
