// Finds items by the names that the page shows. Those may be labels, while the library's `exclude` takes ids.
import type { Item, Itemset } from 'basketmine';

const MOST_OFFERS = 12;

const plain = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

export class ItemNames {
  private readonly entries: { item: Item; name: string }[];

  /** Takes the itemsets of one item. One item may come several times, once from each group. */
  constructor(singles: Itemset[]) {
    const entries = singles.map(({ items: [item], labels }) => ({ item, name: labels?.[0] ?? String(item) }));
    this.entries = [...new Map(entries.map((entry) => [`${entry.item}\0${entry.name}`, entry])).values()];
  }

  /** The items with this name or id. Case and spacing count only where they tell one item from another. */
  itemsCalled(wanted: string): Item[] {
    const matching = (spell: (name: string) => string): Item[] => {
      const spelling = spell(wanted);
      return this.entries
        .filter(({ item, name }) => spell(name) === spelling || spell(String(item)) === spelling)
        .map(({ item }) => item);
    };
    const exact = matching(String);
    return [...new Set(exact.length > 0 ? exact : matching(plain))];
  }

  /** The first few names that hold what has been typed. */
  offersFor(typed: string): string[] {
    const part = plain(typed);
    const offers = new Set<string>();
    for (const { name } of this.entries) {
      if (plain(name).includes(part) && offers.add(name).size === MOST_OFFERS) break;
    }
    return [...offers];
  }
}
