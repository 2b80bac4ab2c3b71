import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode, mine, mineSync } from '../../src/index.js';

const item = fc.oneof(
  fc.nat(300),
  fc.integer(),
  fc.double(),
  fc.string({ maxLength: 2 }),
  fc.constantFrom(null, undefined, 2 ** 22, 2 ** 22 - 1),
);

describe('encode', () => {
  it('gives back each basket without padding or repeats, in order', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.array(item)), async (baskets) => {
        const wanted = baskets.map((basket) => [...new Set(basket)].filter((value) => value || value === 0));
        const dataset = await encode(baskets);
        expect([...dataset]).toEqual(wanted);
        expect([dataset.basketCount, dataset.itemCount]).toEqual([baskets.length, new Set(wanted.flat()).size]);
      }),
      { seed: 3, numRuns: 300 },
    ));

  it('drops repeats of known integers, whether or not they ascend', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.array(fc.oneof(fc.nat(5), fc.nat(5), fc.constant(NaN)))), async (drawn) => {
        const baskets = [...drawn, ...drawn.map((basket) => basket.toSorted())];
        const wanted = baskets.map((basket) => [...new Set(basket)].filter((value) => value >= 0));
        expect([...(await encode(baskets))]).toEqual(wanted);
      }),
      { seed: 4, numRuns: 300 },
    ));

  it('prints its size', async () => {
    expect(inspect(await encode([['a', 'b'], ['a'], []]))).toBe('Dataset: 3 baskets of 2 distinct items');
  });

  it('keeps baskets whole across chunks', async () => {
    const baskets = Array.from({ length: 300 }, (_, at) =>
      Array.from({ length: at === 7 ? 100_000 : at * 3 }, (_, id) => id + at),
    );
    expect(JSON.stringify([...(await encode(baskets))]) === JSON.stringify(baskets)).toBe(true);
  });

  it('takes any iterable of any iterables', async () => {
    async function* baskets() {
      yield new Set([1, 2]);
      yield Int16Array.of(2, 1, 1);
      yield [2, 3].values();
    }
    expect([...(await encode(baskets()))]).toEqual([
      [1, 2],
      [2, 1],
      [2, 3],
    ]);
  });

  it("can be mined again and again, and leaves the caller's data alone", async () => {
    const baskets = Object.freeze([Object.freeze(['b', 'a', 'b']), Object.freeze(['a'])]);
    const dataset = await encode(baskets);
    expect((await mine(dataset, { minCount: 1, workers: 2 })).size).toBe(3);
    expect(mineSync(dataset, { minCount: 2 }).size).toBe(1);
    expect([...dataset]).toEqual([['b', 'a'], ['a']]);
  });
});

describe('strings that share a slot of the cache', () => {
  const basketsOf = (names) => names.map((name, at) => [name, names[(7 * at) % names.length], name]);
  const read = async (baskets) => [...(await encode(baskets))].map((items) => [...items].sort());
  const expected = (baskets) => baskets.map((items) => [...new Set(items)].sort());

  // The larger number makes the dictionary give up its cache partway.
  it.each([10, 20_000])('stay apart, with %i of them, from one dictionary to the next', async (count) => {
    const names = Array.from({ length: count }, (_, at) => `a${String(at).padStart(5, '0')} and the same long ending`);
    for (const baskets of [basketsOf(names), basketsOf(names.toReversed()), [[1, '1'], ['1'], ['a', '1']]]) {
      expect(await read(baskets)).toEqual(expected(baskets));
    }
  });
});
