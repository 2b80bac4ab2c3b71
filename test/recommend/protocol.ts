// The published measure of hit rates, through the public interface alone. The benchmark uses it too.
import type { Item } from '../../src/index.js';
import type { Recommender } from '../../src/recommend/index.js';

export interface Trial {
  shown: Item[];
  hidden: Item;
}

const inOrder = (a: Item, b: Item): number => (a < b ? -1 : a > b ? 1 : 0);

/** Holds out every fifth basket from `fifth` (0 to 4) on, and hides an item of each that has two or more. */
export function holdOut(baskets: Item[][], fifth: number): { training: Item[][]; trials: Trial[] } {
  const trials = baskets.flatMap((basket, index) => {
    if (index % 5 !== fifth || basket.length < 2) return [];
    const shown = basket.toSorted(inOrder);
    const [hidden] = shown.splice(Math.floor(index / 5) % shown.length, 1);
    return [{ shown, hidden }];
  });
  return { training: baskets.filter((_, index) => index % 5 !== fifth), trials };
}

export function hitRate(model: Pick<Recommender, 'recommend'>, trials: Trial[]): number {
  const hits = trials.filter(({ shown, hidden }) => model.recommend(shown, 5).some(({ item }) => item === hidden));
  return hits.length / trials.length;
}

export function bestSellerHitRate(training: Item[][], trials: Trial[]): number {
  const counts = new Map<Item, number>();
  for (const basket of training) for (const item of basket) counts.set(item, (counts.get(item) ?? 0) + 1);
  const ranked = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)! || inOrder(a, b));
  const hits = trials.filter(({ shown, hidden }) => {
    const lacking = ranked.slice(0, shown.length + 5).filter((item) => !shown.includes(item));
    return lacking.slice(0, 5).includes(hidden);
  });
  return hits.length / trials.length;
}
