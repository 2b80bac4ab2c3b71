// The model's definitions, written plainly and slowly.
import { seededRandom } from '../../src/common/random.js';

/** Baskets of popular items drawn independently, with `pairCount` planted pairs: 1000 + k always brings 2000 + k. */
export function shop(basketCount, { seed = 1, itemCount = 30, pairCount = 5, pairShare = 0.4 } = {}) {
  const random = seededRandom(seed);
  return Array.from({ length: basketCount }, () => {
    const basket = Array.from({ length: itemCount }, (_, item) => item).filter((item) => random() < 0.6 / (item + 1));
    const pair = Math.floor(random() * pairCount);
    return random() < pairShare ? [...basket, 1000 + pair, 2000 + pair] : basket;
  });
}

/** A saved model's weights, by item and then by companion. */
export function weightsOf({ items, lengths, companions, weights }) {
  let at = 0;
  const rowOf = (length) => new Map(Array.from({ length }, () => [items[companions[at]], weights[at++]]));
  return new Map(items.map((item, rank) => [item, rowOf(lengths[rank])]));
}

/** What docs/recommend.md says that a saved model suggests. */
export function suggestionsOf(saved, basket, n, exclude = []) {
  const rows = weightsOf(saved);
  const known = saved.items.filter((item) => basket.includes(item));
  const candidates = saved.items.flatMap((item, rank) => {
    if (known.includes(item) || exclude.includes(item)) return [];
    const weightFrom = (reason) => rows.get(reason).get(item) ?? 0;
    const because = known.filter(weightFrom).sort((a, b) => weightFrom(b) - weightFrom(a));
    const sum = known.reduce((total, reason) => total + weightFrom(reason), 0);
    const share = saved.counts[rank] / saved.basketCount;
    return { item, because, score: saved.popularity * share + sum / 10_000, asFiller: saved.fillerPopularity * share };
  });
  const fillers = saved.fills || known.length === 0 ? candidates : [];
  const least = fillers.find(({ because }) => because.length === 0)?.asFiller ?? 0;
  const led = candidates.filter(({ because, score }) => because.length > 0 && score >= least);
  return [
    ...led.sort((a, b) => b.score - a.score).map(({ item, score, because }) => ({ item, score, because })),
    ...fillers
      .filter((each) => !led.includes(each))
      .map(({ item, asFiller }) => ({ item, score: asFiller, because: [] })),
  ].slice(0, n);
}

/** The weights from each other item to the target, by projected gradient descent on the baskets themselves. */
export function regressionOf(baskets, target, ridge) {
  const rows = baskets.filter((basket) => basket.length > 1);
  const others = [...new Set(rows.flat())].filter((item) => item !== target);
  const weights = new Map(others.map((item) => [item, 0]));
  const rate = 1 / (ridge + rows.reduce((sum, row) => sum + row.length / Math.sqrt(row.length - 1), 0));
  for (let round = 0; round < 300; round++) {
    const slopes = new Map(others.map((item) => [item, ridge * weights.get(item)]));
    for (const row of rows) {
      const shown = row.filter((item) => item !== target);
      const error = shown.reduce((sum, item) => sum + weights.get(item), 0) - Number(row.includes(target));
      for (const item of shown) slopes.set(item, slopes.get(item) + error / Math.sqrt(row.length - 1));
    }
    for (const item of others) weights.set(item, Math.max(0, weights.get(item) - rate * slopes.get(item)));
  }
  return weights;
}

export function liftOf(baskets, a, b) {
  const count = (...items) => baskets.filter((basket) => items.every((item) => basket.includes(item))).length;
  return (baskets.length * count(a, b)) / (count(a) * count(b));
}
