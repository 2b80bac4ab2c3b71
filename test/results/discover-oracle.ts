import { bruteForce, compareItemLists } from '../support/brute-force.js';
import { choose } from './oracles.js';

const compareFractions = ([p, q], [r, s]) => Math.sign(Number(p * s - r * q > 0n) - Number(p * s - r * q < 0n));
const least = (fractions) => fractions.toSorted(compareFractions)[0];
const negated = ([p, q]) => [-p, q];
const toNumber = ([p, q]) => Number(`${(p * 10n ** 350n) / q}e-350`);

function fisherFraction(n, a, b, c) {
  let term = choose(b, c) * choose(n - b, a - c);
  let sum = 0n;
  for (let k = c; k <= Math.min(a, b); k++) {
    sum += term;
    term = (term * BigInt((a - k) * (b - k))) / BigInt((k + 1) * (n - a - b + k + 1));
  }
  return [sum, choose(n, a)];
}

/** What `discover` must return, straight from the definition and in exact fractions. */
export function bruteForceAssociations(baskets, options = {}) {
  const { topK = 100, by = 'pValue', alpha = 0.05, maxLength = 4, include = [], exclude, minCount = 1 } = options;
  const n = baskets.length;
  const itemsets = bruteForce(baskets, { minCount: 1, exclude, maxLength });
  const counts = new Map(itemsets.map(({ items, count }) => [JSON.stringify(items), count]));
  const countOf = (items) => counts.get(JSON.stringify(items));
  const m = itemsets.filter(({ items }) => items.length === 1).length;
  const lessOne = (items) => items.map((item) => items.filter((other) => other !== item));
  const isRedundant = (items) =>
    items.length > 2 && lessOne(items).some((part) => lessOne(part).some((less) => countOf(less) === countOf(part)));

  return itemsets
    .filter(({ items, count }) => items.length > 1 && count >= minCount && !isRedundant(items))
    .filter(({ items }) => include.every((item) => items.includes(item)))
    .map(({ items, count: c }) => {
      const splits = Array.from({ length: 2 ** (items.length - 1) - 1 }, (_, index) =>
        [0, 1].map((side) => countOf(items.filter((_, at) => (((index + 1) >> at) & 1) === side))),
      );
      return {
        items,
        count: c,
        lift: least(splits.map(([a, b]) => [BigInt(n * c), BigInt(a * b)])),
        leverage: least(splits.map(([a, b]) => [BigInt(n * c - a * b), BigInt(n * n)])),
        pValue: negated(least(splits.map(([a, b]) => negated(fisherFraction(n, a, b, c))))),
      };
    })
    .filter(({ items: { length: k }, pValue }) => {
      const limit = [BigInt(Math.round(alpha * 1000)), 1000n * 2n ** BigInt(k - 1) * choose(m, k)];
      return compareFractions(pValue, limit) <= 0;
    })
    .sort(
      (x, y) =>
        compareFractions(x[by], y[by]) * (by === 'pValue' ? 1 : -1) ||
        y.count - x.count ||
        compareItemLists(x.items, y.items),
    )
    .slice(0, topK)
    .map(({ items, count, lift, leverage, pValue }) => ({
      items,
      count,
      support: count / n,
      lift: Number(lift[0]) / Number(lift[1]),
      leverage: Number(leverage[0]) / Number(leverage[1]),
      pValue: toNumber(pValue),
    }));
}
