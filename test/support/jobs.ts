import { seededRandom } from '../../src/common/random.js';

/** Baskets in which each of `width` items is present with the given chance. */
export function coinBaskets(basketCount, width, chance) {
  const random = seededRandom(width);
  const items = Array.from({ length: width }, (_, item) => item);
  return Array.from({ length: basketCount }, () => items.filter(() => random() < chance));
}

/** A search that would take years, and finds nothing on the way. */
export const endlessJob = () => [coinBaskets(3000, 300, 0.5), { minCount: 2, minLength: 100 }];
