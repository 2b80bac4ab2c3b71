import { badInput, formatCount, overLimit } from '../../common/errors.js';
import { grown } from '../../common/lists.js';
import { option, say } from '../../common/message.js';
import type { ListTable } from '../../common/list-table.js';
import { SubsetTrie } from '../subset-trie.js';
import { MEASURES } from './measures.js';
import { DEFAULT_MAX_RULES, type RuleSettings } from './options.js';
import type { CountScreen } from './screen.js';

/** For each rule allowed, the items that may be spent on subsets which the result lacks. */
const SUBSET_ITEMS_PER_RULE = 6;

/**
 * One pass over the itemsets, splitting each into rules. A side that is not in the table is added with a count of 0,
 * and the search goes no deeper there: the caller counts those sides, and searches again.
 */
export class RuleSearch {
  size = 0;
  /** Each rule's sides, as numbers in the table, and its count. */
  antecedents: Uint32Array = new Uint32Array(256);
  consequents: Uint32Array = new Uint32Array(256);
  counts: Uint32Array = new Uint32Array(256);

  private readonly countedSides: number;
  private readonly itemLimit: number;
  /** The antecedents of the rules so far, under each consequent, each marked with its rule's number + 1. */
  private readonly kept = new SubsetTrie();

  // The itemset at hand. `movable` lists the places of its items that may be on either side.
  private start = 0;
  private length = 0;
  private count = 0;
  private movableCount = 0;
  private readonly movable: Uint32Array;
  private readonly inConsequent: Uint8Array;
  private readonly antecedent: Uint32Array;
  private readonly consequent: Uint32Array;

  constructor(
    private readonly sides: ListTable,
    itemsetCount: number,
    private readonly basketCount: number,
    private readonly settings: RuleSettings,
    private readonly screen?: CountScreen,
  ) {
    this.countedSides = sides.size;
    const spare = SUBSET_ITEMS_PER_RULE * Math.max(settings.maxRules, DEFAULT_MAX_RULES);
    this.itemLimit = sides.offsets[itemsetCount] + spare;
    const longest = settings.antecedent.length;
    this.movable = new Uint32Array(longest);
    this.inConsequent = new Uint8Array(longest);
    this.antecedent = new Uint32Array(longest);
    this.consequent = new Uint32Array(longest);
    for (let itemset = 0; itemset < itemsetCount; itemset++) this.splitEveryWay(itemset);
  }

  private splitEveryWay(itemset: number): void {
    const { sides, settings, screen } = this;
    const start = (this.start = sides.offsets[itemset]);
    const length = (this.length = sides.offsets[itemset + 1] - start);
    const count = (this.count = sides.counts[itemset]);
    this.movableCount = 0;
    let taken = 0;
    for (let at = 0; at < length; at++) {
      const item = sides.items[start + at];
      const isForced = 1 - settings.antecedent[item];
      const canMove =
        settings.consequent[item] && !(screen && count / screen.floorWithout(itemset, item) < settings.minConfidence);
      if (isForced && !canMove) return;
      taken += this.inConsequent[at] = isForced;
      if (!isForced && canMove) this.movable[this.movableCount++] = at;
    }
    const least = Math.max(1, length - settings.maxAntecedent);
    const most = Math.min(length - 1, settings.maxConsequent);
    if (Math.max(least, taken) <= most && (taken === 0 || this.judge())) this.extend(0, least - taken, most - taken);
  }

  /** Moves between `least` and `most` more items to the consequent, choosing from `movable[from]` on. */
  private extend(from: number, least: number, most: number): void {
    if (most === 0) return;
    for (let at = from; at + Math.max(1, least) <= this.movableCount; at++) {
      this.inConsequent[this.movable[at]] = 1;
      if (this.judge()) this.extend(at + 1, least - 1, most - 1);
      this.inConsequent[this.movable[at]] = 0;
    }
  }

  /**
   * Keeps the split at hand if it is a rule. False if no longer consequent need be tried: that leaves a smaller
   * antecedent, whose count is no lower, so confidence only falls.
   */
  private judge(): boolean {
    const { sides, settings, antecedent, consequent, inConsequent, start, count } = this;
    const { items } = sides;
    let staying = 0;
    for (let at = 0; at < this.length; at++) {
      if (inConsequent[at]) consequent[at - staying] = items[start + at];
      else antecedent[staying++] = items[start + at];
    }

    if (staying > settings.maxAntecedent) {
      // No rule, but the way to some. It is not worth counting, so prune only by a count that is known.
      const known = sides.counts[sides.find(antecedent, staying)];
      return !known || count / known >= settings.minConfidence;
    }
    const left = sides.intern(antecedent, staying);
    if (left < this.countedSides && count / sides.counts[left] < settings.minConfidence) return false;
    const right = sides.intern(consequent, this.length - staying);
    if (left < this.countedSides && right < this.countedSides) {
      this.add(left, right, count);
      return true;
    }
    if (sides.offsets[sides.size] > this.itemLimit) throw tooMany('These rules need the counts of too many subsets');
    return false;
  }

  private add(left: number, right: number, count: number): void {
    const { sides, settings, basketCount } = this;
    const a = sides.counts[left];
    const b = sides.counts[right];
    if (count > Math.min(a, b) || a + b - count > basketCount) {
      throw badInput('The loaded counts contradict each other. Mine the data again.');
    }
    if (MEASURES.lift(basketCount, a, b, count) < settings.minLift) return;
    if (settings.maxPValue < 1 && MEASURES.pValue(basketCount, a, b, count) > settings.maxPValue) return;
    if (!settings.redundant && !this.keepIfNew(left, right, count / a)) return;

    if (this.size === settings.maxRules) throw tooMany(`There are over ${formatCount(settings.maxRules)} rules`);
    if (this.size === this.counts.length) {
      this.antecedents = grown(this.antecedents, 0);
      this.consequents = grown(this.consequents, 0);
      this.counts = grown(this.counts, 0);
    }
    this.antecedents[this.size] = left;
    this.consequents[this.size] = right;
    this.counts[this.size++] = count;
  }

  /**
   * False if the rule is redundant. Subsets come first in result order, so every more general rule has been seen;
   * and if one of those was dropped, a still more general one that is as confident was kept.
   */
  private keepIfNew(left: number, right: number, confidence: number): boolean {
    const { offsets, items, counts, size } = this.sides;
    // With sides still to count, a more general rule may be missing, and this pass will be repeated anyway.
    if (size > this.countedSides) return false;
    const isAsGood = (mark: number): boolean =>
      this.counts[mark - 1] / counts[this.antecedents[mark - 1]] >= confidence;
    if (this.kept.someSubset(items, offsets[left], offsets[left + 1], isAsGood, right)) return false;
    this.kept.mark(items, offsets[left], offsets[left + 1], this.size + 1, right);
    return true;
  }
}

function tooMany(problem: string): Error {
  return overLimit(
    say`${problem}. Raise ${option('minConfidence')} or the support, lower ${option('maxAntecedent')} or ${option('maxConsequent')}, or raise ${option('maxRules')}.`,
  );
}
