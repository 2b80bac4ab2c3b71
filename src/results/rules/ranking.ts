// Rule order, and the ranking of rules by a measure.
import { gather, indexesWhere, upTo, type CountedLists } from '../../common/lists.js';
import { sortByKeys } from '../../common/indexes.js';
import { compareItemsets, compareLists } from '../order.js';
import type { RuleColumns } from './find.js';
import { MEASURES, type Measure } from './measures.js';

/** Thirty bits of a fixed-point number, so that a confidence of 1 is still a small integer. */
const WORD = 2 ** 30;

/** Confidence descending, then count descending, then antecedent, then consequent. Sorts by the last key first. */
export function inRuleOrder(columns: RuleColumns): RuleColumns {
  const { basketCount, sides, antecedents, consequents, counts } = columns;
  const size = counts.length;
  const keys = new Uint32Array(size);
  let order = sortByKeys(upTo(size), rankSides(keys, consequents, sides, compareLists));
  // At equal confidence, counts descend as the antecedents' counts do.
  order = sortByKeys(order, rankSides(keys, antecedents, sides, compareItemsets));
  order = sortByKeys(order, confidenceWords(keys, columns, true));
  order = sortByKeys(order, confidenceWords(keys, columns, false));
  return {
    basketCount,
    sides,
    antecedents: gather(antecedents, order),
    consequents: gather(consequents, order),
    counts: gather(counts, order),
  };
}

/** Fills `keys` with one word of each confidence as a fixed-point number, inverted so that the highest is first. */
function confidenceWords(keys: Uint32Array, { sides, antecedents, counts }: RuleColumns, isLow: boolean): Uint32Array {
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
  for (let rule = 0; rule < side.length; rule++) ranks[side[rule]] = 1;
  const used = Array.from(indexesWhere(ranks.length, (index) => ranks[index] === 1));
  used.sort((a, b) => compare(sides, a, b)).forEach((index, rank) => (ranks[index] = rank));
  return gather(ranks, side, keys);
}

/** Each rule's score by a measure. Lower is better. */
function scorer(
  { basketCount, sides, antecedents, consequents, counts }: RuleColumns,
  measure: Measure,
): (rule: number) => number {
  const formula = MEASURES[measure];
  const sign = measure === 'pValue' ? 1 : -1;
  return (rule) => {
    const value = formula(basketCount, sides.counts[antecedents[rule]], sides.counts[consequents[rule]], counts[rule]);
    // No measure is −Infinity, so Infinity is free to stand for NaN. Adding 0 turns −0 into 0.
    return Number.isNaN(value) ? Infinity : sign * value + 0;
  };
}

/** The numbers of rules that are in rule order, best first by a measure. */
export function orderBy(columns: RuleColumns, measure: Measure): Uint32Array {
  const size = columns.counts.length;
  const scoreOf = scorer(columns, measure);
  const bits = new DataView(new ArrayBuffer(8));
  const high = new Uint32Array(size);
  const low = new Uint32Array(size);
  for (let rule = 0; rule < size; rule++) {
    bits.setFloat64(0, scoreOf(rule));
    // Doubles order as their bits do, once the sign bit is flipped, and with it all the bits of a negative one.
    const negative = bits.getInt32(0) >> 31;
    high[rule] = bits.getInt32(0) ^ (negative | (1 << 31));
    low[rule] = bits.getInt32(4) ^ negative;
  }
  return sortByKeys(sortByKeys(upTo(size), low), high);
}

/** The numbers of the best `n` of rules in any order, best first. Most rules only meet the worst of those so far. */
export function selectBest(columns: RuleColumns, measure: Measure, n: number): number[] {
  const { sides, antecedents, consequents, counts } = columns;
  const scoreOf = scorer(columns, measure);
  const confidence = (rule: number): number => counts[rule] / sides.counts[antecedents[rule]];
  const compareRules = (a: number, b: number): number =>
    confidence(b) - confidence(a) ||
    compareItemsets(sides, antecedents[a], antecedents[b]) ||
    compareLists(sides, consequents[a], consequents[b]);

  const best: { rule: number; score: number }[] = [];
  // Two infinite scores differ by NaN, which counts as a tie.
  const trim = (): unknown => best.sort((a, b) => a.score - b.score || compareRules(a.rule, b.rule)).splice(n);
  let worst: (typeof best)[number] | undefined;
  for (let rule = 0; n > 0 && rule < counts.length; rule++) {
    const score = scoreOf(rule);
    if (worst && (score - worst.score || compareRules(rule, worst.rule)) > 0) continue;
    if (best.push({ rule, score }) < 2 * n) continue;
    trim();
    worst = best[n - 1];
  }
  trim();
  return best.map(({ rule }) => rule);
}
