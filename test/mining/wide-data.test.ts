// Shapes that reach the forms of the search, the key layouts and the counters that ten items cannot.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { mine } from '../../src/index.js';
import { EXACT_ALGORITHMS, TARGETS } from '../support/arbitraries.js';
import { bruteForceWide } from '../support/brute-force.js';

const effort = Number(process.env.EFFORT ?? 1);

/** Skewed noise, over some patterns that are each planted in part. */
function patternedBaskets(seed, basketCount, width, noise) {
  const random = seededRandom(seed);
  const draw = (size) => Array.from({ length: size }, () => Math.floor(width * random() ** 2));
  const patterns = Array.from({ length: 8 }, () => draw(3 + random() * 7));
  return Array.from({ length: basketCount }, () => [
    ...draw(random() * noise),
    ...patterns.flatMap((pattern) => (random() < 0.12 ? pattern.filter(() => random() < 0.93) : [])),
  ]);
}

const SHAPES = [
  { baskets: 40, width: 300, noise: 5 },
  { baskets: 120, width: 90, noise: 14 },
  { baskets: 600, width: 33, noise: 8 },
  { baskets: 900, width: 64, noise: 25 },
  { baskets: 900, width: 65, noise: 25 },
  { baskets: 1500, width: 160, noise: 30 },
  { baskets: 1200, width: 700, noise: 8 },
  { baskets: 9000, width: 100, noise: 10 },
].flatMap((shape, at) => Array.from({ length: effort }, (_, round) => ({ ...shape, seed: 100 * round + at })));

describe.each(SHAPES)(
  '$baskets baskets of $width items, seed $seed',
  ({ seed, baskets: basketCount, width, noise }) => {
    const baskets = patternedBaskets(seed, basketCount, width, noise);

    it.each(TARGETS)('%s', async (target) => {
      let minCount = Math.ceil(basketCount / 150) + 1;
      let wanted;
      while (!(wanted = bruteForceWide(baskets, { minCount, target }, 12_000))) minCount = Math.ceil(minCount * 1.6);
      expect(wanted.length).toBeGreaterThan(10);

      for (const algorithm of EXACT_ALGORITHMS) {
        // So little memory forces partitions, and pairs into a hash table.
        for (const memoryLimit of algorithm === 'auto' ? [undefined] : [undefined, 60_000]) {
          const itemsets = await mine(baskets, { minCount, target, algorithm, memoryLimit });
          expect(JSON.stringify(itemsets.toArray()) === JSON.stringify(wanted), `${algorithm} in ${memoryLimit}`).toBe(
            true,
          );
        }
      }
      for (const memoryLimit of [undefined, 60_000]) {
        const top = await mine(baskets, { minCount, target, topK: 150, minLength: 2, memoryLimit });
        expect(top.toArray()).toEqual(wanted.filter(({ items }) => items.length >= 2).slice(0, 150));
      }
    });
  },
);

// From subset tables that are nearly full, which the trail keeps whole, to those that are searched step by step.
describe.each([0.97, 0.8, 0.55, 0.3])('a core of density %f', (density) => {
  it.each([
    [14, 0],
    [19, 0],
    [17, 90],
  ])('of %i items, among %i others', async (coreSize, others) => {
    const random = seededRandom(coreSize + 100 * density);
    const baskets = Array.from({ length: 600 }, () => [
      ...Array.from({ length: coreSize }, (_, item) => item).filter((item) => random() < density - item / 200),
      ...Array.from({ length: others && 40 }, () => coreSize + Math.floor(others * random())),
    ]);
    const minCount = (await mine(baskets, { topK: 12_000 })).minCount + 1;
    const wanted = bruteForceWide(baskets, { minCount }, 12_000);
    expect(wanted.length).toBeGreaterThan(1000);

    for (const algorithm of ['depth-first', 'son']) {
      const itemsets = await mine(baskets, { minCount, algorithm, maxItemsets: wanted.length });
      expect(itemsets.size).toBe(wanted.length);
      expect(JSON.stringify(itemsets.toArray()) === JSON.stringify(wanted), algorithm).toBe(true);
    }
    await expect(mine(baskets, { minCount, maxItemsets: wanted.length - 1 })).rejects.toThrow(/more than/);
  });
});

it.each([65_535, 65_536])('keeps counts exact where one is %i above the highest rare count', async (surplus) => {
  const rows = (length, items) => Array.from({ length }, () => items);
  // Enough items that the table is made below the root.
  const singles = Array.from({ length: 15 }, (_, item) => rows(2, [10 + item])).flat();
  const baskets = [
    ...rows(2, [1, 2, 3]),
    ...rows(surplus - 1, [1, 2]),
    ...rows(5, [1, 3]),
    ...rows(1, [1]),
    ...rows(70_000, [2]),
    ...rows(70_000, [3]),
    ...singles,
  ];
  expect((await mine(baskets, { minCount: 2 })).toArray()).toEqual(bruteForceWide(baskets, { minCount: 2 }, 100));
});
