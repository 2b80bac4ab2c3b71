import { ruleCountIn, type RuleFindings } from '../../algorithms/rules/splitting.js';
import type { Basket, Item } from '../../baskets/items.js';
import type { Vocabulary } from '../../baskets/source.js';
import { checkValue, oneOf } from '../../common/checks.js';
import { formatCount } from '../../common/errors.js';
import { gather, listAt, pickCounted } from '../../common/lists.js';
import { INSPECT } from '../../common/platform.js';
import { counted } from '../../common/wording.js';
import { MEASURES, type Measure } from '../../measures/measures.js';
import { RULE_NUMBERS } from '../../measures/rule-numbers.js';
import { catalogOf, itemsAt, labelIn, labelsAt, positionsOf, type Catalog } from '../catalog.js';
import { tabulate } from '../../common/indexes.js';
import { PACKED_ROWS, type PackedRows } from '../packed-rows.js';
import { preview, rowsWanted, showItems, showNumber } from '../preview.js';
import { SubsetTrie } from '../subset-trie.js';
import { inRuleOrder, orderBy, selectBest, type RuleColumns } from './ranking.js';
import { ruleMaker, type Rule } from './rule.js';

const IS_MEASURE = oneOf(Object.keys(MEASURES));
/** `top` selects if it wants less than one rule in this many. For more, a radix sort of them all is quicker. */
const SELECT_ONE_IN = 32;

/** An item to suggest, and why. */
export interface Recommendation<T extends Item = Item> {
  /** An item that is not in the basket. */
  item: T;
  /** The first rule, in rule order, that leads from the basket to the item. */
  rule: Rule<T>;
}

/**
 * Finds the rules whose antecedent lies in a basket. The rules of one antecedent make a linked list: its mark in the
 * trie is the number of one of them + 1, `next` has that of the following one + 1, and 0 ends the list.
 */
interface AntecedentIndex {
  trie: SubsetTrie;
  next: Uint32Array;
}

/**
 * Association rules, in order: confidence descending, then count descending, then by antecedent and by consequent.
 * They are held in typed arrays, and objects are made as they are read.
 */
export class Rules<T extends Item = Item> implements Iterable<Rule<T>> {
  /** The number of rules. */
  readonly size: number;
  /** The number of baskets mined. */
  readonly basketCount: number;
  /** The threshold, as a number of baskets. Under `topRules`, the one that the search rose to. */
  readonly minCount: number;

  readonly #found: RuleFindings;
  /** The rules in rule order. They are sorted when they are first read. */
  #columns?: RuleColumns;
  readonly #catalog: Catalog;
  readonly #makeRule: ReturnType<typeof ruleMaker>;
  #index?: AntecedentIndex;

  /** @internal */
  constructor(found: RuleFindings, vocabulary: Vocabulary) {
    this.size = ruleCountIn(found.blocks);
    this.basketCount = found.basketCount;
    this.minCount = found.minCount;
    this.#found = found;
    this.#makeRule = ruleMaker(found.basketCount);
    this.#catalog = catalogOf(found, vocabulary);
  }

  /**
   * Each rule, in order.
   *
   * @example
   * const rules = await mineRules([['tea', 'jam'], ['tea', 'jam'], ['tea']], { minCount: 2, minConfidence: 0.5 });
   * for (const rule of rules) console.log(rule.antecedent, '=>', rule.consequent, rule.confidence.toFixed(2));
   */
  [Symbol.iterator](): IterableIterator<Rule<T>> {
    return this.#inOrder(this.#orderBy('confidence'));
  }

  /**
   * All the rules, in order.
   *
   * @example
   * const rules = await mineRules([['tea', 'jam'], ['tea', 'jam'], ['tea']], { minCount: 2, minConfidence: 0.5 });
   * console.log(rules.toArray().map(({ antecedent, consequent }) => `${antecedent} => ${consequent}`));
   */
  toArray(): Rule<T>[] {
    return this.top(Infinity);
  }

  /**
   * The best `n` rules by a measure: largest first, smallest first for `pValue`, `NaN` last. Ties keep rule order.
   *
   * @example
   * const rules = await mineRules(fromFile('examples/data/shop.csv'), { minSupport: 0.03 });
   * for (const rule of rules.top(3, 'lift')) console.log(rule.antecedent, '=>', rule.consequent, rule.lift.toFixed(1));
   */
  top(n = 10, measure: Measure = 'confidence'): Rule<T>[] {
    const wanted = rowsWanted(n, this.size);
    checkValue('measure', measure, IS_MEASURE);
    const isSorted = this.#columns && measure === 'confidence';
    if (!isSorted && wanted * SELECT_ONE_IN < this.size) {
      const best = selectBest(this.#found, measure, wanted);
      return tabulate(wanted, (index) => this.#at(index, best));
    }
    const order = this.#orderBy(measure);
    return tabulate(wanted, (index) => this.#at(order?.[index] ?? index));
  }

  /**
   * All the rules in the order of `top`, made one at a time as they are read. It can be iterated again.
   *
   * @example
   * const rules = await mineRules(fromFile('examples/data/shop.csv'), { minSupport: 0.03 });
   * const [best] = rules.sortedBy('leverage');
   * console.log(best.antecedent, '=>', best.consequent);
   */
  sortedBy(measure: Measure): Iterable<Rule<T>> {
    checkValue('measure', measure, IS_MEASURE);
    const order = this.#orderBy(measure);
    const sorted = { [Symbol.iterator]: () => this.#inOrder(order), [PACKED_ROWS]: () => this.#packed(order) };
    return sorted;
  }

  /**
   * Up to `n` items that the rules suggest for a basket, best first. Each comes once, and none is in the basket.
   *
   * @example
   * const rules = await mineRules(fromFile('examples/data/shop.csv'), { minSupport: 0.01, minConfidence: 0.5 });
   * for (const { item, rule } of rules.recommend(['flour'], 2)) console.log(item, rule.confidence.toFixed(2));
   */
  recommend(basket: Basket, n = Infinity): Recommendation<T>[] {
    const held = positionsOf(this.#catalog, basket);
    const wanted = rowsWanted(n, Infinity);
    const { sides, consequents } = this.#ordered;
    const { trie, next } = (this.#index ??= indexAntecedents(this.#ordered));

    // For each suggested item, by its position: the first rule that leads to it.
    const bestRules = new Map<number, number>();
    trie.eachSubset(held, 0, held.length, (first) => {
      for (let rule = first - 1; rule >= 0; rule = next[rule] - 1) {
        for (const position of listAt(sides, consequents[rule])) {
          if (rule < (bestRules.get(position) ?? Infinity)) bestRules.set(position, rule);
        }
      }
    });
    for (const position of held) bestRules.delete(position);
    return [...bestRules]
      .sort(([positionA, ruleA], [positionB, ruleB]) => ruleA - ruleB || positionA - positionB)
      .slice(0, wanted)
      .map(([position, rule]) => ({ item: this.#catalog.dictionary[position] as T, rule: this.#at(rule) }));
  }

  /**
   * The label of an item in these rules, where the source gives one.
   *
   * @example
   * const rows = [{ order: 1, sku: 'A7', name: 'Green tea' }, { order: 1, sku: 'B2', name: 'Plum jam' }];
   * const rules = await mineRules(fromRows(rows, { basket: 'order', item: 'sku', label: 'name' }), { minCount: 1 });
   * console.log(rules.labelOf('B2'));
   */
  labelOf(item: Item): string | undefined {
    return labelIn(this.#catalog, item);
  }

  /**
   * What `JSON.stringify` writes: the array of rules.
   *
   * @example
   * const rules = await mineRules([['tea', 'jam'], ['tea', 'jam'], ['tea']], { minCount: 2, minConfidence: 0.9 });
   * console.log(JSON.stringify(rules, ['antecedent', 'consequent', 'confidence']));
   */
  toJSON(): Rule<T>[] {
    return this.toArray();
  }

  /** @internal */
  [PACKED_ROWS](): PackedRows {
    return this.#packed();
  }

  /** @internal */
  [INSPECT](): string {
    return preview(`Rules: ${formatCount(this.size)} in ${counted(this.basketCount, 'basket')}`, this.size, (n) =>
      this.top(n).map(
        (rule) =>
          `${showItems(rule.antecedentLabels ?? rule.antecedent)} => ` +
          `${showItems(rule.consequentLabels ?? rule.consequent)}  count ${rule.count}, ` +
          `confidence ${showNumber(rule.confidence)}, lift ${showNumber(rule.lift)}`,
      ),
    );
  }

  get #ordered(): RuleColumns {
    return (this.#columns ??= inRuleOrder(this.#found, this.size));
  }

  /** The rules' numbers, best first; `undefined` if that is rule order. */
  #orderBy(measure: Measure): Uint32Array | undefined {
    const columns = this.#ordered;
    return measure === 'confidence' ? undefined : orderBy(columns, measure);
  }

  #packed(order?: Uint32Array): PackedRows {
    const { basketCount, sides, antecedents, consequents, counts } = this.#ordered;
    return {
      ...this.#catalog,
      size: this.size,
      basketCount,
      listFields: ['antecedent', 'consequent'],
      numberFields: RULE_NUMBERS,
      labelFields: this.#catalog.labels ? ['antecedentLabels', 'consequentLabels'] : [],
      block(from, to) {
        const part = (column: Uint32Array): Uint32Array =>
          order ? gather(column, order.subarray(from, to)) : column.subarray(from, to);
        const lists = [antecedents, consequents].map((side) => pickCounted(sides, part(side)));
        return { lists, counts: part(counts) };
      },
    };
  }

  *#inOrder(order?: Uint32Array): IterableIterator<Rule<T>> {
    for (let index = 0; index < this.size; index++) yield this.#at(order?.[index] ?? index);
  }

  #at(index: number, { sides, antecedents, consequents, counts }: RuleColumns = this.#ordered): Rule<T> {
    const catalog = this.#catalog;
    const left = antecedents[index];
    const right = consequents[index];
    const rule = this.#makeRule(sides.counts[left], sides.counts[right], counts[index]) as Rule<T>;
    rule.antecedent = itemsAt(catalog, sides, left);
    rule.consequent = itemsAt(catalog, sides, right);
    if (catalog.labels) {
      rule.antecedentLabels = labelsAt(catalog, sides, left);
      rule.consequentLabels = labelsAt(catalog, sides, right);
    }
    return rule;
  }
}

function indexAntecedents({ sides: { offsets, items }, antecedents }: RuleColumns): AntecedentIndex {
  const trie = new SubsetTrie();
  const next = antecedents.map((side, rule) => trie.mark(items, offsets[side], offsets[side + 1], rule + 1));
  return { trie, next };
}
