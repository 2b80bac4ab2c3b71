// Each named algorithm must be the real one, which its passes show.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { mine } from '../../src/index.js';
import { describeShared, readFimi } from '../support/shared.js';

const random = seededRandom(5);
const baskets = Array.from({ length: 20_000 }, () => Array.from({ length: 6 }, () => Math.floor(300 * random() ** 3)));
const run = (options) => mine(baskets, { minCount: 100, ...options });
const passesOf = async (options) =>
  Object.fromEntries((await run(options)).stats.passes.map((pass) => [pass.name, pass]));

describe('stats', () => {
  it('shows A-Priori joining and pruning', async () => {
    const small = ['abc', 'abc', 'abd', 'abd', 'e'].map((basket) => [...basket]);
    const { stats } = await mine(small, { minCount: 2, algorithm: 'apriori' });
    // acd and bcd are pruned without counting, since cd is not frequent.
    expect(stats.passes.map(({ name, candidates, survivors }) => [name, candidates, survivors])).toEqual([
      ['items', 5, 4],
      ['pairs', 6, 5],
      ['triples', 2, 2],
    ]);
    expect(stats).toMatchObject({ algorithm: 'apriori', workers: 0, partitions: 1 });
  });

  it('shows each hash table pruning more pairs', async () => {
    const [apriori, pcy, multistage, multihash] = await Promise.all([
      passesOf({ algorithm: 'apriori' }),
      ...['pcy', 'multistage', 'multihash'].map((algorithm) => passesOf({ algorithm, buckets: 5000 })),
    ]);
    expect(pcy.items.buckets).toBe(5000);
    expect(pcy.items.frequentBuckets).toBeLessThan(1500);
    expect(multihash.items.buckets).toBe(10_000);
    expect(multistage['second hash'].frequentBuckets).toBeLessThan(pcy.items.frequentBuckets);
    expect(pcy.pairs.candidates).toBeLessThan(apriori.pairs.candidates / 3);
    expect(multistage.pairs.candidates).toBeLessThan(pcy.pairs.candidates / 2);
    expect(multihash.pairs.candidates).toBeLessThan(pcy.pairs.candidates / 2);
  });

  it('sizes the default table so that few buckets are frequent', async () => {
    const { items } = await passesOf({ algorithm: 'pcy' });
    expect(items.frequentBuckets / items.buckets).toBeLessThan(0.25);
    expect((await passesOf({ buckets: 7 })).items).toMatchObject({ buckets: 7, frequentBuckets: 7 });
  });

  it("shows SON's false candidates, and gives each worker a partition", async () => {
    const { counting } = await passesOf({ partitions: 8 });
    expect(counting.candidates).toBeGreaterThan(counting.survivors);
    expect((await run({ algorithm: 'son', workers: 3 })).stats).toMatchObject({
      algorithm: 'son',
      workers: 3,
      partitions: 3,
    });
    expect((await run({ partitions: 5000, maxLength: 1 })).stats.partitions).toBeLessThanOrEqual(1024);
  });

  it('survives partitions whose local threshold is 1', async () => {
    const distinct = Array.from({ length: 64 }, (_, basket) =>
      Array.from({ length: 40 }, (_, at) => (basket * 7 + at * at * 3 + at) % 499),
    );
    const wanted = (await mine(distinct, { minCount: 6 })).toArray();
    expect(wanted.length).toBeGreaterThan(100);
    const itemsets = await mine(distinct, { minCount: 6, partitions: 16 });
    expect(itemsets.toArray()).toEqual(wanted);
    expect(itemsets.stats.passes.map(({ name }) => name)).toContain('local itemsets (too many)');
  });

  it('shows Toivonen ending on an empty negative border, or another way', async () => {
    const lucky = (await run({ algorithm: 'toivonen', minCount: 400 })).stats.passes;
    expect(lucky.at(-1)).toMatchObject({ name: 'negative border', survivors: 0 });

    const unlucky = await run({ algorithm: 'toivonen', sampleFraction: 0.001 });
    const borders = unlucky.stats.passes.filter(({ name }) => name === 'negative border');
    expect(borders.map(({ survivors }) => survivors > 0)).toEqual([true, true, true]);
    expect(unlucky.toArray()).toEqual((await run()).toArray());
  });

  it('repeats a sample for a seed, on any number of workers', async () => {
    const sampled = async (seed, workers) =>
      (await run({ algorithm: 'sample', sampleFraction: 0.1, seed, workers })).toArray();
    const first = await sampled(1, 0);
    expect(await sampled(1, 2)).toEqual(first);
    expect(await sampled(2, 0)).not.toEqual(first);
    expect(first.length).toBeLessThan((await run()).size);
  });

  it('refuses a sample that memoryLimit cannot hold', async () => {
    await expect(run({ sampleFraction: 1, memoryLimit: 100_000 })).rejects.toThrow(/sampleFraction of 1 does not fit/);
  });

  it('partitions many sparse baskets, unless that would walk a large lattice many times', async () => {
    const many = Array.from({ length: 12 }, () => baskets).flat();
    const wanted = (await run()).toArray().map((itemset) => ({ ...itemset, count: 12 * itemset.count }));
    const padded = many.map((basket, at) => [...basket, 1000 + (at % 3), 2000 + (at % 5)]);
    const itemsets = await mine(padded, { minCount: 1200 });
    expect(itemsets.stats).toMatchObject({ algorithm: 'son', partitions: 5 });
    expect(itemsets.toArray().filter(({ items }) => items.at(-1) < 1000)).toEqual(wanted);

    const long = Array.from({ length: 19 }, (_, at) => 1000 + at);
    const large = await mine([...padded, ...Array(1200).fill(long)], { minCount: 1200 });
    expect(large.stats).toMatchObject({ algorithm: 'depth-first', partitions: 1 });
    expect(large.countOf(long)).toBe(1200);
  });

  it('turns to SON, unasked, past memoryLimit, also on sorted input', async () => {
    const sorted = baskets.map((basket) => basket.toSorted((a, b) => b - a)).sort((a, b) => a[0] - b[0]);
    const itemsets = await mine(sorted, { minCount: 100, memoryLimit: 400_000 });
    expect(itemsets.stats.algorithm).toBe('son');
    expect(itemsets.stats.partitions).toBeGreaterThan(4);
    expect(itemsets.toArray()).toEqual((await run()).toArray());
    expect(itemsets.stats.passes.at(-1).candidates).toBeLessThan(10 * itemsets.size);
  });
});

describeShared('thresholds that are too low', () => {
  it.each(['auto', 'son', 'toivonen', 'sample'])(
    'chess at a support of 0.01 is a clear error under %s',
    async (algorithm) => {
      await expect(mine(readFimi('fimi/chess.dat'), { minSupport: 0.01, algorithm })).rejects.toMatchObject({
        code: 'LIMIT_EXCEEDED',
      });
    },
  );

  it('deals baskets in turn, so that sorted data gives few false candidates', async () => {
    const { stats, size } = await mine(readFimi('fimi/mushroom.dat'), { minSupport: 0.2, partitions: 8 });
    expect(stats.partitions).toBe(8);
    expect(stats.passes.at(-1).candidates).toBeLessThan(2 * size);
  });
});
