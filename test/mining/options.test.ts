import { describe, expect, it } from 'vitest';
import { countForSupport } from '../../src/common/threshold.js';
import { BasketmineError, encode, mine, mineSync } from '../../src/index.js';

async function expectError(promise, code, pattern) {
  const error = await promise.then(
    () => 'no error',
    (error) => error,
  );
  expect(error).toBeInstanceOf(BasketmineError);
  expect(error.code).toBe(code);
  expect(error.message).toMatch(pattern);
}

describe('wrong options', () => {
  it.each([
    [{ minSupport: 10 }, /received 10.*0\.1.*minCount/],
    [{ minSupport: 0 }, /minSupport must be a fraction/],
    [{ minSupport: NaN }, /received NaN/],
    [{ minSupport: '0.5' }, /received "0.5"/],
    [{ minCount: 0.5 }, /minCount must be a whole number/],
    [{ minCount: null }, /received null/],
    [{ minCount: 2, minSupport: 0.1 }, /not both/],
    [{ minLength: 3, maxLength: 2 }, /minLength \(3\).*maxLength \(2\)/],
    [{ topK: 0 }, /topK/],
    [{ minsupport: 0.1 }, /Did you mean minSupport/],
    [{ support: 0.1 }, /Did you mean minSupport/],
    [{ max_len: 2 }, /Did you mean maxLength/],
    [{ minConfidence: 0.5 }, /The options are .*maxItemsets/],
    [{ algorithm: 'fpgrowth' }, /"depth-first".*received "fpgrowth"/],
    [{ target: 'close' }, /"closed"/],
    [{ include: 'milk' }, /include must be an array/],
    [{ exclude: [{}] }, /exclude must be/],
    [{ workers: -1 }, /workers/],
    [{ workers: 257 }, /from 0 to 256/],
    [{ buckets: 2 ** 28 + 1 }, /buckets/],
    [{ signal: {} }, /AbortSignal/],
    [{ algorithm: 'apriori', partitions: 2 }, /partitions has no effect.*'son'/],
    [{ algorithm: 'son', buckets: 9 }, /buckets has no effect/],
    [{ algorithm: 'pcy', sampleFraction: 0.5 }, /sampleFraction has no effect/],
    [{ algorithm: 'sample', target: 'closed' }, /target 'closed'.*'sample'/],
    [0.5, /options must be an object/],
  ])('%j', (options, pattern) => expectError(mine([['a']], options), 'INVALID_OPTION', pattern));

  it('refuses workers in mineSync', () => {
    expect(() => mineSync([['a']], { workers: 2 })).toThrow(/cannot use workers/);
  });

  it('takes undefined as not given', async () => {
    expect((await mine([['a']], { minSupport: undefined, minCount: 1 })).size).toBe(1);
  });
});

describe('wrong baskets', () => {
  it.each([
    [[['a'], 'milk'], /Basket 2 is "milk".*fromText/],
    [[['a'], null], /Basket 2 is null/],
    [[{ id: 1 }], /Basket 1 is an object.*fromRows/],
    [[['a'], [], ['b', { id: 1 }]], /Item 2 of basket 3 is an object/],
    [[[1, 2, true]], /Item 3 of basket 1 is true/],
    [[[['a']]], /Item 1 of basket 1 is an array/],
    [[[1n]], /is 1n/],
    ['shop.csv', /fromFile/],
    [undefined, /received undefined/],
    [Promise.resolve([]), /a promise/],
  ])('%o', async (baskets, pattern) => {
    await expectError(mine(baskets), 'INVALID_INPUT', pattern);
    await expectError(encode(baskets), 'INVALID_INPUT', pattern);
    expect(() => mineSync(baskets)).toThrow(pattern);
  });

  it('keeps control characters out of the message', () => {
    expect(() => mineSync(['\u001b[2J\u009b'])).toThrow('"\\u001b[2J\\u009b"');
  });

  it('refuses an async iterable in mineSync', () => {
    expect(() => mineSync((async function* () {})())).toThrow(/Use mine/);
  });

  it("passes on an iterator's own error", async () => {
    const failure = new Error('lost connection');
    async function* baskets() {
      yield ['a'];
      throw failure;
    }
    await expect(mine(baskets())).rejects.toBe(failure);
  });
});

it('turns a support into the smallest count that reaches it', () => {
  for (let baskets = 1; baskets <= 400; baskets++) {
    for (let percent = 1; percent <= 100; percent++) {
      let smallest = 1;
      while (smallest * 100 < percent * baskets) smallest++;
      if (countForSupport(percent / 100, baskets) !== smallest) expect.fail(`${percent}% of ${baskets}`);
    }
  }
});
