// `top` on a new result orders only part of it. It must give what ordering the whole result gives.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mineSync } from '../../src/index.js';
import { MEASURES } from '../../src/measures/measures.js';
import { randomBaskets, TARGETS } from '../support/arbitraries.js';

const names = (count) => Array.from({ length: count }, (_, at) => (at % 2 ? at : `item ${at}`));

/** Up to 64 items, itemsets are sorted as bitmasks; past that, as lists. Few baskets make many ties. */
const shapes = fc.constantFrom(
  { basketCount: 6, items: names(15), density: 1, limits: {} },
  { basketCount: 200, items: names(13), density: 1, limits: {} },
  { basketCount: 12, items: names(100), density: 0.3, limits: { maxLength: 3 } },
  { basketCount: 150, items: names(100), density: 0.15, limits: { minLength: 2, maxLength: 3 } },
);

it('gives the first itemsets, however many are asked for in turn', () => {
  let partial = 0;
  const property = fc.property(
    shapes,
    fc.nat(),
    fc.constantFrom('all', 'all', ...TARGETS),
    fc.subarray([1]),
    fc.array(fc.oneof(fc.nat(20), fc.nat(4000)), { minLength: 1, maxLength: 3 }),
    ({ basketCount, items, density, limits }, seed, target, include, sizes) => {
      const baskets = randomBaskets(seed, basketCount, items, density);
      const mined = () => mineSync(baskets, { minCount: 1, target, include, ...limits });
      const whole = mined().toArray();
      const itemsets = mined();
      if (whole.length > 2 * Math.max(sizes[0], 1000)) partial++;
      for (const n of sizes) expect(JSON.stringify(itemsets.top(n))).toBe(JSON.stringify(whole.slice(0, n)));
      expect(JSON.stringify(itemsets.toArray())).toBe(JSON.stringify(whole));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 150 });
  expect(partial).toBeGreaterThan(30);
});

it('gives the best rules by every measure, with ties in rule order', () => {
  let selected = 0;
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(4, 12, 200),
    fc.constantFrom(...Object.keys(MEASURES)),
    fc.nat(40),
    (seed, basketCount, measure, n) => {
      const itemsets = mineSync(randomBaskets(seed, basketCount, names(8)), { minCount: 1 });
      const found = () => itemsets.rules({ minConfidence: 0, maxConsequent: 2 });
      const [sorted, fresh] = [found(), found()];
      const expected = [...sorted.sortedBy(measure)].slice(0, n);
      if (fresh.size > 32 * n) selected++;
      expect(fresh.top(n, measure)).toEqual(expected);
      expect(sorted.top(n, measure)).toEqual(expected);
      expect(fresh.recommend([1, 3])).toEqual(sorted.recommend([1, 3]));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
  expect(selected).toBeGreaterThan(100);
});
