import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mine, mineSync } from '../../src/index.js';
import { EXACT_ALGORITHMS, queries, smallBaskets } from '../support/arbitraries.js';
import { bruteForce } from '../support/brute-force.js';

const seed = Number(process.env.SEED ?? 20);
const effort = Number(process.env.EFFORT ?? 1);

function agreesWithBruteForce(run, settings, numRuns) {
  const property = fc.asyncProperty(smallBaskets, queries, settings, async (baskets, query, setting) => {
    const itemsets = await run(baskets, { ...query, ...setting });
    const wanted = bruteForce(baskets, query);
    expect(itemsets.toArray()).toEqual(wanted);
    expect([itemsets.size, itemsets.basketCount, itemsets.exact]).toEqual([wanted.length, baskets.length, true]);
  });
  return fc.assert(property, { seed, numRuns: numRuns * effort });
}

const buckets = fc.option(fc.integer({ min: 1, max: 70 }), { nil: undefined });
const OWN_OPTIONS = {
  pcy: { buckets, seed: fc.integer() },
  multistage: { buckets, seed: fc.integer() },
  multihash: { buckets, seed: fc.integer() },
  son: { partitions: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined }) },
  toivonen: { sampleFraction: fc.constantFrom(undefined, 0.05, 0.3, 0.8, 1), seed: fc.integer() },
};

describe.each(EXACT_ALGORITHMS)('%s agrees with brute force', (algorithm) => {
  const settings = (extra) => fc.record({ ...OWN_OPTIONS[algorithm] }).map((own) => ({ algorithm, ...own, ...extra }));

  it('in mineSync', () => agreesWithBruteForce(mineSync, settings({}), algorithm === 'auto' ? 1500 : 150));
  it.each([0, 1, 2])('with %i workers', (workers) => agreesWithBruteForce(mine, settings({ workers }), 60));
});

describe('sample', () => {
  it.each([0, 1, 2])('finds only true itemsets, with their true counts, with %i workers', (workers) => {
    const property = fc.asyncProperty(smallBaskets, queries, fc.integer(), async (baskets, query, seed) => {
      fc.pre(query.target === 'all' || query.target === 'generators');
      const options = { ...query, algorithm: 'sample', seed, workers };
      const itemsets = await mine(baskets, { ...options, sampleFraction: 0.4 });
      const truth = new Set(
        bruteForce(baskets, { ...query, topK: Infinity }).map((itemset) => JSON.stringify(itemset)),
      );
      expect(itemsets.toArray().filter((itemset) => !truth.has(JSON.stringify(itemset)))).toEqual([]);
      expect(itemsets.exact).toBe(false);
      expect((await mine(baskets, { ...options, sampleFraction: 1 })).toArray()).toEqual(bruteForce(baskets, query));
    });
    return fc.assert(property, { seed, numRuns: 50 * effort });
  });
});
