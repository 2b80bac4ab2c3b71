import { BasketmineError } from '../../common/errors.js';
import { listCount, upTo, type CountedLists, type PackedLists } from '../../common/lists.js';
import { joinMessages, option, say } from '../../common/message.js';
import { keepShape } from '../../common/shapes.js';
import { ListTable } from '../list-table.js';
import { gather, sortByKeys } from '../indexes.js';
import { compareItemsets, compareLists, pickLists } from '../order.js';
import { checkRuleOptions, type RuleSettings } from './options.js';
import { CountScreen } from './screen.js';
import { RuleSearch } from './search.js';

/** Thirty bits of a fixed-point number, so that a confidence of 1 is still a small integer. */
const WORD = 2 ** 30;

/** Rules as columns: rule `i` is `sides[antecedents[i]]` ⇒ `sides[consequents[i]]`, found in `counts[i]` baskets. */
export interface RuleColumns {
  basketCount: number;
  sides: CountedLists;
  antecedents: Uint32Array;
  consequents: Uint32Array;
  counts: Uint32Array;
}

/** What rules are made from. */
export interface RuleSource {
  /** In result order. */
  itemsets: CountedLists;
  basketCount: number;
  /** False if every subset of an itemset is sure to be among them. */
  narrowed: boolean;
  /** Counts subsets in the baskets, where those are at hand. */
  count?(subsets: PackedLists): Uint32Array;
}

export function findRules({ itemsets, basketCount, narrowed, count }: RuleSource, settings: RuleSettings): RuleColumns {
  const screen = narrowed ? undefined : new CountScreen(itemsets, settings.consequent.length);
  const table = new ListTable(itemsets);
  for (;;) {
    const known = table.size;
    const search = new RuleSearch(table, listCount(itemsets), basketCount, settings, screen);
    if (table.size === known) {
      const sides = { offsets: table.offsets, items: table.items, counts: table.counts };
      const { antecedents, consequents, counts } = inRuleOrder(search, sides);
      return { basketCount, sides, antecedents, consequents, counts };
    }
    if (!count) {
      throw new BasketmineError(
        'INVALID_INPUT',
        joinMessages([
          'These rules need the counts of subsets that the result lacks, and its baskets are gone',
          say`(it was loaded, or spilled past ${option('memoryLimit')}).`,
          say`Mine with ${option('target', 'all')}, without ${option('minLength')}, ${option('include')} or ${option('algorithm', 'sample')};`,
          'or mine a Dataset from encode().',
        ]),
      );
    }
    const added = upTo(table.size).subarray(known);
    table.counts.set(count(pickLists(table, added)), known);
  }
}

/** Confidence descending, then count descending, then antecedent, then consequent. Sorts by the last key first. */
function inRuleOrder(search: RuleSearch, sides: CountedLists): Omit<RuleColumns, 'basketCount' | 'sides'> {
  const { size, antecedents, consequents, counts } = search;
  const keys = new Uint32Array(size);
  let order = sortByKeys(upTo(size), rankSides(keys, consequents, sides, compareLists));
  // At equal confidence, counts descend as the antecedents' counts do.
  order = sortByKeys(order, rankSides(keys, antecedents, sides, compareItemsets));
  order = sortByKeys(order, confidenceWords(keys, search, sides, true));
  order = sortByKeys(order, confidenceWords(keys, search, sides, false));
  return {
    antecedents: gather(antecedents, order),
    consequents: gather(consequents, order),
    counts: gather(counts, order),
  };
}

/** Fills `keys` with one word of each confidence as a fixed-point number, inverted so that the highest is first. */
function confidenceWords(keys: Uint32Array, search: RuleSearch, sides: CountedLists, isLow: boolean): Uint32Array {
  const { antecedents, counts } = search;
  for (let rule = 0; rule < keys.length; rule++) {
    const scaled = (counts[rule] / sides.counts[antecedents[rule]]) * WORD;
    keys[rule] = ~(isLow ? (scaled - (scaled | 0)) * WORD : scaled);
  }
  return keys;
}

/** Fills `keys` with each rule's rank by one of its sides. */
function rankSides(
  keys: Uint32Array,
  side: Uint32Array,
  sides: CountedLists,
  compare: typeof compareItemsets,
): Uint32Array {
  const ranks = new Uint32Array(sides.counts.length);
  const used = distinct(side.subarray(0, keys.length), ranks);
  used.sort((a, b) => compare(sides, a, b)).forEach((index, rank) => (ranks[index] = rank));
  return gather(ranks, side.subarray(0, keys.length), keys);
}

/** The distinct `values`, ascending. `seen` has a 0 for each possible value. */
function distinct(values: Uint32Array, seen: Uint32Array): number[] {
  for (let at = 0; at < values.length; at++) seen[values[at]] = 1;
  const found = [];
  for (let value = seen.indexOf(1); value >= 0; value = seen.indexOf(1, value + 1)) found.push(value);
  return found;
}

const noSides = new ListTable();
const defaults = checkRuleOptions({}, { dictionary: [], positionOf: () => undefined });
keepShape(new RuleSearch(noSides, 0, 0, defaults, new CountScreen(noSides, 0)));
