import { BasketmineError } from '../../common/errors.js';
import { listCount, type CountedLists, type PackedLists } from '../../common/lists.js';
import { ListTable } from '../list-table.js';
import { compareItemsets, compareLists, pickLists, sortByKeys, tabulate } from '../order.js';
import type { RuleSettings } from './options.js';
import { RuleSearch } from './search.js';

/** Rules as columns: rule `i` is `sides[antecedents[i]]` ⇒ `sides[consequents[i]]`, found in `counts[i]` baskets. */
export interface RuleColumns {
  basketCount: number;
  sides: CountedLists;
  antecedents: Uint32Array;
  consequents: Uint32Array;
  counts: Uint32Array;
}

/** The rules of itemsets that are in result order. `count` counts subsets in the baskets, where those are at hand. */
export function findRules(
  itemsets: CountedLists,
  basketCount: number,
  settings: RuleSettings,
  count?: (subsets: PackedLists) => Uint32Array,
): RuleColumns {
  const table = new ListTable(itemsets);
  for (;;) {
    const known = table.size;
    const search = new RuleSearch(table, listCount(itemsets), basketCount, settings);
    if (table.size === known) {
      const sides = { offsets: table.offsets, items: table.items, counts: table.counts };
      return { basketCount, sides, ...inRuleOrder(search, sides) };
    }
    if (!count) {
      throw new BasketmineError(
        'INVALID_INPUT',
        'These rules need the counts of subsets that the result lacks, and its baskets are gone (it was loaded, or ' +
          "spilled past memoryLimit). Mine with target 'all', without minLength, include or algorithm 'sample'; " +
          'or mine a Dataset from encode().',
      );
    }
    const added = tabulate(table.size - known, (at) => known + at);
    table.counts.set(count(pickLists(table, added)), known);
  }
}

/** Confidence descending, then count descending, then antecedent, then consequent. Sorts by the last key first. */
function inRuleOrder(search: RuleSearch, sides: CountedLists): Omit<RuleColumns, 'basketCount' | 'sides'> {
  const { size, antecedents, consequents, counts } = search;
  const keys = new Uint32Array(size);
  let order: Uint32Array = new Uint32Array(size);
  for (let rule = 0; rule < size; rule++) order[rule] = rule;

  order = sortByKeys(order, rankSides(keys, consequents, sides, compareLists));
  // At equal confidence, counts descend as the antecedents' counts do.
  order = sortByKeys(order, rankSides(keys, antecedents, sides, compareItemsets));
  // Confidence as a fixed-point number of two words, each inverted so that the highest comes first.
  for (const scale of [2 ** 31, 1]) {
    for (let rule = 0; rule < size; rule++) {
      const scaled = (counts[rule] / sides.counts[antecedents[rule]]) * 2 ** 31;
      keys[rule] = ~(scale === 1 ? scaled : (scaled - Math.floor(scaled)) * scale);
    }
    order = sortByKeys(order, keys);
  }
  return {
    antecedents: gather(antecedents, order),
    consequents: gather(consequents, order),
    counts: gather(counts, order),
  };
}

/** Fills `keys` with each rule's rank by one of its sides. */
function rankSides(
  keys: Uint32Array,
  side: Uint32Array,
  sides: CountedLists,
  compare: typeof compareItemsets,
): Uint32Array {
  const ranks = new Uint32Array(sides.counts.length);
  for (let rule = 0; rule < keys.length; rule++) ranks[side[rule]] = 1;
  const used = [];
  for (let index = 0; index < ranks.length; index++) if (ranks[index]) used.push(index);
  used.sort((a, b) => compare(sides, a, b)).forEach((index, rank) => (ranks[index] = rank));
  for (let rule = 0; rule < keys.length; rule++) keys[rule] = ranks[side[rule]];
  return keys;
}

function gather(column: Uint32Array, order: Uint32Array): Uint32Array {
  const gathered = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) gathered[at] = column[order[at]];
  return gathered;
}
