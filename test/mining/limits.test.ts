// The limits that no test input could reach, each met from as close as a test can get.
import { afterEach, expect, it, vi } from 'vitest';
import { Job } from '../../src/algorithms/job.js';
import { BasketStore } from '../../src/baskets/store.js';
import { readInto } from '../../src/baskets/temp-file.js';
import { bytesOf, flipBits } from '../../src/common/wasm.js';
import { instantiate } from '../../src/core/module.js';
import { Session } from '../../src/core/session.js';
import { mine, mineSync } from '../../src/index.js';

afterEach(() => vi.restoreAllMocks());

it('gives a clear error, not a trap, past the memory of WebAssembly', () => {
  const session = new Session(instantiate, readInto);
  expect(() => session.attempt(() => session.core.wasm.allocateInts(2 ** 30))).toThrow(/at most 4 GiB/);
  expect(session.core.read(session.core.write(Uint32Array.of(7)), 1)).toEqual(Uint32Array.of(7));
});

it('plans with at most 3 GiB for a core', () => {
  expect(new Job({}, { memoryLimit: Infinity }, 1).memoryLimit).toBe(3 * 2 ** 30);
});

it('refuses more baskets than a count can hold', () => {
  const store = new BasketStore(Infinity);
  const emptyBasket = { offsets: new Uint32Array(2), items: new Uint32Array() };
  store.basketCount = 2 ** 31 - 2;
  store.append(emptyBasket);
  expect(() => store.append(emptyBasket)).toThrow('over 2,147,483,647 baskets');
});

it('refuses more frequent items than a trail can name', async () => {
  // eslint-disable-next-line require-yield
  vi.spyOn(Job.prototype, 'rankItems').mockImplementation(function* () {
    this.ids = { length: 2 ** 26 - 1 };
  });
  await expect(mine([['a']], { minCount: 1 })).rejects.toThrow('more than 67,108,862 frequent items');
});

it('orders itemsets of more than 65,536 frequent items', () => {
  const pairs = Array.from({ length: 40_000 }, (_, at) => [79_999 - at, at, 80_000]);
  const found = mineSync(pairs, { minCount: 1, minLength: 3 }).toArray();
  expect(found).toHaveLength(40_000);
  expect(found.every(({ items }, at) => items.join() === `${at},${79_999 - at},80000`)).toBe(true);
});

it.each([
  ['as it is', (bytes) => bytes],
  ['flipped', flipBits],
])('decodes every byte value, %s, also where there is no Buffer', (_, prepare) => {
  const bytes = Array.from({ length: 515 }, (_, at) => at % 256);
  const embedded = escape(String.fromCharCode(...prepare(Uint8Array.from(bytes))));
  const native = bytesOf(embedded);
  vi.stubGlobal('Buffer', undefined);
  const plain = bytesOf(embedded);
  vi.unstubAllGlobals();
  expect([[...native], [...plain]]).toEqual([bytes, bytes]);
});

it('lists more than 150,000 itemsets as it lists a few', () => {
  const items = Array.from({ length: 98 }, (_, item) => item);
  const itemsets = mineSync([items, items.slice(50), []], { minCount: 1, maxLength: 3 });
  const all = itemsets.toArray();
  expect(all).toHaveLength(98 + 4753 + 152_096);
  expect(all.slice(0, 100)).toEqual(itemsets.top(100));
  expect(all.at(-1)).toEqual({ items: [49, 96, 97], count: 1, support: 1 / 3 });
  expect(all.every(({ items, count, support }) => count === (items[0] < 50 ? 1 : 2) && support === count / 3)).toBe(
    true,
  );
});

it('counts each basket once where they take several messages', () => {
  const basket = Array.from({ length: 64 }, (_, item) => item);
  const itemsets = mineSync([...Array(35_000).fill(basket), [0]], { minCount: 35_001 });
  expect(itemsets.toArray()).toEqual([{ items: [0], count: 35_001, support: 1 }]);
});

it.each(['pcy', 'toivonen'])('refuses too many pairs under %s, and does not cut them', (algorithm) => {
  const baskets = Array(4).fill([1, 2, 3, 4, 5]);
  expect(() => mineSync(baskets, { minCount: 2, maxItemsets: 6, algorithm })).toThrow('more than 6 itemsets');
});

it('falls back on A-Priori where SON has too many candidates in the fewest partitions that fit', () => {
  // A partition's share of the threshold is 1, so all subsets of the wide basket are candidates.
  const wide = Array.from({ length: 24 }, (_, item) => item);
  const baskets = [wide, ...wide.map((item) => [item]), ...Array(8000).fill([30, 31])];
  const itemsets = mineSync(baskets, { minCount: 2, algorithm: 'son', memoryLimit: 60_000, minLength: 2 });
  expect(itemsets.toArray()).toMatchObject([{ items: [30, 31], count: 8000 }]);
  expect(itemsets.stats.passes.map(({ name }) => name)).toContain('pairs');
});
