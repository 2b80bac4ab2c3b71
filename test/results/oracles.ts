import fc from 'fast-check';
import { READ } from '../../src/baskets/source.js';
import { packLists } from '../../src/common/lists.js';
import { bruteForce, compareItemLists } from '../support/brute-force.js';

export const ITEMS = [0, 2, 10, '10', 'a', 'b', '__proto__'];

export const someItems = (constraints) => fc.subarray(ITEMS, constraints);

export const someBaskets = fc.array(fc.shuffledSubarray(ITEMS), { maxLength: 16, size: 'max' });

/** Any of the options, each present or not. */
export const someOf = (arbitraries) => fc.record(arbitraries, { requiredKeys: [] });

export const ruleOptions = someOf({
  minConfidence: fc.constantFrom(0, 0.2, 0.5, 0.6, 2 / 3, 0.75, 1),
  minLift: fc.constantFrom(0.8, 1, 1.2, 2),
  maxPValue: fc.constantFrom(0.05, 0.2, 0.5, 0.9),
  maxAntecedent: fc.constantFrom(1, 2, 3, Infinity),
  maxConsequent: fc.constantFrom(2, 3, Infinity),
  antecedent: someItems({ minLength: 3 }),
  consequent: someItems({ minLength: 2 }),
  redundant: fc.boolean(),
});

/** `'ab c'` is two baskets. */
export const letters = (text) => text.split(' ').map((word) => [...word]);

export const range = (length, first = 0) => Array.from({ length }, (_, at) => first + at);

export const repeat = (times, basket) => Array.from({ length: times }, () => basket);

export const countIn = (baskets, items) =>
  baskets.filter((basket) => items.every((item) => basket.includes(item))).length;

export const failure = (code, message) => ({ name: 'BasketmineError', code, message });

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

export function choose(n, k) {
  let ways = 1n;
  for (let step = 0; step < k; step++) ways = (ways * BigInt(n - step)) / BigInt(step + 1);
  return ways;
}

/** Both of Fisher's p-values, in whole-number arithmetic up to the last division. Quickest with the small margin as `a`. */
export function exactFisher(n, a, b, c) {
  const first = Math.max(0, a + b - n);
  const ways = [choose(b, first) * choose(n - b, a - first)];
  for (let k = first; k < Math.min(a, b); k++) {
    ways.push((ways.at(-1) * BigInt(a - k) * BigInt(b - k)) / (BigInt(k + 1) * BigInt(n - a - b + k + 1)));
  }
  const sum = (list) => list.reduce((total, value) => total + value, 0n);
  const share = (list) => Number(`${(sum(list) * 10n ** 350n) / sum(ways)}e-350`);
  return { greater: share(ways.slice(c - first)), twoSided: share(ways.filter((value) => value <= ways[c - first])) };
}

/** Rules with only the fields that `bruteForceRules` gives. */
export const countsOf = (rules) =>
  Array.from(rules, ({ antecedent, consequent, count, antecedentCount, consequentCount }) => ({
    antecedent,
    consequent,
    count,
    antecedentCount,
    consequentCount,
  }));

/** What `rules` must return, straight from the definitions. */
export function bruteForceRules(baskets, mineOptions, options = {}) {
  const { minConfidence = 0.8, minLift = 0, maxPValue = 1, maxAntecedent = Infinity, maxConsequent = 1 } = options;
  const n = baskets.length;
  const within = (items, allowed = items) => items.every((item) => allowed.includes(item));
  const rules = bruteForce(baskets, mineOptions)
    .flatMap(({ items, count }) =>
      Array.from({ length: 2 ** items.length - 2 }, (_, index) => {
        const antecedent = items.filter((_, at) => (index + 1) & (1 << at));
        const consequent = items.filter((item) => !antecedent.includes(item));
        const [antecedentCount, consequentCount] = [countIn(baskets, antecedent), countIn(baskets, consequent)];
        return { antecedent, consequent, count, antecedentCount, consequentCount };
      }),
    )
    .filter((rule) => rule.antecedent.length <= maxAntecedent && within(rule.antecedent, options.antecedent))
    .filter((rule) => rule.consequent.length <= maxConsequent && within(rule.consequent, options.consequent))
    .filter(
      ({ count: c, antecedentCount: a, consequentCount: b }) =>
        c / a >= minConfidence &&
        (n * c) / (a * b) >= minLift &&
        (maxPValue === 1 || exactFisher(n, a, b, c).greater <= maxPValue),
    );
  const surplus = (rule, other) => rule.count * other.antecedentCount - other.count * rule.antecedentCount;
  const isRedundant = (rule) =>
    rules.some(
      (other) =>
        other.antecedent.length < rule.antecedent.length &&
        surplus(other, rule) >= 0 &&
        compareItemLists(other.consequent, rule.consequent) === 0 &&
        within(other.antecedent, rule.antecedent),
    );
  return rules
    .filter((rule) => options.redundant !== false || !isRedundant(rule))
    .sort(
      (x, y) =>
        surplus(y, x) ||
        y.count - x.count ||
        compareItemLists(x.antecedent, y.antecedent) ||
        compareItemLists(x.consequent, y.consequent),
    );
}

/** A source that labels its items, or stems them and shows each stem as its commonest spelling. */
export function sourceOf(baskets, { labels, stem } = {}) {
  const keyOf = stem ?? ((item) => item);
  const words = baskets.flat();
  const keys = [...new Set(words.map(keyOf))];
  const spellings = keys.map(() => new Map());
  for (const word of words) {
    const seen = spellings[keys.indexOf(keyOf(word))];
    seen.set(word, (seen.get(word) ?? 0) + 1);
  }
  const items = spellings.map((seen) => [...seen].sort((x, y) => y[1] - x[1])[0][0]);
  const idOf = (item) => (keys.includes(keyOf(item)) ? keys.indexOf(keyOf(item)) : undefined);
  return {
    async [READ]({ write }) {
      write(packLists(baskets.map((basket) => [...new Set(basket.map(idOf))])));
      return {
        items,
        idOf,
        labels: labels && items.map((item) => labels[item]),
        stemOf: stem && ((id) => ({ stem: keys[id], spellings: spellings[id] })),
      };
    },
  };
}

export const dropEnding = (word) => word.replace(/(ing|ed|s)$/, '');
