// Small inputs of the kinds that miners are known to get wrong.
import { describe, expect, it } from 'vitest';
import { mine, mineSync } from '../../src/index.js';
import { EXACT_ALGORITHMS } from '../support/arbitraries.js';

const letters = (text) => text.split(' ').map((basket) => [...basket]);
const times = (count, basket) => Array.from({ length: count }, () => basket);
const range = (length) => Array.from({ length }, (_, at) => at);
const show = (itemsets) => [...itemsets].map(({ items, count }) => items.join('') + count).join(' ');

describe.each(EXACT_ALGORITHMS)('%s', (algorithm) => {
  const run = (baskets, options) => mine(baskets, { algorithm, ...options });

  it.each([
    ['a repeated item', 'aab b', { minCount: 2 }, 'b2'],
    ['an item in every basket', 'ab a', { minCount: 1 }, 'a2 b1 ab1'],
    ['nothing frequent', 'a b', { minSupport: 1 }, ''],
    ['maximal counts', 'xy xz z z', { minCount: 1, target: 'maximal' }, 'xy1 xz1'],
    ['closed', 'abc abcd ad ac', { minCount: 1, target: 'closed' }, 'a4 ac3 ad2 abc2 abcd1'],
    ['maximal', 'abc abcd ad ac', { minCount: 1, target: 'maximal' }, 'abcd1'],
    ['generators', 'abc abcd ad ac', { minCount: 1, target: 'generators' }, 'c3 b2 d2 bd1 cd1'],
    ['a count above the number of baskets', 'ab ab', { minCount: 2 ** 40 }, ''],
    ['an item both included and excluded', 'ab ab', { include: ['a'], exclude: ['a'] }, ''],
  ])('%s', async (_, baskets, options, wanted) => {
    expect(show(await run(letters(baskets), options))).toBe(wanted);
  });

  it('keeps a support that is exactly on the threshold', async () => {
    const itemsets = await run([...times(7, ['a', 'b']), ...times(93, ['c'])], { minSupport: 0.07 });
    expect([show(itemsets), itemsets.minCount]).toEqual(['c93 a7 b7 ab7', 7]);
  });

  it('has no hidden cap on length', async () => {
    expect((await run([range(5)], { minCount: 1 })).size).toBe(31);
    expect((await run([range(11)], { minCount: 1 })).toArray().at(-1).items).toEqual(range(11));
  });

  it('gives items back with their type', async () => {
    const itemsets = await run(times(2, ['a,b', 230037, '__proto__', -0, '1', 1, Infinity]), {
      minCount: 2,
      minLength: 7,
    });
    expect(itemsets.toArray()).toEqual([
      { items: [0, 1, 230037, Infinity, '1', '__proto__', 'a,b'], count: 2, support: 1 },
    ]);
  });

  it('counts empty baskets, and takes none at all', async () => {
    expect((await run([['a'], [], [null, NaN, '', undefined], ['a']], { minCount: 1 })).toArray()).toEqual([
      { items: ['a'], count: 2, support: 0.5 },
    ]);
    expect((await run([], { minSupport: 0.5 })).toArray()).toEqual([]);
    expect((await run([[], []])).toArray()).toEqual([]);
  });

  it('needs no memory for every pair of many distinct items', async () => {
    expect(
      show(
        await run(
          range(100_000).map((at) => ['x', at]),
          { minCount: 2 },
        ),
      ),
    ).toBe('x100000');
    // All 100,000 items are frequent here: a triangle of them would take 20 GB.
    const pairs = range(100_000).map((at) => [at % 50_000, 50_000 + (at % 50_000)]);
    expect((await run(pairs, { minCount: 2 })).size).toBe(150_000);
  });

  it('reads a one-shot iterator', async () => {
    expect(show(await run(letters('ab ab a')[Symbol.iterator](), { minCount: 2 }))).toBe('a3 b2 ab2');
  });

  describe('on two baskets of 40 items', () => {
    const baskets = times(2, range(40));

    it('stops at maxItemsets, says what helps, and works afterwards', async () => {
      const error = await run(baskets, { minCount: 2, maxItemsets: 50_000 }).catch((error) => error);
      expect(error.code).toBe('LIMIT_EXCEEDED');
      expect(error.message).toMatch(/50,000.*minSupport.*maxLength.*topK.*closed.*maxItemsets/);
      expect((await run(baskets, { minCount: 2, maxLength: 2 })).size).toBe(820);
    });

    it('allows exactly maxItemsets', async () => {
      expect((await run(baskets, { minCount: 2, maxLength: 2, maxItemsets: 820 })).size).toBe(820);
      await expect(run(baskets, { minCount: 2, maxLength: 2, maxItemsets: 819 })).rejects.toThrow('more than 819');
      await expect(run(baskets, { topK: 820, maxItemsets: 819 })).rejects.toThrow('more than 819');
    });

    it('finds the top 50 among 2^40 ties', async () => {
      const pairs = range(10).map((at) => [0, at + 1]);
      const itemsets = await run(baskets, { minCount: 2, topK: 50 });
      expect(itemsets.toArray().map(({ items }) => items)).toEqual([...range(40).map((item) => [item]), ...pairs]);
    });
  });
});

describe('where listing every frequent itemset is out of reach', () => {
  const baskets = times(2, range(40));

  it('stops at 10,000,000 by default', () => {
    expect(() => mineSync(baskets, { minCount: 2 })).toThrow('more than 10,000,000');
    expect(() => mineSync(baskets, { minCount: 2, maxItemsets: Infinity })).toThrow('more than 400,000,000');
  });

  it.each([
    [{ target: 'closed' }, 1],
    [{ target: 'maximal' }, 1],
    [{ target: 'generators' }, 0],
    [{ minLength: 39 }, 41],
    [{ include: range(37) }, 8],
    [{ exclude: range(37) }, 7],
  ])('%j cuts the search', (options, size) => {
    expect(mineSync(baskets, { minCount: 2, ...options }).toArray()).toHaveLength(size);
  });

  it('finds the first long itemsets among the ties', () => {
    const top = mineSync(baskets, { topK: 2, minLength: 20 }).toArray();
    expect(top.map(({ items }) => items)).toEqual([range(20), [...range(19), 20]]);
  });

  it('finds maximal itemsets among 2^60 closed ones', () => {
    const eachLacksOne = range(60).map((lacking) => range(60).filter((item) => item !== lacking));
    expect(mineSync(eachLacksOne, { target: 'maximal' }).size).toBe(60);
    expect(mineSync([...eachLacksOne, range(60), range(60)], { target: 'maximal', minCount: 2 }).size).toBe(1);
  });

  it('gives a closed itemset of thousands of items', () => {
    const [long, short] = mineSync([range(5000), range(5000), range(3)], { minCount: 2, target: 'closed' })
      .toArray()
      .reverse();
    expect([long.items, short.items]).toEqual([range(5000), range(3)]);
  });
});

it('takes the top 100 when no threshold is given', () => {
  const itemsets = mineSync([...times(3, range(4)), ...times(2, range(12))]);
  expect([itemsets.size, itemsets.minCount, itemsets.cut]).toEqual([100, 2, true]);
});

it('works the PCY exercise of Mining of Massive Datasets', async () => {
  const baskets = letters('123 234 345 456 135 246 134 245 356 124 235 346');
  expect(show(await mine(baskets, { minCount: 4, minLength: 2, algorithm: 'pcy', buckets: 11 }))).toBe('244 344 354');
});
